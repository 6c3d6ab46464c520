/** Paradigm tests. The verdicts are those of GiellaLT's morph-test.py with --ignore-extra-analyses. */
import { describe, expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

const LEXICON = `Multichar_Symbols +Sg +Pl +Du
LEXICON Root
fox+Sg:fox # ;
fox+Pl:foxes # ;
fox+Pl:foxen # ;
elk+Sg:elk # ;
elk+Pl:elk # ;
no+Sg:no # ;
ré+Sg:ré # ;
`;
/** It also accepts a misspelling, so it cannot serve as the generator. */
const LENIENT = `${LEXICON}fox+Sg:focks # ;\n`;

type Files = Record<string, string>;
const inProject = <T>(files: Files, work: (run: (line: string) => ReturnType<typeof rulec>) => T) =>
  withFiles({ "g.lexc": LEXICON, "a.lexc": LENIENT, ...files }, (cwd) =>
    work((line) => rulec(line.split(" "), { cwd })),
  );
const testing = (line: string, files: Files) => inProject(files, (run) => run(`test ${line}`));
const group = (...rows: string[]) => `Tests:\n  g:\n${rows.map((row) => `    ${row}\n`).join("")}`;

/** The inputs of the cases that fail, and the warnings. */
function verdictsOn(name: string, text: string, flags = "-f g.lexc") {
  const { status, stdout, stderr } = testing(`--json ${flags} ${name}`, { [name]: text });
  const failing = JSON.parse(stdout).failures.map(({ input }: { input: string }) => input);
  expect(status).toBe(failing.length > 0 ? 1 : 0);
  return { failing, stderr };
}

describe("YAML", () => {
  test.each([
    [group("fox+Pl: [foxes, foxen]", "elk+Sg: elk", "no+Sg: no"), []],
    [group("fox+Pl: foxes"), ["fox+Pl"]],
    [`${group("fox+Pl: foxes")}  h:\n    fox+Pl: foxen\n`, ["fox+Pl", "fox+Pl"]],
    [group("fox+Sg: [fox, ~foxes]"), []],
    [group("fox+Sg: ~foxes"), ["fox+Sg"]],
    [group("fox+Du: ~foxes", "elk+Du: []"), []],
    [group("~fox+Du: foxes"), []],
    [group("~elk+Sg: elk"), ["elk+Sg", "elk"]],
    [group("~elk+Sg: ~elk"), []],
    [group("elk+Du: elk", "elk+Sg: elk", "fox+Du: elk"), ["elk+Du", "elk", "fox+Du"]],
    [group("fox+Pl: { foxes , foxen }"), []],
    [group("fox+Pl: [foxes, foxen]# both"), []],
    [group("fox+Pl: [foxes, # the [usual] one", "foxen", "]", "elk+Sg: elks"), ["elk+Sg", "elks"]],
    [group("elk+Sg: &same elk", "elk+Pl: *same"), []],
    [
      `base: &base\n  fox+Sg: x\n  elk+Sg: y\n${group("<<: *base", "fox+Sg: fox")}`,
      ["elk+Sg", "y"],
    ],
  ])("%j fails for %j", (text, failing) => {
    expect(verdictsOn("t.yaml", text)).toEqual({ failing, stderr: "" });
  });

  test.each([
    ["t.gen.yaml", "", ["fox+Sg"]],
    ["t.ana.yaml", "", ["fix"]],
    ["t.speller.yaml", "", ["fix"]],
    ["t.yaml", " --lexical", ["fox+Sg"]],
    ["t.yaml", " --surface", ["fix"]],
  ])("%s%s goes one way", (name, flag, failing) => {
    expect(verdictsOn(name, group("fox+Sg: fix"), `-f g.lexc${flag}`).failing).toEqual(failing);
  });

  test("a form may be hfst-lookup's mark for no output", () => {
    const text = group("fox+Du: fox+Du+?", "fox+Sg: fox+Sg+?");
    expect(verdictsOn("t.gen.yaml", text).failing).toEqual(["fox+Sg"]);
  });

  test("an analysis is found among very many", () => {
    const text = group("jjjj: [x]", "~iiii: x", "kkkk: x");
    expect(verdictsOn("t.ana.yaml", text, "[[a|b|c|d|e|f|g|h|i|j]^4].x.x").failing).toEqual(["x"]);
    expect(
      verdictsOn("t.ana.yaml", group("jjjj: x"), "[[a|b|c|d|e|f|g|h|i|j]^4].x.x").failing,
    ).toEqual([]);
  });

  test.each([
    [group("fox+Sg: x", "fox+Sg: fox"), /^t.yaml:3:5: warning: "fox\+Sg" is repeated on line 4/],
    [`${group("fox+Sg: x")}  g:\n    fox+Sg: fox\n`, /^t.yaml:2:3: warning: "g" is repeated/],
    [group("fox+Sg: x") + group("fox+Sg: fox"), /^t.yaml:1:1: warning: "Tests" is repeated/],
    [`${group("fox+Sg: fox")}h:\n  elk+Sg: x\n`, /^t.yaml:4:1: warning: "h" is not under Tests/],
    [`${group("fox+Sg: fox")}!   elk+Sg: x\n`, /^t.yaml:4:5: warning: "elk\+Sg" is not under/],
    [group("fox+Sg: {fox: x}"), /^t.yaml:3:14: warning: "fox" is taken as a form/],
    [group("fox+Du: #foxes"), /^t.yaml:3:5: warning: this analysis has no form/],
    [`${group("fox+Sg: fox")}  h:\n`, /^t.yaml:4:3: warning: this group has no cases/],
    [group("ré+Sg: ré".normalize("NFD")), /^t.yaml:3:5: warning: this passes only because/],
  ])("%j passes with a warning, but not with --strict", (text, warning) => {
    expect(verdictsOn("t.yaml", text)).toEqual({
      failing: [],
      stderr: expect.stringMatching(warning),
    });
    expect(testing("--strict -f g.lexc t.yaml", { "t.yaml": text }).status).toBe(1);
  });

  test.each([
    [group("fox+Du: *foxes"), /^t.yaml:3:13: error: [^]*~foxes/],
    [group("fox+Du: [fox, *foxes]"), /^t.yaml:3:19: error: /],
    [group("fox+Du: &a [*a]"), /^t.yaml:3:17: error: /],
    [group("fox+Sg:\u00a0fox", "a: b"), /^t.yaml:3:12: error: this is a no-break space/],
    [group("fox+Du: !foxes"), /^t.yaml:3:5: error: in YAML, ! starts a tag/],
    [`${group("a: b")}---\n${group("c: d")}`, /^t.yaml:4:1: error: a second document/],
  ])("%j is refused, and the next file is still run", (text, error) => {
    const files = { "t.yaml": text, "u.yaml": group("fox+Sg: fox") };
    expect(testing("-f g.lexc t.yaml u.yaml", files)).toEqual({
      status: 1,
      stdout: "2 passed, 0 failed, 1 file not read\n",
      stderr: expect.stringMatching(error),
    });
  });

  test("aliases may be many, but may not multiply", () => {
    const many = group(`fox+Sg: [&a fox${", *a".repeat(50_000)}]`);
    expect(verdictsOn("t.yaml", many)).toEqual({ failing: [], stderr: "" });
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]\n`,
    );
    const text = `k0: &k0 x\n${doubling.join("")}${group("fox+Sg: fox")}`;
    expect(testing("-f g.lexc t.yaml", { "t.yaml": text }).stderr).toMatch(
      /limit of 2,000,000 characters/,
    );
  });

  test("with --normalize none, accents must be composed alike", () => {
    const text = group("ré+Sg: ré".normalize("NFD"));
    expect(verdictsOn("t.yaml", text, "-f g.lexc --normalize none").failing).toHaveLength(2);
  });

  test("nesting without end is refused", () => {
    const text = group(`a: ${"[".repeat(20_000)}${"]".repeat(20_000)}`);
    expect(testing("-f g.lexc t.yaml", { "t.yaml": text }).stderr).toMatch(/nested too deeply/);
  });

  test("a failure says what was forbidden", () => {
    const text = group("fox+Pl: [foxes, ~foxen]", "fox+Sg: ~fox", "elk+Sg: ~elks");
    const { stdout } = testing("-f g.lexc t.gen.yaml", { "t.gen.yaml": text });
    expect(stdout.match(/expected .*(?=, but)/g)).toEqual([
      "expected foxes and not foxen",
      "expected anything but fox",
      "expected no output, as only forbidden forms are listed",
    ]);
  });

  test("every failure is listed, and the first twenty are traced", () => {
    const text = group(...Array.from({ length: 30 }, (_, n) => `x${n}: y`));
    const { stdout } = testing("-f g.lexc t.gen.yaml t.gen.yaml", { "t.gen.yaml": text });
    expect(stdout.match(/expected y, but x\d+ → no output/g)).toHaveLength(60);
    expect(stdout.match(/it dies at/g)).toHaveLength(20);
  });
});

describe("a generator and an analyser", () => {
  const tests = group("fox+Sg: fox");
  const config = (gen: string, morph: string) =>
    `Config:\n  xerox:\n    Gen: none\n  hfst:\n    Gen: ${gen}\n    Morph: ${morph}\n${tests}`;
  const files = {
    "t.yaml": tests,
    "no-focks.yaml": group("fox+Sg: [fox, ~focks]"),
    "sub/here.yaml": config("g.hfstol", "a.hfstol"),
    "sub/beside.yaml": config("../g.hfstol", "../a.hfstol"),
    "sub/stale.yaml": config("gone.hfst", "gone.hfst"),
  };

  test("come from flags, SOURCE or Config", () => {
    inProject(files, (run) => {
      run("-f g.lexc -o g.hfstol");
      run("-f a.lexc --invert -o a.hfstol");
      for (const line of [
        "--gen g.hfstol --morph a.hfstol t.yaml",
        "--gen g.lexc --morph a.lexc t.yaml",
        "-f g.lexc --morph a.hfstol t.yaml",
        "-f a.hfstol --gen g.hfstol t.yaml",
        "sub/here.yaml",
        "sub/beside.yaml",
        "--gen g.hfstol --morph a.hfstol sub/stale.yaml",
        "-f g.lexc sub/stale.yaml",
      ])
        expect(run(`test ${line}`), line).toEqual({
          status: 0,
          stdout: "2 passed, 0 failed\n",
          stderr: "",
        });
      for (const [line, total] of [
        ["-f a.hfstol t.yaml", "1 passed, 1 failed"],
        ["--gen a.lexc sub/here.yaml", "1 passed, 1 failed"],
        ["--gen g.hfstol --morph a.hfstol no-focks.yaml", "2 passed, 1 failed"],
        ["--gen a.hfstol --morph g.hfstol t.yaml", "0 passed, 2 failed"],
      ])
        expect(run(`test ${line}`).stdout, line).toContain(total);
    });
  });

  test.each([
    ["sub/stale.yaml", 1, /^sub\/stale.yaml:5:10: error: cannot find the generator gone.hfst/],
    ["t.yaml", 1, /^error: t.yaml has no generator/],
    ["--gen g.lexc t.yaml", 0, /^warning: t.yaml has no analyser, so half/],
    ["--gen g.lexc --lexical t.yaml", 0, /^$/],
    ["--gen g.lexc -f g.lexc c.tsv", 2, /are for paradigms/],
  ])("a missing one is named: %s", (line, status, message) => {
    expect(testing(line, files)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});

describe("lexc comments", () => {
  const HEADER = "!!€gt-norm: nouns # a remark\n";

  test.each([
    [`${HEADER}!!€ foxes: fox+Pl ! usual\n!!€ foxen:\tfox+Pl  \n!!$ foxs: fox+Pl\n`, []],
    [`${HEADER}!!€ foxes: fox+Pl\n!!$ foxen: fox+Pl\n`, ["fox+Pl", "foxen"]],
    [`${HEADER}!!€ foxes: fox+Pl\n!!€gt-norm: other\n!!€ foxen: fox+Pl\n`, ["fox+Pl", "fox+Pl"]],
    [`${HEADER}!!€ foxes: fox+Pl\nLEXICON A\n${HEADER}!!€ foxen: fox+Pl\n`, []],
    ["!!€gt-norm.ana: nouns\n!!€ foxes: fox+Pl\n", []],
    ["!!€gt-norm.gen: nouns\n!!€ fix: fox+Sg\n", ["fox+Sg"]],
  ])("%j fails for %j", (text, failing) => {
    expect(verdictsOn("t.lexc", text)).toEqual({ failing, stderr: "" });
  });

  test.each([
    [`!!€ x: fox+Sg\n${HEADER}!!€ fox: fox+Sg\n`, [], /^t.lexc:1:1: warning: no header/],
    [`${HEADER}!!€ fox: fox+Sg\n!!€ x:fox+Sg\n`, [], /^t.lexc:3:1: warning: this line is no test/],
    [
      `${HEADER}!!€ fox: fox+Sg\n !!€ x: fox+Sg\n`,
      [],
      /^t.lexc:3:1: warning: this line is no test/,
    ],
    [`${HEADER}LEXICON A\n!!€ x: elk+Sg\n`, ["elk+Sg", "x"], /^t.lexc:3:1: warning: this LEXICON/],
    [
      `${HEADER}!!€ fox: fox+Sg ! see: x\n`,
      ["x", "fox: fox+Sg ! see"],
      /the comment is read as part/,
    ],
  ])("%j is warned of", (text, failing, warning) => {
    expect(verdictsOn("t.lexc", text)).toEqual({ failing, stderr: expect.stringMatching(warning) });
  });

  test("those of SOURCE run when no file is given", () => {
    const { status, stdout } = testing("-f t.lexc", {
      "t.lexc": `${LEXICON}${HEADER}!!€ foxes: fox+Pl\n`,
    });
    expect(status).toBe(1);
    expect(stdout).toMatch(/^t.lexc:11: expected foxes, but[^]*1 passed, 1 failed/);
  });

  test.each([
    ["-f g.lexc", 1, /^error: t.lexc has tests for gt-norm and gt-desc/],
    ["-f g.lexc --suite gt-norm", 0, /^$/],
    ["-f g.lexc --suite gt-desc", 1, /^$/],
    ["-f g.lexc --suite other", 1, /t.lexc has no tests to run/],
    ["--gen generator-gt-norm.lexc --morph a.lexc", 0, /tests for gt-desc in t.lexc are left out/],
  ])("of two suites, %s", (flags, status, message) => {
    const files = {
      "t.lexc": `${HEADER}!!€ fox: fox+Sg\n!!€gt-desc: nouns\n!!€ focks: fox+Sg\n`,
      "generator-gt-norm.lexc": LEXICON,
    };
    expect(testing(`${flags} t.lexc`, files)).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
  });
});
