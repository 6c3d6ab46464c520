/** Bundles lookup on its own: for `rulec/runtime` and for generated modules. */
import { build } from "esbuild";
import { mkdirSync, writeFileSync } from "node:fs";
import { minify_sync } from "terser";
import { onlyUsedMnemonist } from "./plugins.js";

/** `#minified-runtime` in package.json leads here. */
const FOLDER = "generated";

export async function minified(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    minifySyntax: true,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    plugins: [onlyUsedMnemonist],
    write: false,
  });
  const { code = "" } = minify_sync(outputFiles[0].text, {
    module: true,
    ecma: 2020,
    compress: { passes: 2 },
    format: { ascii_only: true },
  });
  return code;
}

export async function writeMinifiedRuntime(): Promise<void> {
  const constant = async (name: string, file: string): Promise<string> => {
    const code = await minified(`src/formats/js/${file}.ts`);
    const body = code.replace(/export\{(\S+) as open\};?\s*$/, "return $1(tables)");
    return `export const ${name} = ${JSON.stringify(body)};\n`;
  };
  const constants = [
    await constant("RUNTIME", "runtime"),
    await constant("BIMACHINE_RUNTIME", "bimachine-runtime"),
  ];
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/minified-runtime.js`, constants.join(""));
}
