import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

/** What `rulec check --json` finds, each as `file:line severity`. */
function found(files: Record<string, string>, args: string[] = []) {
  return withFiles(files, (cwd) => {
    const before = readdirSync(cwd);
    const { status, stdout, stderr } = rulec(["check", "--json", ...args], { cwd });
    expect(stderr).toBe("");
    expect(readdirSync(cwd)).toEqual(before);
    const records = stdout
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    expect(status).toBe(Number(records.some(({ severity }) => severity === "error")));
    return records.map(({ file, line, severity }) => `${file}:${line} ${severity}`);
  });
}

/** A line that is to draw a message says so in a comment. */
function marked(files: Record<string, string>): string[] {
  return Object.entries(files).flatMap(([file, text]) =>
    text.split("\n").flatMap((line, at) => {
      const severity = /! (error|warning)$/.exec(line)?.[1];
      return severity ? `${file}:${at + 1} ${severity}` : [];
    }),
  );
}

const PROJECTS: Record<string, Record<string, string>> = {
  "a script's faulty definitions, and what uses them": {
    "g.xfst": `define Vowel [a | e ; ! error
define Stop p | t | k ;
define Voice p -> b || Vowel _ Vowel ;
define Drop Stop -> 0 || _ "x ; ! error
define Glide j -> i || Stpo _ ; ! warning
defnie Nasal m | n ; ! error
define Twice(X) X X ) ; ! error
define Both Voice .o. Drop .o. Glide .o. Twice(Nasal) ;
define Empty Vowel & b ;
define Missing @txt"nowhere.txt" Vowel ; ! error
regex Both & Empty ;
test non-null
save stack out.bin
`,
  },
  "a forgotten semicolon": {
    "g.xfst": `define Vowel a | e
define Stop p | t ; ! warning
regex Stop -> 0 || Vowel _ ;
`,
  },
  "a misspelt function, and one that is never called": {
    "g.xfst": `define Unused(X) [X ; ! error
defien Pair(X) X X ; ! error
regex Pair(a) ;
`,
  },
  "a missing file of definitions": {
    "g.xfst": `source nowhere.xfst ! error
define Rule Vowel -> 0 || Shape(a) _ ;
define Other a | | b ; ! error
regex Rule ;
`,
  },
  "a failed regex, and the commands after it": {
    "g.xfst": `regex a -> b | | c ; ! error
invert net
substitute symbol d for c
define Turned ;
regex Turned & b ;
compose net
frobnicate net ! error
print words
`,
  },
  "a lexicon in several files, with its rules": {
    "root.lexc": `Multichar_Symbols +Noun +Plur
Definitions
Vowel = a | | e ; ! error
Twice = Vowel Vowel ;
LEXICON Root
Nouns ;
Verbs ; ! warning
`,
    "stems/nouns.lexc": `LEXICON Nouns
cat N ! error
dog N ! error
fox N ;
guinea pig N ; ! error
<Twice [ > N ; ! error
hen N "weight: heavy" ; ! error
; ! error
LEXICON N
+Noun+Plru:s # ; ! warning
`,
    "rules.twol": `Alphabet a b e p ;
Sets
Vowel = a e ;
Stop = p [ b ; ! error
Definitions
Closed = Vowel Stop ;
Open = Vowel ) ; ! error
Rules
"one" b:p <=> Closed _ ;
"two" a:e <=> _ b b _ ; ! error
"three" e:a => _ a:e ;
"four b:0 <=> _ b ; ! error
"five" p:b <=> Vowle _ ; ! warning
"six" X:Y <=> _ a ; where X in (a b) Y in (e) matched ; ! error
`,
  },
  "the files that a script reads": {
    "build.xfst": `read lexc words.lexc
define Words ;
source rules.xfst
regex Words .o. Rule .o. ; ! error
`,
    "words.lexc": `LEXICON Root
a b # ; ! error
c d # ; ! error
`,
    "rules.xfst": `define Rule a -> b || _ _ ; ! error
`,
  },
  "the projects of the folders below, each with its own paths": {
    "parts/rule.xfst": "define Rule a ;\n",
    "src/fst/main.xfst": "source parts/rule.xfst\nregex Rule ;\n",
    "src/fst/parts/rule.xfst": "define Rule a | | b ; ! error\n",
    "src/other/root.lexc": "LEXICON Root\na b # ; ! error\n",
    "src/old/draft.xfst": "regex [ ;\n",
  },
  "a script that is run from further up": {
    "src/fst/main.xfst": "source src/fst/rule.xfst\nregex Rule ;\n",
    "src/fst/rule.xfst": "define Rule a | | b ; ! error\n",
  },
  "scripts that share a file": {
    "a.xfst": "source shared.xfst\nregex Vowel ;\n",
    "b.xfst": "source shared.xfst\nregex Vowel ] ; ! error\n",
    "shared.xfst": "define Vowel a ;\nregex Vowle ; ! warning\n",
  },
  "more warnings of a kind than a compile shows": {
    "root.lexc": `LEXICON Root\na # ;\n${[..."ABCDEFGH"].map((name) => `a ${name} ; ! warning\n`).join("")}`,
  },
  "a sound project": { "g.xfst": "define Vowel a | e ;\n" },
};

test.each(Object.entries(PROJECTS))("%s", (_, files) =>
  expect(found(files).sort()).toEqual(marked(files).sort()),
);

const PARTS = {
  "a/one.lexc": "LEXICON Root\nNouns ;\n",
  "b/two.lexc": "LEXICON Nouns\ncat # ;\nbig cat # ;\n",
};

test("files after -f are one project", () =>
  expect(found(PARTS, ["-f", "a/one.lexc", "-f", "b/two.lexc"])).toEqual(["b/two.lexc:3 error"]));

test("rulec.json names a project that cannot be seen", () => {
  expect(found(PARTS, ["a/one.lexc"])).toEqual(["a/one.lexc:2 warning"]);
  const files = { ...PARTS, "rulec.json": '{ "files": ["a/one.lexc", "b/*.lexc"] }' };
  for (const args of [[], ["a/one.lexc"]])
    expect(found(files, args)).toEqual(["b/two.lexc:3 error"]);
});

test.each([
  ['{\n"file": [] }', /rulec\.json:2:1: error: there is no setting file/],
  ['{ "files": ["x/*.lexc"] }', /rulec\.json:1:13: error: there is no file/],
  ['{ "dialect": 1 }', /dialect must be/],
  ['{ "files": ["a",] }', /not valid JSON[^]*hint: .*\]/],
  ["{ files }", /not valid JSON/],
])("the settings %j are refused", (settings, message) =>
  withFiles({ "rulec.json": settings }, (cwd) =>
    expect(rulec(["check"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    }),
  ),
);

test("the report ends with a count, and --strict fails on a warning", () =>
  withFiles({ "g.xfst": "define Vowel a ;\nregex Vowle ;\n" }, (cwd) => {
    const stderr = expect.stringMatching(/^g\.xfst:2:7: warning[^]*\n0 errors, 1 warning\n$/);
    expect(rulec(["check", "-f", "g.xfst"], { cwd })).toEqual({ status: 0, stdout: "", stderr });
    expect(rulec(["check", "--strict", "g.xfst"], { cwd })).toEqual({
      status: 1,
      stdout: "",
      stderr,
    });
  }));

test("the example language is sound", () =>
  expect(rulec(["check", "examples/two-level"])).toMatchObject({
    status: 0,
    stderr: "0 errors, 0 warnings\n",
  }));
