import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";

/** The gzipped size of what a program that is just `contents` would ship. */
export function shippedBytes(contents: string, resolveDir: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}
