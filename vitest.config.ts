import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Packaging, other versions of Node, the browser, and the long comparisons with other programs. */
const SLOW = [
  "test/{package,peers}/**/*.test.ts",
  "test/playground/*.page.test.ts",
  "test/formats/peers.test.ts",
  "test/notations/fsa/translate.test.ts",
  "test/notations/twolc/meaning.test.ts",
  "test/cli/long-input.test.ts",
  "test/tools/diff/undecided.test.ts",
];

export default defineConfig({
  resolve: { alias: { rulec: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // The library keeps nothing between calls that a test could see, so files may share it.
    isolate: false,
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { extends: true, test: { name: "slow", include: SLOW } },
    ],
  },
});
