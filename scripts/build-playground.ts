import { build, type Metafile } from "esbuild";
import { writeNotices } from "./notices.js";
import { onlyUsedMnemonist } from "./plugins.js";

/** Builds the playground as one flat folder of static files with relative URLs. */
export async function buildPlayground(outdir = "dist/playground"): Promise<Metafile> {
  const { metafile } = await build({
    metafile: true,
    entryPoints: [
      "index.html",
      "notation.html",
      "icon.svg",
      "style.css",
      "page.ts",
      "notation.ts",
      "worker/worker.ts",
    ].map((name) => `playground/${name}`),
    entryNames: "[name]",
    outdir,
    bundle: true,
    format: "esm",
    // Graphviz is larger than all the rest, so it is fetched only for the first drawing.
    splitting: true,
    minify: true,
    target: "es2022",
    loader: { ".html": "copy", ".svg": "copy", ".xfst": "text", ".twol": "text", ".lexc": "text" },
    plugins: [onlyUsedMnemonist],
    logLevel: "warning",
  });
  writeNotices(outdir, [metafile]);
  return metafile;
}
