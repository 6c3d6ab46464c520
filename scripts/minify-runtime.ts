/** Turns the stand-alone module's runtime into the text that `writeModule` puts in each module. */
import { buildSync } from "esbuild";
import { mkdirSync, writeFileSync } from "node:fs";

/** `#minified-runtime` in package.json leads here. */
const FOLDER = "generated";

export function writeMinifiedRuntime(): void {
  const { outputFiles } = buildSync({
    entryPoints: ["src/formats/js/runtime.ts"],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    mangleProps:
      /^(spelled|byDecomposition|grammarMarks|respell|featureIndex|settings|moves|after)$/,
    write: false,
  });
  const body = outputFiles[0].text.replace(
    /export\{(\S+) as lookupOf\};\s*$/,
    "return{lookupOf:$1}",
  );
  const text = JSON.stringify(`const runtime=(()=>{${body}})();`);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/minified-runtime.js`, `export const MINIFIED_RUNTIME = ${text};\n`);
}
