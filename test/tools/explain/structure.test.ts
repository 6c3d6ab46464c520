/** Traces through lexicons, unions and pieces, and of words that fail. */
import { expect, test } from "vitest";
import { compile, explain, formatExplanation, parseCases, runCases } from "../../../src/index.js";
import { allSpellings } from "../../../src/notations/xfst/commands/table.js";
import { helpOn } from "../../../src/notations/xfst/help.js";
import { rulec, withFiles } from "../../support/command.js";

const LEXICON = `Multichar_Symbols +N +Pl +Sg @P.NUM.pl@ @D.NUM.pl@ @R.DIM@
LEXICON Root
fox Noun ;
@P.NUM.pl@oat Noun ;
LEXICON Noun
@D.NUM.pl@+Sg:@D.NUM.pl@ # ;
+Pl:^s # ;
@R.DIM@ie # ;
`;
const SCRIPT = `set flag-is-epsilon ON
read lexc nouns.lexc
define Nouns
define Insert [..] -> e || x "^" _ s ;
define Clean "^" -> 0 ;
define Unused q -> k ;
regex {geese}:{goose} .P. [Nouns .o. Insert .o. Unused .o. Clean] ;
`;
const machine = compile(SCRIPT, { fileName: "g.xfst", readFile: () => LEXICON });
const steps = (text: string, word: string) =>
  explain(compile(text), word).derivations[0].changes.map(({ step, after }) => [step.name, after]);

test("a lexicon gives its entries, in either direction", () => {
  for (const [word, direction] of [
    ["fox+Pl", "down"],
    ["foxes", "up"],
  ] as const) {
    const { changes } = explain(machine, word, { direction }).derivations[0];
    expect(changes.flatMap(({ entries = [] }) => entries)).toMatchObject([
      { lexicon: "Root", file: "nouns.lexc", line: 3, text: "fox Noun ;" },
      { lexicon: "Noun", file: "nouns.lexc", line: 7, text: "+Pl:^s # ;" },
    ]);
    expect(changes[1].step).toMatchObject({ name: "Insert", file: "g.xfst", line: 4 });
  }
});

test("a rule within a union has its table, and can go unexercised", () => {
  expect(explain(machine, "fox+Pl", { rule: "Insert" }).table?.word).toBe("fox^s");
  const { unexercised } = runCases(machine, [{ input: "fox+Pl", expected: ["foxes"] }]);
  expect(unexercised.map(({ name }) => name)).toEqual(["Unused"]);
});

test("a clash names both flags and their entries", () => {
  const explanation = explain(machine, "oat+Sg");
  expect(explanation.failure?.clash).toMatchObject({
    prefix: "oat",
    blocked: { flag: "@D.NUM.pl@", place: { lexicon: "Noun", line: 6 } },
    set: { flag: "@P.NUM.pl@", place: { lexicon: "Root", line: 4 } },
  });
  expect(formatExplanation(explanation)).toContain(
    "because of @P.NUM.pl@ in LEXICON Root (nouns.lexc:4)",
  );
  expect(formatExplanation(explain(machine, "foxie", { direction: "up" }))).toContain(
    "nothing before it sets DIM",
  );
});

test("a word with no analysis shows how far it got", () => {
  expect(explain(machine, "foxen", { direction: "up" }).failure?.furthest).toMatchObject({
    prefix: "foxe",
    nearest: "foxes",
    entries: [{ line: 3 }, { line: 7 }],
  });
});

test("pieces change one after the other, within the whole word", () => {
  const pieces = "define Stem {ata} .o. t -> d ;\ndefine Suffix %+:s | %-:0 ;\n";
  expect(steps(`${pieces}regex [Stem Suffix]+ ;`, "ata+ata-")).toEqual([
    ["Stem", "ada+ata-"],
    ["Suffix", "adasata-"],
    ["Stem", "adasada-"],
    ["Suffix", "adasada"],
  ]);
  expect(
    steps(
      `${pieces}define Host x "SLOT" .o. x -> y ;\nregex Host ;\nsubstitute defined Stem for SLOT`,
      "xata",
    ),
  ).toEqual([
    ["Host", "yata"],
    ["Stem", "yada"],
  ]);
  expect(
    steps("define Voice {ata} .o. t -> d ;\nregex `[Voice, d, r] ;", "ata").map(([, form]) => form),
  ).toEqual(["ada", "ara"]);
});

test("a rule after eliminated flags no longer meets them", () => {
  const text = 'define Voice t -> d || a _ ;\nregex [{ka} "@P.F.x@" {ta}].f .o. Voice ;';
  expect(steps(text, "kata")).toEqual([["Voice", "kada"]]);
});

test("explain --table has a column for each step, and a row for each output", () => {
  const script =
    "define Voice p -> b || a _ a ;\ndefine Drop a (->) 0 || _ .#. ;\nregex Voice .o. Drop .o. ~$x ;";
  const { stdout } = rulec(["explain", "--table", script], { input: "apa\r\nax\n" });
  expect(stdout.split("\n").map((line) => line.split("\t"))).toEqual([
    ["input", "Voice", "Drop", "~$x"],
    ["apa", "aba", "ab", "ab"],
    ["apa", "aba", "aba", "aba"],
    ["ax", "ax", "ax", "+?"],
    [""],
  ]);
});

test.each([
  ["analysis,surface", "u,s"],
  ["Surface form,Underlying form", "s,u"],
  ["SR,gloss,UR", "s,a note,u"],
  ["lexical,word", "u,s"],
])("the headings %s hold in either direction", (headings, row) => {
  const read = (direction) => parseCases(`${headings}\n${row}\n`, "c.csv", { direction });
  expect(read("down")).toEqual([{ input: "u", expected: ["s"], line: 2 }]);
  expect(read("up")).toEqual([{ input: "s", expected: ["u"], line: 2 }]);
});

test("headings that name roles hold whatever the direction", () => {
  for (const headings of ["input,surface", "word,analysis", "underlying,expected"])
    for (const direction of ["down", "up"] as const)
      expect(parseCases(`${headings}\na,b\n`, "c.csv", { direction })).toMatchObject([
        { input: "a" },
      ]);
});

test("an underlying form beside the input and the output is passed over", () => {
  expect(parseCases("input,underlying,surface\na,b,c\n")).toMatchObject([
    { input: "a", expected: ["c"] },
  ]);
});

test("unknown headings that fail as a case get a hint", () => {
  withFiles({ "a.csv": "Latin,Spanish\nlupo,lubo\n", "b.csv": "lupo,lupe\napa,aba\n" }, (cwd) => {
    expect(rulec(["test", "p -> b", "a.csv"], { cwd }).stdout).toContain(
      "hint: if this row holds headings",
    );
    expect(rulec(["test", "p -> b", "b.csv"], { cwd }).stdout).not.toContain("hint");
  });
});

test("the shell explains, and says what each command does", () => {
  const input = "define Voice t -> d ;\nregex {ata} .o. Voice ;\nexplain up ada\nhelp tfd\n";
  const { stdout, status } = rulec(["repl"], { input });
  expect(stdout).toMatch(/ada ↑ ata\n.*Voice.*\ntwosided flag-diacritics +Puts each flag/);
  expect(status).toBe(0);
  const described = helpOn("");
  for (const { name } of allSpellings())
    expect(described).toMatch(new RegExp(`^${name.replace(/^assert .*/, "assert")} .* [A-Z]`, "m"));
});
