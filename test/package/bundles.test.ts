/** What bundlers make of the packed package. */
import { type BuildOptions, buildSync } from "esbuild";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, createLogger } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { shippedBytes } from "../support/bundle.js";
import { ROOT } from "../support/command.js";
import { succeed, unpackInto } from "../support/package.js";

const ROW = /^\| (`.*`) +\| `(rulec\S*)` +\| (\d+) kB +\|$/gm;
const COSTS = Array.from(
  readFileSync(join(ROOT, "docs/applications.md"), "utf8").matchAll(ROW),
  ([, names, from, kB]) => ({ names: names.replaceAll("`", ""), from, kB: Number(kB) }),
);

const ENTRY_POINTS = Object.keys(
  JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports,
)
  .filter((path) => path !== "./package.json" && path !== "./vite/client")
  .map((path) => path.replace(".", "rulec"));

let folder: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "rulec-"));
  unpackInto(folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

function byEsbuild(contents: string, options: BuildOptions): string {
  const stdin = { contents, resolveDir: folder };
  const { outputFiles, warnings } = buildSync({ ...options, stdin, bundle: true, write: false });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

/** As a page's script, since Vite does not fully minify a library. */
async function byVite(contents: string): Promise<string> {
  const input = join(folder, "entry.js");
  writeFileSync(input, contents);
  const customLogger = createLogger("silent");
  const warnings: string[] = [];
  customLogger.warn = customLogger.warnOnce = (message) => warnings.push(message);
  await build({
    root: folder,
    customLogger,
    logLevel: "warn",
    build: {
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: {
        input,
        preserveEntrySignatures: "strict",
        output: { entryFileNames: "page.js" },
      },
    },
  });
  expect(warnings).toEqual([]);
  return readFileSync(join(folder, "dist/page.js"), "utf8");
}

function outputOf(program: string, name: string): string {
  writeFileSync(join(folder, name), program);
  return succeed(process.execPath, [name], folder);
}

test.each(COSTS)("$names from $from costs $kB kB", async ({ names, from, kB }) => {
  const program = `export { ${names} } from "${from}";`;
  const measured = shippedBytes(program, folder) / 1000;
  expect(Math.abs(measured - kB), `it is ${measured} kB`).toBeLessThanOrEqual(1);
  expect(gzipSync(await byVite(program)).length / 1000).toBeLessThanOrEqual(1.05 * measured);
});

test("the table lists the imports that matter most", () => {
  expect(COSTS.map((row) => row.names)).toEqual(
    expect.arrayContaining(["load", "rglc", "compileRules, buildConstraint", "fst"]),
  );
});

test.each(ENTRY_POINTS)(
  "%s bundles with no warning, and to nothing if it is not used",
  async (name) => {
    const platform = ["rulec/node", "rulec/vite"].includes(name) ? "node" : "browser";
    const whole = `export * from "${name}";`;
    byEsbuild(whole, { platform, format: "esm" });
    if (platform === "browser") await byVite(whole);
    expect(
      byEsbuild(`import * as unused from "${name}";`, { platform, format: "esm", minify: true }),
    ).toBe("");
  },
);

/** It passes machines between entry points, and reaches each package that the modules carry. */
const PROGRAM = `import { compile, readMachine, Transducer, writeMachine, writeModule } from "rulec";
  import { drawSvg } from "rulec/draw";
  import { compileKleene } from "rulec/kleene";
  import { compileTwolc } from "rulec/twolc";
  const rules = compileTwolc("Alphabet a:b ; Rules");
  const saved = readMachine(writeMachine(compile("b -> c"), "foma"));
  const whole = compileKleene("$x = a;").compose(rules, saved);
  const svg = await drawSvg(whole);
  console.log(whole instanceof Transducer, whole.down("a").join(), rules.up("b").join(),
    svg.includes("<svg"), writeModule(whole).code.includes("export"));`;

test.each(["browser", "node", "neutral"] as const)(
  "what esbuild bundles for %s runs",
  (platform) => {
    const bundle = byEsbuild(PROGRAM, { platform, format: "esm", minify: true });
    expect(outputOf(bundle, "bundle.mjs")).toBe("true c a true true\n");
  },
);

test("what Vite bundles runs", async () => {
  expect(outputOf(await byVite(PROGRAM), "bundle.mjs")).toBe("true c a true true\n");
});

test("in a bundle, import and require give the same classes", () => {
  const program = `import { Transducer } from "rulec";
    console.log(require("rulec/twolc").compileTwolc("Alphabet a ; Rules") instanceof Transducer);`;
  expect(outputOf(byEsbuild(program, { platform: "node" }), "bundle.cjs")).toBe("true\n");
});

test("Node itself loads the few chunks, and not a module for each source file", () => {
  const program = 'console.log(import.meta.resolve("rulec"));';
  expect(outputOf(program, "where.mjs")).toMatch(/rulec\/dist\/index\.js\n$/);
});
