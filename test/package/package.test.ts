import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { ROOT } from "../support/command.js";
import { pack, succeed, unpackInto } from "../support/package.js";
import { inTemporaryFolder, requireInstalled } from "../support/peers.js";

function expectWorkingInstall(folder: string, from: string) {
  const consumer = join(folder, "consumer");
  mkdirSync(consumer);
  writeFileSync(join(consumer, "package.json"), '{ "type": "module", "version": "9.9.9" }');
  succeed("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", from], consumer);

  const command = join(consumer, "node_modules/.bin/rulec");
  expect(succeed(command, ["a+ @-> x || a _ a", "aaaa"], consumer)).toBe("aaaa\taxa\n\n");
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(succeed(command, ["--version"], consumer)).toBe(`${version}\n`);

  const notices = (folder: string) =>
    readFileSync(join(consumer, "node_modules/rulec", folder, "THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices("dist")).toMatch(/mnemonist \d[^]*yargs \d/);
  expect(notices("dist/playground")).toMatch(/@codemirror\/view \d[^]*Graphviz/);
  expect(succeed(command, ["a -> b", "--to", "svg"], consumer)).toContain("<svg");
  succeed(command, ["explain", "--table", "a -> b", "=a", "-o", "t.xlsx"], consumer);
  expect(succeed(command, ["-x", '@table"t.xlsx"', "=a"], consumer)).toBe("=b\n\n");
  expect(notices("dist")).toContain("@e965/xlsx");

  const use =
    'import { compile } from "rulec";\nconsole.log(compile("a -> b").down("cat").join());\n';
  writeFileSync(join(consumer, "use.js"), use);
  expect(succeed(process.execPath, ["use.js"], consumer)).toBe("cbt\n");
  writeFileSync(join(consumer, "use.ts"), use);
  const required = `const { compile } = require("rulec");
    const { compileFile } = require("rulec/node");
    const stemmer = compileFile("node_modules/rulec/examples/porter.xfst");
    console.log(compile("a -> u").compose(stemmer).down("ranning").join());
    require("rulec/draw").drawSvg(compile("a")).then((svg) => console.log(svg.includes("<svg")));`;
  writeFileSync(join(consumer, "use.cjs"), required);
  const asOnEveryNode20 = ["--no-experimental-require-module"].filter((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  );
  expect(succeed(process.execPath, [...asOnEveryNode20, "use.cjs"], consumer)).toBe("run\ntrue\n");
  writeFileSync(join(consumer, "use.cts"), use);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  succeed(
    process.execPath,
    [tsc, "--noEmit", "--strict", "--module", "node16", "use.ts", "use.cts"],
    consumer,
  );
}

test("works when installed from npm pack", () => {
  inTemporaryFolder((folder) => expectWorkingInstall(folder, pack(folder)));
});

test("publint and arethetypeswrong find nothing wrong", () => {
  inTemporaryFolder((folder) => {
    const tarball = pack(folder);
    expect(
      succeed(join(ROOT, "node_modules/.bin/publint"), ["run", tarball, "--strict"], folder),
    ).toContain("publint");
    expect(
      succeed(join(ROOT, "node_modules/.bin/attw"), [tarball, "--no-definitely-typed"], folder),
    ).toContain("No problems found");
  });
});

test("a page that Vite builds from the packed package runs in Chromium", async (context) => {
  requireInstalled(context, "tar", "chromium");
  const files = inTemporaryFolder((folder) => {
    unpackInto(folder);
    for (const output of ["rule.js", "rule.rulec"])
      succeed(
        process.execPath,
        ["node_modules/rulec/dist/rulec.cjs", "a+ @-> x || a _ a", "-o", output],
        folder,
      );
    const script = `import { compile } from "rulec";
      import { load } from "rulec/runtime";
      import { down } from "./rule.js";
      import url from "./rule.rulec?url";
      const { align } = load(await (await fetch(url)).arrayBuffer());
      const rules = compile('@twolc"r"', { readFile: () => "Alphabet a:b ; Rules" });
      document.body.textContent = JSON.stringify([down("aaa"), align("baaa").edits, rules.down("a")]);`;
    writeFileSync(join(folder, "index.html"), `<script type="module">${script}</script>`);
    succeed(join(ROOT, "node_modules/.bin/vite"), ["build", "--assetsDir", "."], folder);
    return new Map(
      readdirSync(join(folder, "dist")).map((name) => [
        `/${name}`,
        readFileSync(join(folder, "dist", name)),
      ]),
    );
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      const contentType = pathname.endsWith(".js") ? "text/javascript" : "text/html";
      return route.fulfill({ body: files.get(pathname) ?? "", contentType });
    });
    await page.goto("http://127.0.0.1/index.html");
    const expected = [["axa"], [{ start: 2, end: 3, text: "x" }], ["b"]];
    await expect
      .poll(() => page.locator("body").innerText(), { timeout: 10_000 })
      .toBe(JSON.stringify(expected));
  } finally {
    await browser.close();
  }
});

test("the packed command runs on other builds of Node", (context) => {
  const nodes = ["20.20.1", "22", "24"].map((version) =>
    join(ROOT, `node_modules/.cache/node-${version}/bin/node`),
  );
  requireInstalled(context, "tar", ...nodes);
  inTemporaryFolder((folder) => {
    succeed("tar", ["xf", pack(folder)], folder);
    for (const node of nodes) {
      const rulec = (...args: string[]) =>
        succeed(node, ["package/dist/rulec.cjs", ...args], folder);
      expect(rulec("--version")).toMatch(/^\d+\.\d+/);
      rulec("-f", "package/examples/porter.xfst", "-o", "porter.bin");
      expect(rulec("-x", "-f", "porter.bin", "generalizations")).toBe("gener\n\n");
    }
  });
});

test("works when installed from a git URL", (context) => {
  requireInstalled(context, "git");
  inTemporaryFolder((folder) => {
    const repository = join(folder, "repository");
    const filter = (path: string) => ![".git", "node_modules", "dist"].includes(basename(path));
    cpSync(ROOT, repository, { recursive: true, filter });
    const identity = ["-c", "user.name=rulec tests", "-c", "user.email=tests@rulec.invalid"];
    for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Snapshot"]])
      succeed("git", args, repository);
    expectWorkingInstall(folder, `git+${pathToFileURL(repository).href}`);
  });
}, 300_000);
