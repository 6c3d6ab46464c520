/** Stand-ins that keep dependencies from costing start-up time or bundle size. */
import type { Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);

/** Bundles `contents` in place of the module `name`, except where that text itself imports it. */
function standIn(name: string, contents: string): Plugin {
  return {
    name,
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${name}$`) }, ({ path, namespace }) =>
        namespace === name ? undefined : { path, namespace: name },
      );
      build.onLoad({ filter: /./, namespace: name }, () => ({
        contents,
        resolveDir: process.cwd(),
      }));
    },
  };
}

export const MNEMONIST_FILES = {
  DefaultMap: "default-map",
  MultiMap: "multi-map",
  Queue: "queue",
};

/** A module that exports those structures. */
export function mnemonistIndex(pathOf: (file: string) => string): string {
  return Object.entries(MNEMONIST_FILES)
    .map(([name, file]) => `export { default as ${name} } from "${pathOf(file)}";\n`)
    .join("");
}

/** mnemonist's entry point pulls in all forty structures, and ES modules cannot import its subpaths. */
export const onlyUsedMnemonist: Plugin = {
  name: "mnemonist",
  setup(build) {
    void standIn(
      "mnemonist",
      mnemonistIndex((file) => `mnemonist/${file}`),
    ).setup(build);
    build.onResolve({ filter: /^mnemonist\// }, ({ path }) => ({
      path: resolve(path),
      sideEffects: false,
    }));
  },
};

/** Graphviz is larger than all the rest, so the library and the command share one copy. */
export const GRAPHVIZ = "graphviz.js";
export const graphvizBeside = standIn(
  "@viz-js/viz",
  `export const instance = async () => (await import("./${GRAPHVIZ}")).instance();`,
);
export const graphvizOnDemand = standIn(
  "@viz-js/viz",
  `export const instance = async () => (await importBeside("./${GRAPHVIZ}")).instance();`,
);

/** fflate fills its tables as it loads, which only foma's format needs. */
export const lazyFflate = standIn(
  "fflate",
  `export function Gzip(...args) { return new (require("fflate").Gzip)(...args); }
   export function Gunzip(...args) { return new (require("fflate").Gunzip)(...args); }`,
);

/** yargs loads node:assert for two checks of its own workings. */
export const lazyAssert = standIn(
  "assert",
  `exports.strictEqual = (a, b, ...rest) => a === b || require("node:assert").strictEqual(a, b, ...rest);
   exports.notStrictEqual = (a, b, ...rest) => a !== b || require("node:assert").notStrictEqual(a, b, ...rest);`,
);

/** yargs asks for the terminal's width as it loads, which opens a stream. `--help` tells it instead. */
export const noTerminalWidth: Plugin = {
  name: "no-terminal-width",
  setup(build) {
    build.onLoad({ filter: /yargs.build.index\.cjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("process.stdout.columns", "undefined"),
    }));
  },
};
