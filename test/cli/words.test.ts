/** One table for `test`, `explain` and `diff`, and its columns chosen by name. */
import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

const FILES = {
  "sides.csv": "My nouns\ngloss;surface;underlying\ndog;kba;kaa\ncat;mi;mi\nhound;kbb;kaa\n",
  "sisters.csv": "Gloss,Proto,North,South\ndog,ka,kb,kc\ncat,mi,mi,mi\n",
  "two.tsv": "Spanish\tLatin\nkb\tka\n",
  "list.txt": "ka\r\n\r\n# animals\r\nmi\r\nka\r\n",
};
const running = (args: string[], input = "") =>
  withFiles(FILES, (cwd) => rulec(args, { cwd, input }));

test.each([
  ["--words sides.csv", "kaa mi"],
  ["--words sides.csv --up", "kba mi kbb"],
  ["--words sides.csv --input-column GLOSS", "dog cat hound"],
  ["--words sisters.csv --output-column South", "ka mi"],
  ["--words two.tsv --output-column spanish", "ka"],
  ["--words list.txt first", "first ka mi"],
  ["--words -", "piped"],
])("explain %s", (line, words) => {
  const { stdout, stderr } = running(["explain", "--table", "?*", ...line.split(" ")], "piped,x");
  expect([stdout.match(/^\S+/gm)?.join(" "), stderr]).toEqual([`input ${words}`, ""]);
});

test.each([
  ["sisters.csv --input-column Proto --output-column North", 0, "2 passed, 0 failed"],
  ["sisters.csv --output-column South", 1, "sisters.csv:2: expected kc, but ka → kb"],
  ["two.tsv --input-column latin", 0, "1 passed, 0 failed"],
  ["sides.csv --input-column gloss", 1, "expected kba, but dog → dog"],
  ["sisters.csv --input-column South --output-column Nroth", 1, "did you mean North?"],
  ["sides.csv --input-column lemma", 1, "the headings are gloss, surface, underlying"],
  ["sisters.csv --input-column Proto", 1, "sisters.csv:1:1: error: no heading says which column"],
])("test %s", (line, code, text) => {
  const { status, stdout, stderr } = running(["test", "a -> b", ...line.split(" ")]);
  expect(stdout + stderr).toContain(text);
  expect(status).toBe(code);
});

test("a row that may hold headings is warned of", () => {
  const args = ["explain", "?*", "--words", "-"];
  expect(running(args, "gloss,word\ndog,ka\n").stderr).toContain("may hold headings");
  expect(running([...args, "--input-column", "word"], "gloss,word\ndog,ka\n")).toMatchObject({
    stdout: expect.stringMatching(/^ka → ka\n/),
    stderr: "",
  });
});

test("the words may come from a workbook", () => {
  withFiles({}, (cwd) => {
    rulec(["explain", "--table", "?*", "=ku", "007", "-o", "w.xlsx"], { cwd });
    const args = ["diff", "?*", "u -> o", "--words", "w.xlsx", "--input-column", "input"];
    expect(rulec(args, { cwd }).stdout).toMatch(/^w.xlsx:2: "=ku"[^]*1 of 2 words affected/);
  });
});

test("diff says which words a change affects", () => {
  expect(running(["diff", "a -> b", "a -> b || k _", "--words", "sides.csv"])).toEqual({
    status: 1,
    stdout: 'sides.csv:3: "kaa"\n  first:  "kbb"\n  second: "kba"\n1 of 2 words affected\n',
    stderr: "",
  });
  expect(running(["diff", "a -> b", "[a|z] -> b", "--words", "list.txt"])).toMatchObject({
    status: 0,
    stdout: "0 of 2 words affected\n",
  });
});

test("a change of weight affects a word", () => {
  const { stdout } = running(["diff", "{mi}", "{mi}::2", "--json", "--words", "list.txt"]);
  expect(JSON.parse(stdout)).toMatchObject({
    wordCount: 2,
    affected: [{ input: "mi", line: 4, first: { weights: [0] }, second: { weights: [2] } }],
  });
});

test("diff says where it could not compare all the outputs", () => {
  const { stderr } = running(["diff", "{mi} 0:x*", "{mi} 0:x*", "--words", "list.txt"]);
  expect(stderr).toContain('"mi" has more outputs');
});

test.each([
  ["diff a b list.txt", 2, "--words"],
  ["explain a --input-column Proto", 2, "go with --words"],
  ["explain -f - --words -", 2, "both come from standard input"],
  ["explain a --words -", 1, "has no words"],
  ["diff a b --words missing.csv", 1, "no such file"],
])("%s is refused", (line, status, message) => {
  expect(running(line.split(" "))).toEqual({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  [["explain", "k -> g", "ka", "--expect", "\u0261a"]],
  [["diff", "k -> g", "k -> \u0261"]],
  [["diff", "k -> g", "k -> \u0261", "--words", "list.txt"]],
])("%j names the lookalike", (args) => {
  expect(running(args).stdout).toContain("\u0261 (U+0261)");
});
