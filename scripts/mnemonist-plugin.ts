import { createRequire } from "node:module";
import type { Plugin } from "esbuild";

const USED = { Heap: "heap" };

/**
 * mnemonist's entry point pulls in all forty of its structures, and ES modules cannot import its
 * subpaths. In a bundle, this stands in for the entry point with just the structures in use.
 */
export const onlyUsedMnemonist: Plugin = {
  name: "only-used-mnemonist",
  setup(build) {
    const { resolve } = createRequire(import.meta.url);
    const contents = Object.entries(USED)
      .map(
        ([name, file]) =>
          `export { default as ${name} } from ${JSON.stringify(resolve(`mnemonist/${file}`))};`,
      )
      .join("\n");
    build.onResolve({ filter: /^mnemonist$/ }, ({ path }) => ({ path, namespace: "used" }));
    build.onLoad({ filter: /./, namespace: "used" }, () => ({
      contents,
      resolveDir: process.cwd(),
    }));
  },
};
