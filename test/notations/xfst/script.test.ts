import { describe, expect, test } from "vitest";
import { compile, formatDiagnostic } from "../../../src/index.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { printedBy } from "../../support/scripts.js";

const lines = (text: string) => text.replaceAll(" / ", "\n");
const YES = "1 (1 = TRUE, 0 = FALSE)";
const NO = "0 (1 = TRUE, 0 = FALSE)";

// The expected lines are what foma or hfst-xfst prints, in rulec's order.
test.each([
  ["regex a b; / regex c; / concatenate net / words", ["cab"]],
  ["regex b:c; / regex a:b; / compose net / pairs", ["a\tc"]],
  ["regex a; / regex b; / crossproduct net / print pairs", ["b\ta"]],
  ["regex a; / regex a|b; / minus net / words", ["b"]],
  ["regex a; regex b; regex c; / union / print words", ["a", "b", "c"]],
  ["regex a|b; / regex b|c; / intersect net / words", ["b"]],
  ["regex a; / regex b; / regex c; / rotate stack / words / pop stack / words", ["a", "b"]],
  ["regex a; / regex b; / turn stack / words / clear stack; / print stack", ["a"]],
  [
    "regex a:b c | d:0; / words / upper-words / print lower-words",
    ["d:0", "a:bc", "d", "ac", "", "bc"],
  ],
  ["regex a:b c; / down ac / down q / apply up bc", ["bc", "???", "ac"]],
  [
    "regex a:b; / apply down / a / c / END; / echo done # not a comment",
    ["b", "???", "done # not a comment"],
  ],
  ["regex a:b c; / invert net / reverse net / upper-side net / words", ["cb"]],
  [
    "regex a; / define X / regex X X; / define Y; / push Y / push defined X / concatenate / words",
    ["aaa"],
  ],
  ["regex z; / define X / a b ; / regex X; / words", ["ab"]],
  ["def F(X, Y) X G(Y) X; / def G(X) X X; / re F(a, b c); / words", ["abcbca"]],
  ["define F(X) X; / define F(X,Y) X .o. Y; / regex F(F(a), a -> b , c -> d); / pairs", ["a\tb"]],
  ["define my_name a; / define +cons b; / regex my_name %+cons; / words", ["ab"]],
  ["define A a; / undefine A / regex A; / words", ["A"]],
  ["regex a:b c; / substitute symbol x for a / substitute symbol 0 for c / pairs", ["x\tb"]],
  [
    'define Y y y; / regex a:b d; / substitute defined Y for "b" / substitute defined Y for d / pairs',
    ["ayy\tyyyy"],
  ],
  ["regex a:b c; / substitute label x:y z for a:b / words", ["x:yc", "zc"]],
  [
    'regex "ab":"cde" x; / letter machine / write att',
    ["0\t1\ta\tc", "1\t2\tb\td", "2\t3\t@0@\te", "3\t4\tx\tx", "4"],
  ],
  ["regex a:b c; / label net / words / sigma net / words", ["a:b", "c", "a", "b", "c"]],
  ["regex a; / test null / test non-null / test identity / test functional", [NO, YES, YES, YES]],
  ["regex a:0 0:b; / regex a:b; / test equivalent / union / test unambiguous", [YES, NO]],
  ["regex a a | b+ c c; / print shortest-string / print sigma", ["aa", "Sigma: a b c", "Size: 3."]],
  ["regex a*; / print words 3", ["", "a", "aa"]],
  ["reg a:b; / inv net / pri upp / app dow b", ["b", "a"]],
  ["echo a / quit / echo b", ["a"]],
  [
    'regex 0:"^[" c:"{" a t:b 0:"}" 0:"^" 0:2 0:"^]" b; / compile-replace lower / pairs',
    ["catb\tababb"],
  ],
  ['regex "^[":0 a:x "|":0 b:0 "^]":0; / compile-replace upper / pairs', ["a\tx", "b\tx"]],
  ["regex a -> b || c _ ,, d _ ; / down cada", ["cbdb"]],
])("%s", (script, printed) => expect(printedBy(lines(script))).toEqual(printed));

test.each([
  [
    "_eq([%< [a|b] (c) %> %< \\[%<|%>]* %>], %<, %>)",
    "{<a><a>} | {<b><b>} | {<ac><ac>} | {<bc><bc>}",
  ],
  ["_notid(a | a:b | c:d | e | f:0 0:f)", "a | c"],
  ["_isfunctional(a)", "0"],
  ["_isidentity(a:b)", "\\?"],
  ["_isunambiguous(a:b | a:0 0:b)", "\\?"],
  ["_ambdom(a:b | a:c | d | e 0:f* | g:0 0:h | 0:h g:0)", "a | e | g"],
  ["_ambpart(a:b | a:c | d)", "a:b | a:c"],
  ["_unambpart(a:b | a:c | d)", "d"],
  ["_loweruniq(a:b | a:c | d:e)", "a:a | a:b | d:c"],
  ["_allfinal(a b)", "(a (b))"],
  ["_flatten(a:b c:0 d, e)", "{abcedd}"],
  ["_sublabel(a b, a, x y)", "{xyb}"],
  ["_close(a | ?)", "a"],
  ["_marktail(a b, x)", "0 | a | {abx}"],
  ["_addfinalloop(a b, x)", "a b x*"],
  ["_addnonfinalloop(a b, x)", "x* a x* b"],
  ["_addloop(a b, x)", "x* a x* b x*"],
  ["_leftrewr(a b, a:x)", "a -> x || .#. a b _"],
  ['_lm("ab")', "a b"],
  ["[a b c] /// [c]", "a b"],
  ["[a] \\\\\\ [a b]", "b"],
])("%s is %s", (call, same) => {
  expect(compile(call, { dialect: "foma" }).equivalent(compile(same))).toBe(true);
});

describe("files", () => {
  const files = () => ({
    "words.txt": "ab\n\nc d\n",
    "spaced.txt": "a b +N\nx 0 y\n\nc %0\n",
    "rule.re": "a -> b ;",
    "dir/outer.xfst": "source inner.xfst\n",
    "dir/inner.xfst": 'regex @txt"words.txt";',
  });

  test.each([
    ["read text words.txt / words", ["ab", "c d"]],
    ["read spaced-text spaced.txt / pairs", ["c0\tc0", "ab+N\txy"]],
    ['regex @stxt"spaced.txt".u .o. @re"rule.re"; / down ab+N', ["bb+N"]],
    ["source dir/outer.xfst / words", ["ab", "c d"]],
    [
      "regex a; / regex b; / save stack s.fst / clear / load stack s.fst / words / pop / words",
      ["b", "a"],
    ],
    ['regex a::2; / save stack s.fst / regex @"s.fst" b; / down ab', ["ab\t2"]],
    [
      "define A a; / define B b; / save defined d.fst / undefine A B / load defined d.fst / regex A B; / words",
      ["ab"],
    ],
    ["regex \\a; / write att > m.att / read att m.att / down a / down b", ["???", "b"]],
    ['regex a:b; / write prolog m.pl / regex @pl"m.pl".i; / down b', ["a"]],
    ["regex a|b; / print words > out.txt / read text out.txt / down b", ["b"]],
    ["regex a:b; / apply down < words.txt", ["???", "???"]],
  ])("%s", (script, printed) => expect(printedBy(lines(script), files())).toEqual(printed));

  test("a script that is only compiled can load what it saved", () => {
    expect(compile(lines("regex a; / save stack t.fst / clear / load t.fst")).down("a")).toEqual([
      "a",
    ]);
  });

  test("an error in an included file names that file", () => {
    const error = errorOf(() => printedBy("source b.xfst", { "b.xfst": "\nregex [a;" }));
    expect(formatDiagnostic(error)).toMatch(/^b\.xfst:2:7: /);
  });
});

test.each([
  ["regex a; / apply med a", /apply med/, "apply med"],
  ["regex a; / frobnicate net", /frobnicate/, "frobnicate"],
  ["regex a; / system ls", /refused/, "system"],
  ["regex a; / com net", /could be/, "com net"],
  ["regex a; / pop / pop", /empty/, "pop"],
  ["source none.xfst", /none\.xfst/, "source none.xfst"],
  ["define F(X) X; / regex F(a, b);", /takes 1/, "F(a, b)"],
  ["regex a; / assert test null", /fails/, "assert test null"],
  ["regex a; / set obey-flags maybe", /ON or OFF/, "maybe"],
  ["regex a; / invert net twice", /end of the command/, "twice"],
])("%s is an error", (script, message, fault) => {
  const error = errorOf(() => compile(lines(script), { readFile: () => undefined }));
  expect(error.message).toMatch(message);
  expect(blamedText(error)).toBe(fault);
});

test.each(["up -> x", "re -> x", "read | b", "a |\nre b", "set pop"])(
  "%j is an expression, not a script",
  (text) => {
    expect(compile(text).isEmpty()).toBe(false);
  },
);

describe("limits", () => {
  test.each([
    ["200,000 brackets", `${"[".repeat(200_000)}a${"]".repeat(200_000)}`],
    ["200,000 prefixes", `${"~".repeat(200_000)}a`],
    ["200,000 suffixes", `a${"*".repeat(200_000)}`],
    ["a huge count", "a^99999999999"],
    ["counts that multiply", "[a^100000]^100000"],
    ["a function that calls itself", "define F(X) F(X X*); regex F(a);"],
    [
      "deep nesting in deep calls",
      `define F(X) ${"[a ".repeat(450)}F(X)${"]".repeat(450)}; regex F(a);`,
    ],
    ["a file that includes itself", "source self"],
    ["an expression that includes itself", '@re"self.re"'],
  ])("%s", (_, text) => {
    const error = errorOf(() => compile(text, { readFile: () => text }));
    expect(error.kind).toBe("limit");
    expect(formatDiagnostic(error).length).toBeLessThan(600);
  });

  test("nesting up to the limit works", () => {
    expect(compile(`${"[a ".repeat(499)}b${"]".repeat(499)}`).stateCount).toBe(501);
  });
});

test("a script reads twolc in a program that imports nothing but compile", () => {
  const readFile = () => 'Alphabet a b ; Rules "r" a:b <=> _ .#. ;';
  expect(compile('@twolc"r"', { readFile }).down("aa")).toEqual(["ab"]);
});
