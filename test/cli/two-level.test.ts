/** Whole languages from the command line. The Turkish forms are those of any grammar of it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, rulec, withFiles } from "../support/command.js";
import { hfst, requireInstalled, run } from "../support/peers.js";

const FOLDER = join(ROOT, "examples/two-level");
const FILES = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), "utf8")]),
);
const SOURCE = "-f root.lexc -f nouns.lexc -f rules.twol";

const inExample = (line: string, files = {}) =>
  withFiles({ ...FILES, ...files }, (cwd) => rulec(line.split(" "), { cwd }));

test.each([
  `${SOURCE} kitap+N+Sg+Acc`,
  `${SOURCE} --lazy kitap+N+Sg+Acc`,
  `${SOURCE} --invert --up kitap+N+Sg+Acc`,
  `${SOURCE} --invert --lazy --up kitap+N+Sg+Acc`,
  "-f rules.twol kitap>{y}{I}",
  "-f rules.txt kitap>{y}{I}",
  "-f stack.xfst kitap+N+Sg+Acc",
  "-f regex.xfst kitap+N+Sg+Acc",
  "-f root.lexc -f nouns.lexc -f decomposed.twol kitap+N+Sg+Acc",
])("rulec %s", (line) => {
  const files = {
    "all.lexc": FILES["root.lexc"] + FILES["nouns.lexc"],
    "rules.txt": FILES["rules.twol"],
    "decomposed.twol": FILES["rules.twol"].normalize("NFD"),
    "stack.xfst": "read twolc rules.twol\nread lexc all.lexc\ncompose net\n",
    "regex.xfst": 'set flag-is-epsilon ON\nregex @lexc"all.lexc" .o. @twolc"rules.twol" ;',
  };
  expect(inExample(`-x ${line}`, files)).toEqual({ status: 0, stdout: "kitabı\n\n", stderr: "" });
});

test("files share one spelling of their accents", () => {
  const files = { "rules.twol": FILES["rules.twol"].normalize("NFD") };
  expect(inExample(`-x ${SOURCE} göz+N+Sg+Acc`, files).stdout.normalize()).toBe("gözü\n\n");
});

test("an error in a later lexc file has its own place", () => {
  const { status, stderr } = inExample(SOURCE, { "nouns.lexc": "LEXICON Nouns\nev Number ;\n;" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^nouns.lexc:3:1: error/)]);
});

test("the analyser is read by hfst-lookup, and equals HFST's", (context) => {
  requireInstalled(
    context,
    "hfst-lookup",
    "hfst-lexc",
    "hfst-twolc",
    "hfst-compose-intersect",
    "hfst-compare",
  );
  withFiles(FILES, (cwd) => {
    rulec(`${SOURCE} -f relax.regex --invert -o analyser.hfstol`.split(" "), { cwd });
    expect(hfst.lookup("analyser.hfstol", ["kopege", "köpeğe", "köpeke"], cwd)).toEqual([
      ["köpek+N+Sg+Dat"],
      ["köpek+N+Sg+Dat"],
      [],
    ]);
    rulec(`${SOURCE} -o ours.hfst`.split(" "), { cwd });
    const steps =
      "cat root.lexc nouns.lexc | hfst-lexc -o l.hfst && hfst-twolc rules.twol -o r.hfst && hfst-compose-intersect -1 l.hfst -2 r.hfst | hfst-compare ours.hfst";
    expect(run("sh", ["-c", steps], cwd).status).toBe(0);
  });
});

test.each([
  ["-f rules.twol", 4],
  [SOURCE, 4],
  [`${SOURCE} nouns.yaml`, 19],
  [`${SOURCE} --invert nouns.yaml`, 19],
  [`${SOURCE} nouns.yaml rules.twol`, 23],
])("rulec test %s", (line, count) => {
  expect(inExample(`test ${line}`)).toEqual({
    status: 0,
    stdout: `${count} passed, 0 failed\n`,
    stderr: "",
  });
});

test("pair tests get the verdicts of hfst-pair-test, from the rules and from their archive", (context) => {
  requireInstalled(context, "hfst-twolc", "hfst-pair-test");
  const spaced = [
    "c a:b",
    "c a",
    "z a",
    "z:y",
    "c >:0 a",
    "c 0 a:b",
    "c a :b",
    "ca",
    ">",
    "c @P.F.v@ a:b",
    "c \\: a",
  ];
  const stacked = [
    ["€", "ca", "cb"],
    ["€", "ca", "ca"],
    ["$", "ca", "ca"],
    ["$", "ca", "cb"],
    ["€", "ca%^G", "cb"],
    ["€", "c^Ga", "c0b"],
  ];
  const grammar = 'Alphabet a b c %>:0 %^G:0 ;\nRules\n"r" a:b <=> c _ ;\n';
  const lines = [
    ...spaced.map((one) => `!@ ${one}\n`),
    ...stacked.map(([sign, upper, lower]) => `!!${sign} ${upper}\n!!${sign} ${lower}\n`),
  ];
  withFiles({ "r.twol": grammar + lines.join("") }, (cwd) => {
    run("hfst-twolc", ["r.twol", "-o", "r.hfst"], cwd);
    const failing = lines.flatMap((line, at) => {
      const [flags, input] = at < spaced.length ? [[], line.slice(3)] : [["-X"], line];
      const lineNumber = (grammar + lines.slice(0, at).join("")).split("\n").length;
      return run("hfst-pair-test", [...flags, "r.hfst"], cwd, input).status === 0 ? [] : lineNumber;
    });
    expect(failing.length).toBeGreaterThan(5);
    for (const source of [
      ["-f", "r.twol"],
      ["-f", "r.hfst", "r.twol"],
    ]) {
      const { failures } = JSON.parse(rulec(["test", "--json", ...source], { cwd }).stdout);
      expect(failures.map(({ line }: { line: number }) => line)).toEqual(failing);
    }
  });
});

test("a failing paradigm is traced to the rule, in both directions", () => {
  const { status, stdout } = inExample(`test ${SOURCE} bad.yaml`, {
    "bad.yaml": "Tests:\n  g:\n    kitap+N+Sg+Acc: kitapı\n    ev+N+Sg+Nom: ~ev\n",
  });
  expect(status).toBe(1);
  expect(
    stdout.match(
      /at pair 5, "A final stop softens before a vowel" \(rules.twol:\d+\) requires p:b here/g,
    ),
  ).toHaveLength(2);
  expect(stdout).toMatch(/bad.yaml:4: expected anything but ev,[^]*0 passed, 4 failed/);
});

test.each([
  ["Tests:\n  g:\n    a: [b\n", /^bad.yaml:\d+:\d+: error/],
  ["Tests:\n  g:\n    a: [[b]]\n", /^bad.yaml:3:9: error: expected a word/],
  ["- a\n", /^bad.yaml:1:1: error: expected Tests/],
])("bad YAML %#", (text, message) => {
  expect(inExample(`test ${SOURCE} bad.yaml`, { "bad.yaml": text })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test("explain gives each change its rule, and each rejection its place", () => {
  const explained = (line: string, files = {}) =>
    JSON.parse(inExample(`explain --json ${line}`, files).stdout);
  const { pairs } = explained(`${SOURCE} ev+N+Pl+Nom`).derivations[0].changes[1];
  expect(pairs[4]).toMatchObject({
    lexical: "{A}",
    surface: "e",
    licensedBy: [{ name: "A is front after a front vowel" }],
  });
  expect(explained(`${SOURCE} ev+N+Pl+Nom --expect evlar`).nearMiss.objections).toMatchObject([
    { rule: { name: "A is front after a front vowel" }, start: 4, end: 5 },
  ]);
  expect(explained(`${SOURCE} ev+N+Pl+Nom --expect evlor`).nearMiss.objections).toEqual([
    { start: 4, end: 5, reason: "{A}:o is not a declared pair" },
  ]);
  expect(explained(`${SOURCE} --up evlar`).nearMiss).toMatchObject({
    form: "ev+N+Pl+Nom",
    objections: [{ start: 4 }],
  });
  const conflict = {
    "c.twol": 'Alphabet a b c d ; Rules "one" a:b <=> c _ ; "two" a:d <=> c _ c ;',
  };
  expect(explained("-f c.twol cac", conflict).nearMiss.objections).toMatchObject([
    { rule: { name: "two" }, start: 1 },
  ]);
  expect(explained("a->b a --expect c").expected).toEqual({
    form: "c",
    isMet: false,
    sources: ["c"],
  });
});
