/** Stand-ins that keep dependencies from costing start-up time or bundle size. */
import { createRequire } from "node:module";
import type { Plugin } from "esbuild";

const { resolve } = createRequire(import.meta.url);
const quoted = JSON.stringify;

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

/** mnemonist's entry point pulls in all forty structures, and ES modules cannot import its subpaths. */
export const onlyUsedMnemonist = standIn(
  "mnemonist",
  `export { default as Heap } from ${quoted(resolve("mnemonist/heap"))};`,
);

/** fflate fills its tables as it loads, which only foma's format needs. */
export const lazyFflate = standIn(
  "fflate",
  `export const gzipSync = (...args) => require("fflate").gzipSync(...args);
   export function Gunzip(...args) { return new (require("fflate").Gunzip)(...args); }`,
);

/** yargs loads node:assert for two checks of its own workings. */
export const lazyAssert = standIn(
  "assert",
  `exports.strictEqual = (a, b, ...rest) => a === b || require("node:assert").strictEqual(a, b, ...rest);
   exports.notStrictEqual = (a, b, ...rest) => a !== b || require("node:assert").notStrictEqual(a, b, ...rest);`,
);
