/** Builds dist/: the library as ES modules with their types, and the bundled command. */
import { build, type BuildOptions } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { LAUNCHER, PROTOCOL_BUNDLE, WORKBOOK_BUNDLE } from "../cli/beside.js";
import { BUNDLE } from "../cli/loader.js";
import { declarationsOfImports } from "../src/bundler/imports.js";
import { buildPlayground } from "./build-playground.js";
import { writeCommonJs } from "./commonjs.js";
import { minified, writeMinifiedRuntime } from "./minify-runtime.js";
import { writeModules } from "./modules.js";
import { writeNotices } from "./notices.js";
import {
  GRAPHVIZ,
  graphvizBeside,
  graphvizOnDemand,
  lazyAssert,
  lazyFflate,
  noTerminalWidth,
  onlyUsedMnemonist,
} from "./plugins.js";

const { resolve } = createRequire(import.meta.url);
const common = {
  bundle: true,
  target: "es2022",
  logLevel: "warning",
  metafile: true,
} satisfies BuildOptions;
// CommonJS, because Node starts it faster than an ES module.
const forNode = { ...common, format: "cjs", platform: "node" } satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });
await writeMinifiedRuntime();

const graphviz = await build({
  ...common,
  entryPoints: ["@viz-js/viz"],
  outfile: `dist/${GRAPHVIZ}`,
  format: "esm",
});

const library = await build({
  ...common,
  entryPoints: [
    "src/index.ts",
    "src/draw.ts",
    "src/kleene.ts",
    "src/fsa.ts",
    "src/twolc.ts",
    "src/pmatch.ts",
    "src/node.ts",
    "src/vite.ts",
  ],
  outdir: "dist",
  // What several entry points use is in shared chunks, so that there is one class of each name.
  splitting: true,
  external: ["node:*", `./${GRAPHVIZ}`],
  format: "esm",
  plugins: [onlyUsedMnemonist, graphvizBeside],
});

await writeModules(Object.keys(library.metafile.inputs).filter((path) => path.startsWith("src/")));

writeFileSync("dist/runtime.js", await minified("src/runtime.ts"));

const command = await build({
  ...forNode,
  entryPoints: ["cli/main.ts"],
  outfile: `dist/${BUNDLE}`,
  alias: { yargs: resolve("yargs/yargs") },
  plugins: [onlyUsedMnemonist, lazyFflate, lazyAssert, noTerminalWidth, graphvizOnDemand],
  minifyWhitespace: true,
  supported: { "dynamic-import": false },
  banner: { js: "(function (module, require, __dirname, importBeside) {" },
  footer: { js: "})" },
});
// The loader reads the bundle as Latin-1, and esbuild leaves other characters in patterns as they are.
const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(
  `dist/${BUNDLE}`,
  readFileSync(`dist/${BUNDLE}`, "utf8").replace(/[^\0-\u007f]/g, escaped),
);

const workbooks = await build({
  ...forNode,
  entryPoints: ["src/tools/workbooks/libraries.ts"],
  outfile: `dist/${WORKBOOK_BUNDLE}`,
  minify: true,
});

const protocol = await build({
  ...forNode,
  entryPoints: ["cli/lsp/libraries.ts"],
  outfile: `dist/${PROTOCOL_BUNDLE}`,
  minify: true,
});

await build({
  ...forNode,
  entryPoints: ["cli/launch.ts"],
  outfile: `dist/${LAUNCHER}`,
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync(`dist/${LAUNCHER}`, 0o755);
execFileSync(process.execPath, ["--import", "tsx", "scripts/cache-bytecode.ts"], {
  input: "running\nwords\n",
});

const playground = await buildPlayground();
const bundles = [graphviz, library, command, workbooks, protocol].map(({ metafile }) => metafile);
writeNotices("dist", [...bundles, playground]);

execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
writeFileSync("dist/types/vite-client.d.ts", declarationsOfImports());
writeCommonJs([...Object.keys(library.metafile.outputs), "dist/runtime.js"]);
