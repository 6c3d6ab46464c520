import { expect, test } from "vitest";
import { compile, positionOf } from "../../../src/index.js";
import { withFiles } from "../../support/command.js";
import { errorOf } from "../../support/errors.js";
import { foma, requireInstalled } from "../../support/peers.js";
import { warningsOf } from "../../support/scripts.js";

const LEXICON = `
Multichar_Symbols +N +Pl +Plur %[x%] @P.n.a@ @R.n.a@ ! tags
Definitions
V = a | e ;
Pair = V V ;
LEXICON Root
cat+N:cat0 Number ;
a%0b:a0c # ;
x: # ;
:y Rest ;
% z%:%; # "a gloss; with a semicolon" ;
<Pair "+N":0> Number ; ! a comment
<[o -> u] & o:u> # ;
q%[x%]?# # ;
m@P.n.a@ Flagged ;
n Flagged ;
LEXICON Number
+Pl:s # ;
+Plur:es # ;
# ;
LEXICON Rest
y # ;
LEXICON Flagged
@R.n.a@ # ;
`;
const CASES = {
  "cat+N": ["cat"],
  "cat+N+Pl": ["cats"],
  "cat+N+Plur": ["cates"],
  a0b: ["ac"],
  x: [""],
  y: ["yy"],
  " z:;": [" z:;"],
  "ae+N+Pl": ["aes"],
  o: ["u"],
  "q[x]?#": ["q[x]?#"],
  m: ["m"],
  n: [],
  cat: [],
};

test("reads symbols, escapes, expressions, flags and continuations", () => {
  const machine = compile(LEXICON);
  expect(Object.keys(CASES).map((word) => machine.down(word))).toEqual(Object.values(CASES));
  expect(warningsOf(LEXICON)).toEqual([]);
});

test("foma gives the same", (context) => {
  requireInstalled(context, ...foma.programs);
  // In foma, the > of an arrow ends an expression.
  withFiles({ "l.lexc": LEXICON.replace("[o -> u] & ", "") }, (folder) => {
    foma.runScript("read lexc l.lexc\nsave stack l.fst\n", folder);
    expect(foma.lookup("l.fst", Object.keys(CASES), folder)).toEqual(Object.values(CASES));
  });
});

test.each([
  ["LEXICON First\na # ;\nLEXICON Root\nb # ;", "b", ["b"]],
  ["LEXICON First\na # ;\nEND\nanything", "a", ["a"]],
  ["LEXICON Root\na Root ;\n# ;\nLEXICON Root\nb # ;", "aab", ["aab"]],
  ["LEXICON Root\n<?> Next ;\nLEXICON Next\nb:c # ;", "bb", ["bc"]],
  ["LEXICON Root\nEND # ;\nDefinitions # ;", "Definitions", ["Definitions"]],
  ["LEXICON Root\nw : z # ;", "w", ["z"]],
  ["LEXICON Root\na:b:c # ;", "a", ["b:c"]],
  [
    "Alphabets ab\nMultichar_Symbols cd\nLEXICON Root\nabcd:x0 Next ;\nLEXICON Next\n<[?:0]^0> # ;",
    "abcd",
    ["x"],
  ],
  ["NOFLAGS A B ;\nDeclarations V=a|e;\nLEXICON Root\n<V>#;", "e", ["e"]],
  ["LEXICON\u00a0Root\na:b\u00a0#\u00a0;", "a", ["b"]],
  ["LEXICON Root\na\u00a0b # ;", "a\u00a0b", ["a\u00a0b"]],
  ["LEXICON Root\n😀%0:é0 # ;", "😀0", ["é"]],
])("%j", (text, word, outputs) => expect(compile(text).down(word)).toEqual(outputs));

test.each([
  ["LEXICON Root\ncat #\ndog # ;", 2, /; is missing/],
  ["LEXICON Root\ncat # ;\ndog #", 3, /; is missing/],
  ["LEXICON Root\nice cream # ;", 2, /a form, a continuation/],
  ["LEXICON Root\n\n<a | > # ;", 3, /expected an expression/],
  ["LEXICON Root;\na # ;", 1, /needs a continuation/],
])("%j is an error on line %i", (text, line, message) => {
  const error = errorOf(() => compile(text));
  expect(error.message).toMatch(message);
  expect(error.span && positionOf(error.span).line).toBe(line);
});

test("a missing lexicon loses its entries, or ends the word as in foma, with a warning", () => {
  const text = "LEXICON Root\na Nuon ;\nb # ;";
  expect(warningsOf(text)[0].message).toMatch(/no LEXICON Nuon/);
  expect([compile(text).down("a"), compile(text, { dialect: "foma" }).down("a")]).toEqual([
    [],
    ["a"],
  ]);
});

test("a continuation that lacks its semicolon is warned of", () => {
  expect(warningsOf("LEXICON Root\nA\nB ;\nLEXICON A\na # ;\nLEXICON B\nb # ;")[0].hint).toMatch(
    /; missing/,
  );
});

test("Alphabets declares symbols as Multichar_Symbols does", () => {
  expect(compile("Alphabets\nab c\nLEXICON Root\nabc # ;").alphabet).toEqual(["ab", "c"]);
});

test("text that foma would drop is an error that says how to drop it", () => {
  const text = "LEXICON Root\n[see p.5]\nab # ;\nxy zw # ;";
  expect(errorOf(() => compile(text)).hint).toContain("--dialect foma");
  expect(["ab", "zw"].map((word) => compile(text, { dialect: "foma" }).down(word))).toEqual([
    ["ab"],
    ["zw"],
  ]);
});
