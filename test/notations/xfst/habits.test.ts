/** What people bring from textbooks and regular expressions, and the slips of a first lexicon. */
import { expect, test } from "vitest";
import { compile, CompileCache, type Diagnostic, RulecError } from "../../../src/index.js";
import { warningsOf } from "../../support/scripts.js";

function messagesOf(text: string, options = {}): Diagnostic[] {
  const messages: Diagnostic[] = [];
  try {
    compile(text, { ...options, onWarning: (warning) => messages.push(warning) });
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    messages.push(error);
  }
  return messages;
}

const marked = ({ span }: Diagnostic) => span?.source.text.slice(span.start, span.end);
const lexicon = (text: string) => `LEXICON Root\n${text}\n`;

// The mistake, the text that is pointed at, part of the hint, the mended grammar, and what that does.
test.each([
  ["p -> b || _ #", "#", ".#.", "p -> b || _ .#.", "pap", "pab"],
  ["p -> b || # _", "#", ".#.", "p -> b || .#. _", "pap", "bap"],
  ["p -> b || _ [t | #]", "#", ".#.", "p -> b || _ [t | .#.]", "pap", "pab"],
  ["define A p -> b || _ # ;\nregex A ;", "#", ".#.", "p -> b || _ .#.", "pap", "pab"],
  ["regex p -> b || _ # ;", "#", ".#.", "p -> b || _ .#.", "pap", "pab"],
  ["t -> d || {a,e} _", "{a,e}", "[a | e]", "t -> d || [a | e] _", "etit", "edit"],
  ["{p, sh} -> x", "{p, sh}", "[p | {sh}]", "[p | {sh}] -> x", "shap", "xax"],
  ["p > b", ">", "->", "p -> b", "pa", "ba"],
  ["p > b / a _ a", ">", "||", "p -> b || a _ a", "papa", "paba"],
  ["p -> b / a _ a", "/", "||", "p -> b || a _ a", "papa", "paba"],
  ["p -> b | a _ a", "_", "||", "p -> b || a _ a", "papa", "paba"],
  ["p --> b", "-->", "->", "p -> b", "pa", "ba"],
  ["p => b", "=>", "->", "p -> b", "pa", "ba"],
  ["h -> Ø", "Ø", " 0", "h -> 0", "aha", "aa"],
  ["h -> ∅", "∅", " 0", "h -> 0", "aha", "aa"],
  ["Ø -> e || s _ t", "Ø", "[..]", "[..] -> e || s _ t", "st", "set"],
  ["[a-c]+ @-> x", "-", "[a|b|c]", "[a|b|c]+ @-> x", "abcd", "xd"],
  ["[0-2] -> x", "-", "[%0|1|2]", "[%0|1|2] -> x", "03", "x3"],
  ["[aei] -> x", "aei", "[a | e | i]", "[a | e | i] -> x", "be", "bx"],
  ["[^a] -> x", "^", "\\[", "\\[a] -> x", "ab", "ax"],
  ["a -> b || _ $", "$", ".#.", "a -> b || _ .#.", "aa", "ab"],
  ["a{2,3}", "{2,3}", "^{2,3}", "a^{2,3}", "aa", "aa"],
  ["[0|1|2]+ @-> N", "0", "%0", "[%0|1|2]+ @-> N", "a102", "aN"],
  ["0 -> z, 1 -> o, 2 -> t", "0", "%0", "%0 -> z, 1 -> o, 2 -> t", "10", "oz"],
  ["a -> b .o b -> c", ".", ".o.", "a -> b .o. b -> c", "a", "c"],
  ["a -> b .0. b -> c", ".", ".o.", "a -> b .o. b -> c", "a", "c"],
  ["[a -> b] [b -> c]", "[a -> b] [b -> c]", ".o.", "[a -> b] .o. [b -> c]", "a", "c"],
  [
    "define Twice(X) X X ;\nregex Twcie(a) ;",
    "Twcie",
    "Twice",
    "define Twice(X) X X ;\nregex Twice(a) ;",
    "aa",
    "aa",
  ],
  [
    lexicon("cat Nmu ;\nLEXICON Num\n# ;"),
    "Nmu",
    "Num",
    lexicon("cat Num ;\nLEXICON Num\n# ;"),
    "cat",
    "cat",
  ],
  [
    lexicon("cat # ; # a pet\ndog # ;"),
    "#",
    "!",
    lexicon("cat # ; ! a pet\ndog # ;"),
    "dog",
    "dog",
  ],
  [
    lexicon("cat+Pl:cats # ;\ndog+Pl:dogs # ;"),
    "+Pl",
    "Multichar_Symbols",
    `Multichar_Symbols +Pl\n${lexicon("cat+Pl:cats # ;")}`,
    "cat+Pl",
    "cats",
  ],
  [
    `Multichar_Symbols @P.CASE.x@ @R.CAES.x@\n${lexicon("@P.CASE.x@a@R.CAES.x@ # ;")}`,
    "CAES",
    "CASE",
    `Multichar_Symbols @P.CASE.x@ @R.CASE.x@\n${lexicon("@P.CASE.x@a@R.CASE.x@ # ;")}`,
    "a",
    "a",
  ],
  [
    'regex {ka} "@P.F.x@" {ta} .o. t -> d || a _ ;',
    "t -> d || a _",
    "set flag-is-epsilon ON",
    'set flag-is-epsilon ON\nregex {ka} "@P.F.x@" {ta} .o. t -> d || a _ ;',
    "kata",
    "kada",
  ],
])(
  "%j gets one message, which leads to the right grammar",
  (mistake, cause, hint, mended, word, output) => {
    const messages = messagesOf(mistake);
    expect(messages.map(marked)).toEqual([cause]);
    expect(messages[0].hint).toContain(hint);
    expect(warningsOf(mended)).toEqual([]);
    expect(compile(mended).down(word)).toEqual([output]);
  },
);

test.each([
  "regex a -> b || c _ # after c\n;",
  "regex [a | b # | c\n] ;",
  "{a, and b} | {1,000}",
  "Ø -> ø , Æ -> æ",
  "{ten}:[1 %0] | {and}:0 | 1 | 0",
  "define A a|b ; define B b ;\nregex A-B | [A > B] | A(B) ;",
  "a(b) | [a|b|c] - c",
  "a => b _",
  "a -> b/c || d _",
  'regex {ka} "@P.F.x@" {ta} .o. k -> g || _ a ;',
  'regex "@U.N1.a@" "@U.N2.a@" "@D.Other@" ;',
  `Multichar_Symbols +N +\n${lexicon("cat+N:cat # ;\ncat+A:cat # ;\n# # ;")}`,
])("%j is left in peace", (text) => {
  expect(messagesOf(text).map(({ message }) => message)).toEqual([]);
});

test.each(["Foo(a)", "_foo(a)", "(∀x)(x ∈ a)", '"@_UNKNOWN_SYMBOL_@"'])("%s is refused", (text) => {
  expect(() => compile(text)).toThrow(RulecError);
});

test("a repeated LEXICON is warned of in foma's dialect too", () => {
  const text = lexicon("A ;\nLEXICON A\na # ;\nLEXICON A\nb # ;");
  expect(warningsOf(text, { dialect: "foma" }).map(marked)).toEqual(["A"]);
});

test("what follows from a mistake is not warned of, with a cache or without", () => {
  const text = `define Words Stems ;
    define None Words .o. a ;
    regex None .o. a -> b .o. c -> d ;
    regex x .o. y ;`;
  const cache = new CompileCache();
  for (const options of [{}, { cache }, { cache }])
    expect(warningsOf(text, options).map(marked)).toEqual(["Stems", "x .o. y"]);
});

test("repeats are summed up after five", () => {
  const text = lexicon(Array.from({ length: 20_000 }, (_, at) => `a Next${at} ;`).join("\n"));
  const messages = warningsOf(text).map(({ message }) => message);
  expect(messages).toHaveLength(6);
  expect(messages[5]).toMatch(/Next5.*and 19,994 more like this/);
});
