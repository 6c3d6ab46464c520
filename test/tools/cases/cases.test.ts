import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { compile, CompileCache, explain, parseCases, runCases } from "../../../src/index.js";
import { COMMAND, rulec, withFiles } from "../../support/command.js";
import { errorOf } from "../../support/errors.js";

const pairs = (text: string) => parseCases(text).map(({ input, expected }) => [input, ...expected]);

describe("a table of cases", () => {
  test.each([
    ["tabs", "a\tb\nc,d\te\tf\n"],
    ["commas", 'a,b,\n"c,d",e,f'],
    ["semicolons, a mark and CRLF", "\ufeffa;b\r\nc,d;e;f\r\n;;\r\n"],
    ["a declared separator", "sep=;\na;b\nc,d;e;f\n"],
    [
      "a title, headings and notes",
      'My cases,,\n\nNote,Input,Expected\nwhy,a,b\n,"c,d",e\n,"c,d",f\n',
    ],
    ["comments and padding", "# cases\n a \t b\u00a0\nc,d\te\tf\n"],
  ])("with %s", (_, text) =>
    expect(pairs(text)).toEqual([
      ["a", "b"],
      ["c,d", "e", "f"],
    ]),
  );

  test("keeps quotes, quoted spaces and numbers as text", () => {
    expect(pairs('"say ""a"""\t" b"\n"\t007\nx\t+?')).toEqual([
      ['say "a"', " b"],
      ['"', "007"],
      ["x"],
    ]);
  });

  test("needs an output column, and a case", () => {
    expect(errorOf(() => parseCases("a\tb\nc\n")).span?.start).toBe(4);
    expect(errorOf(() => parseCases("\n")).message).toMatch(/no cases/);
  });
});

test("a case needs exactly its outputs, and unexercised rules are listed one by one", () => {
  const machine = compile("[a (->) b] .o. [c -> d ,\nq -> r] .o.\n[z -> z]");
  const report = runCases(machine, parseCases("a\tb\ta\nac\tad\nz\tz\n"));
  expect(report).toMatchObject({
    passed: 2,
    failed: 1,
    failures: [{ line: 2, actual: ["ad", "bd"] }],
    unexercised: [{ line: 2, text: "q -> r" }],
  });
});

test("a match that always loses does not exercise its rule", () => {
  expect(runCases(compile("a b @-> x , a @-> y"), parseCases("ab,x")).unexercised).toMatchObject([
    { text: "a @-> y" },
  ]);
});

test("the command traces a failure and exits with 1", () => {
  withFiles({ "c.tsv": "a\tb\nca\tca\n" }, (cwd) => {
    expect(rulec(["test", "a -> b", "c.tsv"], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/c\.tsv:2: expected ca[^]*c⟨a⟩[^]*1 passed, 1 failed/),
    });
    expect(
      JSON.parse(rulec(["test", "--json", "a -> b || .#. _", "c.tsv"], { cwd }).stdout),
    ).toMatchObject({ passed: 2, failed: 0 });
  });
});

describe("a cache", () => {
  const script = (vowel: string, body = "X -> 0") =>
    `define V ${vowel}; define F(X) ${body};\ndefine A p -> b || V _;\ndefine B F(h);\ndefine W @txt"w";\nregex A .o. B;`;

  test("rebuilds only what an edit reaches", () => {
    const cache = new CompileCache();
    const rebuilt = (text: string, words = "w") =>
      compile(text, { cache, readFile: () => words }) && cache.rebuilt;
    expect(rebuilt(script("a"))).toEqual(["V", "A", "B", "W", "regex"]);
    expect(rebuilt(`# comment\n${script("a")}`)).toEqual([]);
    expect(rebuilt(script("a|e"))).toEqual(["V", "A", "regex"]);
    expect(rebuilt(script("a|e", "X -> x"))).toEqual(["B", "regex"]);
    expect(rebuilt(script("a|e", "X -> x"), "other")).toEqual(["W"]);
    expect(rebuilt(`define p q; ${script("a|e", "X -> x")}`, "other")).toEqual(["p", "A", "regex"]);
  });

  test("keeps line numbers right when text moves", () => {
    const options = { cache: new CompileCache(), readFile: () => "w" };
    compile(script("a"), options);
    expect(
      explain(compile(`\n\n${script("a")}`, options), "ap").derivations[0].changes[0].step.line,
    ).toBe(4);
  });
});

test("--watch runs again at each save, and survives an error", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "rulec-"));
  const save = (rule: string) =>
    writeFileSync(join(cwd, "g.xfst"), `define K k -> g;\ndefine R ${rule};\nregex K .o. R;`);
  save("a -> c");
  writeFileSync(join(cwd, "c.tsv"), "ka\tgb\n");
  const child = spawn(process.execPath, [COMMAND, "test", "--watch", "-f", "g.xfst", "c.tsv"], {
    cwd,
  });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (printed += data));
  const waitFor = (...patterns: RegExp[]) =>
    vi.waitFor(() => patterns.forEach((pattern) => expect(printed).toMatch(pattern)), {
      timeout: 20_000,
    });
  try {
    await waitFor(/1 failed/, /watching/);
    save("[a ->  b");
    await waitFor(/never closed/);
    save("a -> b");
    await waitFor(/recompiled: R, regex/, /1 passed/);
  } finally {
    child.kill();
    rmSync(cwd, { recursive: true });
  }
});
