import { expect, test } from "vitest";
import { compile, compileRules, explain, fst } from "../../src/index.js";
import { compileTwolc } from "../../src/twolc.js";

const [NFC, NFD] = ["\u00e9", "e\u0301"];
const [FATHA, SHADDA] = ["\u064e", "\u0651"];
const lexicon = (entries: string) => compile(`LEXICON Root\n${entries}`);

test.each([
  ["a letter is one symbol to ?", "? -> x", NFD, "x"],
  ["a rule for a letter leaves it alone under an accent", "e -> x", `e${NFD}`, `x${NFD}`],
  ["unless the grammar has a use for that accent", 'e -> x .o. "\\u0301" -> 0', NFC, "x"],
  ["a letter that is named stays whole", `${NFC} -> x , "\\u0301" -> 0`, `${NFD}\u00e1`, "xa"],
  ["a tone comes off a named vowel", '"\\u0323" -> 5 || \u00ea _', "\u1ec7", "\u00ea5"],
  ["jamo are seen in a syllable", "\u1100 -> g", "\uac00", "g\u1161"],
  ["each copy is as it was typed", '"\\u0301" -> 0 || _ z', `${NFC}${NFD}`, `${NFC}${NFD}`],
  ["marks are matched in any order", `{${SHADDA}${FATHA}} -> x`, `b${FATHA}${SHADDA}`, "bx"],
  ["a long symbol is matched in any form", `"+P${NFD}" -> x`, `+P${NFC}`, "x"],
])("%s", (_, rule, input, output) => expect(compile(rule).down(input)).toEqual([output]));

test("a lexicon's letters are taken apart only for a rule that could meet their marks", () => {
  const words = lexicon("1:t\u00e1t # ;\n2:t\u025b\u0301 # ;");
  const through = (rules: string) => words.compose(compile(rules)).down("1");
  expect(through("{\u025b\u0301} -> x .o. a -> o")).toEqual(["t\u00e1t"]);
  expect(through('a -> o .o. "\\u0301" -> 0 || o _')).toEqual(["tot"]);
  expect(through('"\\u0301" -> 0 || _ z')).toEqual(["t\u00e1t"]);
});

test.each([false, true])("a lexicon reads a cluster that two entries make, lazy: %s", (lazy) => {
  const text = `LEXICON Root\n1:\uac00 Final ;\n2:\ub0a0 # ;\n3:b${SHADDA} Vowel ;
    LEXICON Final\n:\u11af # ;\nLEXICON Vowel\n:${FATHA} # ;`;
  const words = compile('@lexc"l" .o. x -> y', { readFile: () => text, lazy });
  expect(words.up("\uac08")).toEqual(["1"]);
  expect(words.up(`b${FATHA}${SHADDA}`)).toEqual(["3"]);
});

test("two-level rules copy the lexicon's spelling, and write their own", () => {
  const rules = compileTwolc(`Alphabet ${NFC} t x:${NFC} ${NFC}:e ; Rules "r" ${NFC}:e <=> _ t ;`);
  const words = lexicon(`1:${NFD}x # ;\n2:${NFD}t # ;`).compose(rules);
  expect([words.down("1"), words.down("2")]).toEqual([[NFD + NFC], ["et"]]);
  expect(explain(words, "2").derivations).toHaveLength(1);
});

test("operations on machines compare letters, not spellings", () => {
  const [composed, decomposed] = [fst`${NFC}`, fst`${NFD}`];
  expect(composed.subtract(decomposed).isEmpty()).toBe(true);
  expect(composed.intersect(decomposed).down(NFD)).toEqual([NFD]);
  expect(fst`x -> y || _ ${composed} , ${decomposed} _`.down(`x${NFD}x`)).toEqual([`y${NFD}y`]);
  expect(composed.union(decomposed).complement().down(NFD)).toEqual([]);
  expect(decomposed.substitute(NFC, "x").down("x")).toEqual(["x"]);
  expect(
    compileRules([{ match: composed, replacement: "x", contexts: [{ left: decomposed }] }]).down(
      NFC + NFC,
    ),
  ).toEqual([`${NFC}x`]);
});

test("names, tags and flags are the same in either form", () => {
  const files = {
    "defs.xfst": `define V${NFD} a ;`,
    "words.lexc": `Multichar_Symbols +P${NFC} @P.${NFC}.x@ @R.${NFC}.x@
      LEXICON Root\n@P.${NFC}.x@a N${NFC} ;\nLEXICON N${NFD}\n@R.${NFD}.x@+P${NFD}:@R.${NFD}.x@b # ;`,
  };
  const script = `source defs.xfst\nregex V${NFC} "+P${NFC}" .o. ?* ;\nregex @lexc"words.lexc" .o. V${NFC} -> c ;`;
  expect(compile(script, { readFile: (path) => files[path] }).down(`a+P${NFC}`)).toEqual(["cb"]);
});

test.each([
  ["a -> {oː} .o. oː -> u", true],
  ['{t\u0361s} -> x , "t\u0361s" -> y', true],
  ["{\u025b\u0301} .o. \u025b\u0301 -> x", true],
  ["a -> {aː} .o. oː -> u", false],
  ["a -> oː .o. oː -> u", false],
])("%s is warned of: %s", (text, isWarned) => {
  const messages: string[] = [];
  compile(text, { onWarning: ({ message }) => messages.push(message) });
  expect(messages.filter((one) => one.includes("also has it as"))).toHaveLength(Number(isWarned));
});
