/** Bundles lookup on its own, as small as it goes: for `rulec/runtime` and for generated modules. */
import { build, type Plugin, transformSync } from "esbuild";
import { mkdirSync, writeFileSync } from "node:fs";
import { minify_sync } from "terser";
import { withoutUnusedMethods } from "./unused-methods.js";

/** `#minified-runtime` in package.json leads here. */
const FOLDER = "generated";

/** The properties that callers or files name. All others are shortened, but for JavaScript's own. */
const PUBLIC =
  `down up lookup align direction limit beam outputs weights truncated output edits start
  end text kind hint span policy dialect normalize obeyFlags showFlags flagDialect foma hfst upper lower
  value done next written fatal ignoreBOM`.split(/\s+/);
const BUILT_IN = [
  ...[
    Object,
    Function,
    Array,
    String,
    Number,
    Map,
    Set,
    WeakRef,
    RegExp,
    Error,
    DataView,
    ArrayBuffer,
  ],
  ...[TextEncoder, TextDecoder, Int32Array, Object.getPrototypeOf(Int32Array) as typeof Int32Array],
]
  .flatMap((type): object[] => [type, type.prototype as object])
  .concat(Math, JSON, Reflect, Symbol)
  .flatMap((owner) => Object.getOwnPropertyNames(owner))
  .filter((name) => /^\w+$/.test(name));

const KEPT_NAMES = [...PUBLIC, ...BUILT_IN];

/** Reusing large arrays, and a limit on the size of machines, are for compiling. */
const LEFT_OUT = {
  spares:
    "export function takeZeros(length) { return new Int32Array(length); } export { takeZeros as takeInts }; export function giveBack() {}",
  budget: `export const GROWTH = 2, chargeCells = (needed) => GROWTH * needed, chargeArcs = chargeCells,
             chargeStates = () => {}, isOverBudget = () => false;
           export let attemptWithin, keepBudget, stateLimit;`,
};
const withoutCompiling: Plugin = {
  name: "lookup-only",
  setup(bundler) {
    for (const [file, contents] of Object.entries(LEFT_OUT))
      bundler.onLoad({ filter: new RegExp(`${file}\\.ts$`) }, () => ({ contents }));
  },
};

export async function minified(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    minifySyntax: true,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    plugins: [withoutCompiling],
    write: false,
  });
  let code = outputFiles[0].text;
  for (let before = ""; code.length !== before.length;) {
    before = code;
    code = transformSync(withoutUnusedMethods(code, KEPT_NAMES), {
      format: "esm",
      treeShaking: true,
    }).code;
  }
  const mangle = { properties: { reserved: KEPT_NAMES, builtins: true } };
  return (
    minify_sync(code, {
      module: true,
      ecma: 2020,
      compress: { passes: 3, keep_fargs: false, pure_getters: true, hoist_funs: true },
      mangle,
      format: { ascii_only: true },
    }).code ?? ""
  );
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
