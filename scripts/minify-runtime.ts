/** Turns src/module/runtime.ts into the text that `writeModule` puts in each module. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const pathOf = (name: string): string =>
  fileURLToPath(new URL(`../src/module/${name}`, import.meta.url));

/** Declares `runtime`, which holds `lookupOf`. */
export function minifyRuntime(): string {
  const { outputFiles } = buildSync({
    entryPoints: [pathOf("runtime.ts")],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    mangleProps: /^(spelled|byDecomposition|ownMarks|respell|featureIndex|settings|moves|after)$/,
    write: false,
  });
  const body = outputFiles[0].text.replace(
    /export\{(\S+) as lookupOf\};\s*$/,
    "return{lookupOf:$1}",
  );
  return `const runtime=(()=>{${body}})();`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    pathOf("minified-runtime.ts"),
    "// Generated from runtime.ts by scripts/minify-runtime.ts.\n// prettier-ignore\n" +
      `export const MINIFIED_RUNTIME = ${JSON.stringify(minifyRuntime())};\n`,
  );
}
