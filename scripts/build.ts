/** Builds dist/: the library as ES modules with their types, and the bundled command. */
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build, type BuildOptions } from "esbuild";
import { BUNDLE } from "../cli/loader.js";
import { buildPlayground } from "./build-playground.js";
import { lazyAssert, lazyFflate, onlyUsedMnemonist } from "./plugins.js";

const { resolve } = createRequire(import.meta.url);
const common: BuildOptions = { bundle: true, target: "es2022", logLevel: "warning" };
// CommonJS, because Node starts it faster than an ES module.
const forNode: BuildOptions = { ...common, format: "cjs", platform: "node" };

rmSync("dist", { recursive: true, force: true });

await build({
  ...common,
  entryPoints: ["src/index.ts", "src/draw.ts", "src/kleene.ts", "src/fsa.ts"],
  outdir: "dist",
  // What several entry points use is in shared chunks, so that there is one class of each name.
  splitting: true,
  format: "esm",
  external: ["fflate", "@viz-js/viz"],
  plugins: [onlyUsedMnemonist],
});

await build({
  ...forNode,
  entryPoints: ["cli/main.ts"],
  outfile: `dist/${BUNDLE}`,
  external: ["@viz-js/viz"],
  alias: { yargs: resolve("yargs/yargs") },
  plugins: [onlyUsedMnemonist, lazyFflate, lazyAssert],
  minifyWhitespace: true,
  supported: { "dynamic-import": false },
  banner: { js: "(function (module, require, __dirname) {" },
  footer: { js: "})" },
});
// The loader reads the bundle as Latin-1, and esbuild leaves other characters in patterns as they are.
const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(
  `dist/${BUNDLE}`,
  readFileSync(`dist/${BUNDLE}`, "utf8").replace(/[^\0-\u007f]/g, escaped),
);

await build({
  ...forNode,
  entryPoints: ["cli/launch.ts"],
  outfile: "dist/rulec.cjs",
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync("dist/rulec.cjs", 0o755);
execFileSync(process.execPath, ["--import", "tsx", "scripts/cache-bytecode.ts"], {
  input: "running\nwords\n",
});

await buildPlayground();

execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json"], {
  stdio: "inherit",
});
