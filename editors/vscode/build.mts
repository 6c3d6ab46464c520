import { build } from "esbuild";
import { writeNotices } from "../../scripts/notices.js";

const { metafile } = await build({
  entryPoints: ["extension.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
writeNotices("dist", [metafile]);
