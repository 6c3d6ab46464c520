/** `rulec/vite`, from the packed package, under Vite's own command. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, type TestContext } from "vitest";
import { compile, writeMachine } from "../../src/index.js";
import { launchChromium } from "../support/browser.js";
import { ROOT } from "../support/command.js";
import { succeed, unpackInto } from "../support/package.js";
import { requireInstalled, run } from "../support/peers.js";
import { type Files, folderWith, startNode } from "../support/running.js";

const VITE = join(ROOT, "node_modules/vite/bin/vite.js");
const VITEST = join(ROOT, "node_modules/vitest/vitest.mjs");
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const ROLLDOWN = join(ROOT, "node_modules/rolldown/bin/cli.mjs");

let installed: string;
beforeAll(() => unpackInto((installed = mkdtempSync(join(tmpdir(), "rulec-")))));
afterAll(() => rmSync(installed, { recursive: true }));

const configWith = (plugins: string) =>
  `import rulec from "rulec/vite";\nexport default { plugins: [${plugins}] };`;

const LATIN = {
  "main.js":
    'import latin from "./rules/latin.xfst";\ndocument.body.textContent = latin.down("щи");',
  "rules/latin.xfst": "source part.xfst\nregex Part ;",
  "rules/part.xfst": '# The letters\ndefine Part @table"map.csv" @-> ;',
  "rules/map.csv": "from,to\nщ,shch\nи,i\n",
};
const BROKEN = "# The letters\ndefine Part щ -> ] ;";

/** The project lies in a folder of its own, so that a grammar can be outside it. */
function project(files: Files) {
  const folder = folderWith({});
  const cwd = join(folder.cwd, "app");
  const save = (name: string, content: Files[string]) => folder.save(join("app", name), content);
  const all = {
    "package.json": '{ "type": "module" }',
    "vite.config.js": configWith("rulec()"),
    "index.html": '<meta charset="utf-8"><script type="module" src="/main.js"></script>',
    ...files,
  };
  for (const [name, content] of Object.entries(all)) save(name, content);
  cpSync(join(installed, "node_modules"), join(cwd, "node_modules"), { recursive: true });
  const node = (...args: string[]) => succeed(process.execPath, args, cwd);
  /** What `main.js` prints when it is built for a server. */
  const printed = () => {
    node(VITE, "build", "--ssr", "main.js");
    return JSON.parse(node("dist/main.js"));
  };
  return { cwd, save, node, printed };
}

async function open(context: TestContext, command: "dev" | "preview", cwd: string) {
  requireInstalled(context, "chromium");
  const { waitFor } = startNode([VITE, command, "--host", "127.0.0.1", "--port", "0"], cwd);
  const address = /http:\/\/127\.0\.0\.1:\d+\//;
  const url = address.exec(await waitFor(address))?.[0] ?? "";
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  const textOf = (selector: string) =>
    expect.poll(async () => (await page.locator(selector).allInnerTexts()).join(), {
      timeout: 20_000,
    });
  const shows = async (text: string) => {
    await textOf("body").toBe(text);
    expect(await page.locator("vite-error-overlay").count()).toBe(0);
  };
  const overlay = (part: string) => textOf(`vite-error-overlay .${part}`);
  return { url, shows, overlay, waitFor };
}

test("the dev server reloads on a save, shows an error at its line, and recovers", async (context) => {
  const { cwd, save } = project(LATIN);
  const { shows, overlay, waitFor } = await open(context, "dev", cwd);
  await shows("shchi");
  save("rules/map.csv", "from,to\nщ,šč\nи,i\n");
  await shows("šči");

  save("rules/part.xfst", BROKEN);
  await overlay("file").toBe(`${cwd}/rules/part.xfst:2:18`);
  await overlay("frame").toMatch(/^2 \| define Part щ -> \] ;\n {2}\| {18}\^$/);
  save("rules/part.xfst", "define Part щ -> w ;");
  await shows("wи");

  save("rules/latin.xfst", "regex и -> y .o. и -> z ;");
  await shows("щy");
  await waitFor(/warning: \S+latin\.xfst:1:\d+: /);
});

test.for(["rules/late.csv", "../outside/late.csv"])(
  "the dev server recovers from a first failure when %s comes to exist",
  async (path, context) => {
    const { cwd, save } = project({
      ...LATIN,
      "rules/part.xfst": `define Part @table"${path}" @-> ;`,
    });
    const { shows, overlay } = await open(context, "dev", cwd);
    await overlay("message-body").toContain(`cannot read ${path}`);
    save(path, "from,to\nщ,1\n");
    await shows("1и");
    save(path, "from,to\nщ,22\n");
    await shows("22и");
    rmSync(join(cwd, path));
    await overlay("message-body").toContain(`cannot read ${path}`);
    save(path, "from,to\nщ,333\n");
    await shows("333и");
  },
);

test("the dev server compiles no file that it may not serve", async (context) => {
  const { cwd } = project({ ...LATIN, "../private.xfst": "regex a ;" });
  const { url } = await open(context, "dev", cwd);
  const served = async (path: string) => (await fetch(`${url}@fs${join(cwd, path)}?import`)).text();
  expect(await served("rules/latin.xfst")).toContain("atob");
  expect(await served("../private.xfst")).not.toContain("atob");
});

test("a built page has one runtime and no compiler", async (context) => {
  const { cwd, node } = project({
    ...LATIN,
    "../outside.regex": "i -> y ;",
    "saved.rulec": writeMachine(compile("y -> j"), "rulec"),
    "main.js": `import { load } from "rulec/runtime";
      import latin from "./rules/latin.xfst";
      import outside from "../outside.regex";
      import url from "./saved.rulec?url";
      import text from "../outside.regex?raw";
      const saved = load(await (await fetch(url)).arrayBuffer());
      document.body.textContent = [saved.down(outside.down(latin.down("щи")[0])[0]), text];`,
  });
  node(VITE, "build", "--sourcemap");
  const assets = join(cwd, "dist/assets");
  const maps = readdirSync(assets).filter((name) => name.endsWith(".map"));
  const sources = maps.flatMap(
    (name) => JSON.parse(readFileSync(join(assets, name), "utf8")).sources,
  );
  expect(sources.filter((path) => path.includes("node_modules"))).toEqual([
    "../../node_modules/rulec/dist/runtime.js",
  ]);
  await (await open(context, "preview", cwd)).shows("shchj,i -> y ;");
});

test("every notation can be imported, and the built server needs no rulec", () => {
  const grammars = {
    "a.xfst": "regex a -> b ;\nsave stack saved.fst\nwrite att > saved.att\necho printed",
    "a.regex": "a -> b ;",
    "a.lexc": "LEXICON Root\nca:cb # ;",
    "a.twol": 'Alphabet a b c ;\nRules\n"one" a:b <=> c _ ;\n"two" b:c <=> a _ ;',
    "a.kl": "$rule = a -> b ;",
    "a.att": "0\t1\tc\tc\n1\t2\ta\tb\n2\n",
    "a.rulec": writeMachine(compile("a -> b"), "rulec"),
    "a.hfstol": writeMachine(compile("c a:b"), "hfstol"),
    "utf16.xfst": Buffer.from("\ufeffregex a -> b ;", "utf16le"),
    "with space ü.foma": "regex a -> b ;",
  };
  const names = Object.keys(grammars);
  const { cwd, node, printed } = project({
    ...grammars,
    "main.js": `${names.map((name, at) => `import m${at} from "./${name}";`).join("\n")}
      console.log(JSON.stringify([${names.map((_, at) => `m${at}.down("ca")`)}]));`,
  });
  const before = readdirSync(cwd);
  expect(printed()).toEqual(names.map(() => ["cb"]));
  expect(readdirSync(cwd).sort()).toEqual([...before, "dist"].sort());
  rmSync(join(cwd, "node_modules"), { recursive: true });
  expect(node("dist/main.js")).toContain("cb");
});

test("a worker can import a grammar", async (context) => {
  const { cwd, node } = project({
    ...LATIN,
    "vite.config.js": `import rulec from "rulec/vite";
      export default { plugins: [rulec()], worker: { plugins: () => [rulec()] } };`,
    "worker.js": 'import latin from "./rules/latin.xfst"; postMessage(latin.down("щи"));',
    "main.js": `const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => (document.body.textContent = data);`,
  });
  node(VITE, "build");
  await (await open(context, "preview", cwd)).shows("shchi");
});

test("a grammar's text stays text", () => {
  const text = "</script>`${process.exit(3)}`'\\*/import.meta.env.MODE\u2028";
  const { printed } = project({
    "map.csv": `from,to\na,"${text}"\n`,
    "g.regex": '@table"map.csv" ;',
    "main.js": 'import g from "./g.regex"; console.log(JSON.stringify(g.down("a")));',
  });
  expect(printed()).toEqual([text]);
});

test("options apply to the files of `include`, and the first plugin to match has the file", () => {
  const { printed } = project({
    "vite.config.js": configWith('rulec({ include: /\\.pl$|old/g, encoding: "latin1" }), rulec()'),
    "old.xfst": Buffer.from("regex a -> é ;", "latin1"),
    "new.xfst": "regex a -> é ;",
    "macros.pl": "macro(regex, a:b).",
    "main.js": `import a from "./old.xfst"; import b from "./new.xfst"; import c from "./macros.pl";
      console.log(JSON.stringify([a, b, c].flatMap(({ down }) => down("a"))));`,
  });
  expect(printed()).toEqual(["é", "é", "b"]);
});

test.each([
  ["an error", BROKEN, "", 1, /rules\/part\.xfst:2:18: [^]*define Part щ -> \] ;/],
  ["a warning", "\ndefine Part sh -> x ;", "", 0, /rules\/part\.xfst:2:13: .*\nhint: /],
  ["a limit", "define Part ?* a ?^9 ;", "{ maxStates: 99 }", 1, /rules\/part\.xfst:1:\d+: .*99/],
])("the build's log places %s", (_, part, options, status, message) => {
  const { cwd } = project({
    ...LATIN,
    "rules/part.xfst": part,
    "vite.config.js": configWith(`rulec(${options})`),
  });
  const result = run(process.execPath, [VITE, "build"], cwd);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
});

test("a watching build follows a file that does not exist yet", async () => {
  const { cwd, save, node } = project({
    ...LATIN,
    "main.js": 'import latin from "./rules/latin.xfst"; console.log(latin.down("щ")[0]);',
  });
  const { waitFor } = startNode([VITE, "build", "--watch", "--ssr", "main.js"], cwd);
  await waitFor(/built in/);
  save("rules/part.xfst", 'define Part @re"late.regex" ;');
  await waitFor(/cannot read late\.regex/);
  save("rules/late.regex", "щ -> w ;");
  await expect.poll(() => node("dist/main.js"), { timeout: 20_000 }).toBe("w\n");
});

test("Vitest imports a grammar, and runs again when a file of it is saved", async () => {
  const { cwd, save } = project({
    ...LATIN,
    "a.test.js": `import latin from "./rules/latin.xfst";
      test("latin", () => expect(latin.down("щ")).toEqual(["shch"]));`,
  });
  const { waitFor } = startNode([VITEST, "--watch", "--globals", "--pool=threads"], cwd);
  await waitFor(/1 passed[^]*Waiting/);
  save("rules/part.xfst", 'define Part @re"late.regex" ;');
  await waitFor(/cannot read late\.regex[^]*Watching/);
  save("rules/late.regex", "щ -> {shch} ;");
  await waitFor(/1 passed[^]*Waiting/);
});

test("a bundler with Rollup's hooks alone can require the plugin", () => {
  const { node } = project({
    ...LATIN,
    "main.js": 'import latin from "./rules/latin.xfst"; console.log(latin.down("щ")[0]);',
    "config.cjs": `const rulec = require("rulec/vite").default;
      module.exports = { input: "main.js", plugins: [rulec()] };`,
  });
  node(ROLLDOWN, "-c", "config.cjs");
  expect(node("dist/main.js")).toBe("shch\n");
});

test.each([
  ["esnext", "bundler"],
  ["node16", "node16"],
])("the types need no Vite, with %s and %s", (module, moduleResolution) => {
  const compilerOptions = {
    module,
    moduleResolution,
    strict: true,
    noEmit: true,
    types: ["rulec/vite/client"],
  };
  const use = `import rulec from "rulec/vite";
    import latin from "./latin.xfst";
    export const outputs: string[] = latin.down(rulec({ dialect: "hfst" }).name);
    // @ts-expect-error
    latin.compose(latin);
    // @ts-expect-error
    rulec({ dialect: "other" });`;
  project({ "tsconfig.json": JSON.stringify({ compilerOptions }), "a.ts": use, "b.cts": use }).node(
    TSC,
  );
});

test("Vite's types accept the plugin, and a reference enables those of grammars", () => {
  const { node } = project({
    "a.ts": `/// <reference types="rulec/vite/client" />
      import type { Plugin } from ${JSON.stringify(join(ROOT, "node_modules/vite/dist/node/index.js"))};
      import rulec from "rulec/vite";
      import rules from "./rules.twol";
      export const all: [Plugin, string[]] = [rulec(), rules.up("a")];`,
  });
  node(TSC, "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "a.ts");
});
