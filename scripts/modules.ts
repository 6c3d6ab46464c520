/**
 * Writes the library once more for bundlers, with a module for each source file. A bundler drops an
 * unused file whole, but from a chunk it must keep every table that a call fills. Node keeps to the
 * chunks, since it pays for each file that it opens.
 */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { GRAPHVIZ, MNEMONIST_FILES, mnemonistIndex } from "./plugins.js";

const { resolve } = createRequire(import.meta.url);

const FOLDER = "dist/modules";
const MNEMONIST = `${FOLDER}/mnemonist`;

/** The packages that have a file of their own. Any other is bundled into each module that imports it. */
const WRITTEN_APART = new Map([
  ["mnemonist", `${MNEMONIST}/index.js`],
  ["@viz-js/viz", `dist/${GRAPHVIZ}`],
]);

const AS_MODULES = {
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
} satisfies BuildOptions;

/** `sources` are the library's files, each starting with `src/`. */
export async function writeModules(sources: readonly string[]): Promise<void> {
  await build({
    ...AS_MODULES,
    entryPoints: [...sources],
    outbase: "src",
    outdir: FOLDER,
    external: ["node:*"],
    // Otherwise an import of types alone would stay, and bundlers would warn of it.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: false } },
    plugins: [keepingImports],
  });
  await writeMnemonist();
}

const keepingImports: Plugin = {
  name: "keeping-imports",
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
      const source = relative("src", importer);
      if (kind === "entry-point" || source.startsWith("..")) return undefined;
      if (path.startsWith(".")) return { path, external: true };
      const apart = WRITTEN_APART.get(path);
      if (!apart) return undefined;
      const steps = relative(dirname(join(FOLDER, source)), apart).split(sep);
      return { path: `./${steps.join("/")}`, external: true };
    });
  },
};

/** Nothing can be shaken out of a CommonJS file, so each structure is a module to itself. */
async function writeMnemonist(): Promise<void> {
  const files = Object.values(MNEMONIST_FILES);
  await build({
    ...AS_MODULES,
    entryPoints: files.map((file) => ({ in: resolve(`mnemonist/${file}`), out: file })),
    outdir: MNEMONIST,
  });
  writeFileSync(
    `${MNEMONIST}/index.js`,
    mnemonistIndex((file) => `./${file}.js`),
  );
}
