/** Copies the library and its types to dist/cjs, for `require` on a Node that cannot load ES modules so. */
import { transformSync } from "esbuild";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { GRAPHVIZ } from "./plugins.js";

/** File by file, so that the entry points still share their classes. */
export function writeCommonJs(modules: readonly string[]): void {
  mkdirSync("dist/cjs");
  const manifest = { type: "commonjs", sideEffects: ["./twolc.js"] };
  writeFileSync("dist/cjs/package.json", `${JSON.stringify(manifest)}\n`);
  for (const path of modules) {
    const source = readFileSync(path, "utf8")
      .replace(`"./${GRAPHVIZ}"`, `"../${GRAPHVIZ}"`)
      // From the original's place, the package is found by its own name.
      .replace(
        "createRequire(import.meta.url)",
        `createRequire(__dirname + "/../${basename(path)}")`,
      );
    writeFileSync(
      `dist/cjs/${basename(path)}`,
      transformSync(source, { format: "cjs", platform: "node" }).code,
    );
  }
  cpSync("dist/types", "dist/cjs/types", { recursive: true });
}
