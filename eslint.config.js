import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

// Each layer may import only the layers before it.
const LAYERS = [
  ["fst"],
  ["lookup", "formats"],
  ["ubt"],
  ["rglc"],
  ["constraints"],
  ["rules"],
  ["xfst", "lexc"],
  ["kleene", "fsa", "tools", "module"],
];

const layering = LAYERS.map((folders, level) => ({
  files: folders.map((folder) => `src/${folder}/**`),
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          "node:*",
          "../index.js",
          ...LAYERS.slice(level + 1).flatMap((later) => later.map((name) => `../${name}/*`)),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["src/**", "cli/**"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  layering,
);
