import { describe, expect, test } from "vitest";
import { compile, explain, fst, Transducer } from "../../src/index.js";
import { helpOn } from "../../src/notations/xfst/help.js";
import { blamedText, errorOf } from "../support/errors.js";

const pairsOf = (machine: Transducer) =>
  Array.from(machine.paths(), ({ upper, lower }) =>
    upper === lower ? upper : `${upper}:${lower}`,
  ).sort();

test.each([
  ["_upcase({straße} | {ﬁn} | {𐐨1})", "STRASSE FIN 𐐀1"],
  ["_downcase({İX} | {ẞ})", "i\u0307x ß"],
  ["_downcase({ΟΔΟΣ} | {ΣΑΣΑ} | Σ | {ΑΣ'Α} | {Α'Σ.} | {1Σ})", "οδος σασα σ ασ'α α'ς. 1σ"],
  ["_capitalize({mcDonald} | {1st} | {élan} | 0)", "McDonald 1st Élan "],
  ["_anycase({a1B})", "a1b a1B A1b A1B"],
  ["_anycase(ß | ǆ)", "ß SS Ss ǆ ǅ Ǆ"],
  ["_anycase(Σ)", "Σ σ ς"],
  ["_toupper({aß} | b:c)", "aß:ASS b:C"],
  ["_tolower({ΟΣ} | B:C)", "ΟΣ:ος B:c"],
  // Each side is a string of its own.
  ["_upcase(ß:x a:0)", "SSA:X"],
  ["_capitalize(a:0 b c)", "Abc:Bc"],
  ["_downcase(Α Σ 0:Α)", "ας:ασα"],
  ["_anycase(a:b c)", "ac:bc ac:Bc Ac:bc Ac:Bc aC:bC aC:BC AC:bC AC:BC"],
  // Tags stay and are passed over, but a long symbol of letters is text.
  ['_upcase({cat} "+Noun":s "<pl>")', "CAT+Noun<pl>:CATS<pl>"],
  ['_capitalize("<b>" {cat})', "<b>Cat"],
  ['_downcase({ΟΣ} "+N" | {ΟΣ} "+N" Α)', "ος+N οσ+Nα"],
  ['_upcase("ch" | "ɛ\u0301" | "oː")', "CH Ɛ\u0301 Oː"],
  ['_capitalize("ch" a)', "Cha"],
  ["_upcase({e\u0301})", "E\u0301"],
  ["_capitalize({e\u0301e\u0301})", "E\u0301e\u0301"],
])("%s", (text, expected) => {
  expect(pairsOf(compile(text))).toEqual(expected.split(" ").sort());
});

// From UnicodeData.txt and SpecialCasing.txt.
test.each([
  ["ǆ", "ǅ"],
  ["Ǆ", "ǅ"],
  ["ǉ", "ǈ"],
  ["ǳ", "ǲ"],
  ["ß", "Ss"],
  ["ﬃ", "Ffi"],
  ["ŉ", "\u02bcN"],
  ["և", "Եւ"],
  ["ǰ", "J\u030c"],
  ["\u0390", "\u0399\u0308\u0301"],
  ["\u1fb3", "\u1fbc"],
  ["\u1f80", "\u1f88"],
  ["\u1fb2", "\u1fba\u0345"],
  ["\u1fb7", "\u0391\u0342\u0345"],
  ["\u1f71", "\u1fbb"],
  ["ა", "ა"],
])("the title case of %s is %s", (letter, title) => {
  expect(pairsOf(Transducer.words([letter]).capitalize())).toEqual([title]);
});

test("a language stays a language, and a long letter one symbol", () => {
  expect(compile("_anycase({straße})").isAcceptor()).toBe(true);
  expect(compile('_upcase("ɛ\u0301" "ch" ß)').alphabet).toEqual(["CH", "S", "Ɛ\u0301"]);
});

test("flags keep their names and their force", () => {
  const machine = compile('_capitalize(["@P.num.pl@" a | b] "@R.num.pl@" s)');
  expect(pairsOf(machine)).toEqual(["As"]);
  expect(machine.upcase().alphabet).toContain("@R.num.pl@");
});

test("a weight counts once, and strings that fall together keep the lightest", () => {
  expect(compile("_toupper(ß::2 a::1)").lookup("ßa")).toMatchObject({ weights: [3] });
  expect(compile("_upcase(a::2 | A::5)").lookup("A")).toMatchObject({ weights: [2] });
});

describe("?", () => {
  test("still covers the letters that are written", () => {
    expect(compile("_toupper(a:b | ? ?)").down("Bb")).toEqual(["BB"]);
    expect(compile("_toupper(?)*").up("K1")).toEqual(["K1", "k1"]);
  });

  test("loses the letters that change", () => {
    const [upper, capital] = ["_upcase(?*)", "_capitalize(?*)"].map((text) => compile(text));
    expect(["Я1字", "Яя"].flatMap((word) => upper.down(word))).toEqual(["Я1字"]);
    expect(["Яя", "яЯ", "ǅ", "Ǆ"].flatMap((word) => capital.down(word))).toEqual(["Яя", "ǅ"]);
  });

  test("passes the tags of another machine, and reads its letters in any spelling", () => {
    const machine = compile('x:{e\u0301n} 0:"+Noun" .o. _toupper(?)*');
    expect(machine.down("x")).toEqual(["ÉN+Noun"]);
  });

  test("hands its letters to a later rule", () => {
    expect(compile("_toupper(?)* .o. É -> x").down("ée\u0301e")).toEqual(["xxE"]);
    expect(compile('_tolower(?*) .o. "\\u0301" -> 0').down("ÉÑ")).toEqual(["eñ"]);
  });

  test("paired with ? is refused", () => {
    const error = errorOf(() => compile("a _upcase(?:?)"));
    expect([error.message, blamedText(error)]).toEqual([
      expect.stringContaining("too many letters"),
      "_upcase(?:?)",
    ]);
  });
});

test("a class keeps its ranges, but for the letters that change", () => {
  const machine = Transducer.chars(/\p{L}/u).toUpper();
  expect(["я", "字", "𐐨", "1"].map((word) => machine.down(word))).toEqual([
    ["Я"],
    ["字"],
    ["𐐀"],
    [],
  ]);
  expect(machine.alphabet.length).toBeLessThan(4000);
  expect(pairsOf(compile('_capitalize(@chars"a-b"^2)'))).toEqual(["Aa", "Ab", "Ba", "Bb"]);
});

test("a context may be recased, with its edge", () => {
  const rule = compile("x -> y || _capitalize(.#. a) _");
  expect(["Ax", "ax", "AAx"].flatMap((word) => rule.down(word))).toEqual(["Ay", "ax", "AAx"]);
});

test.each([
  ["upcase", "_upcase"],
  ["downcase", "_downcase"],
  ["capitalize", "_capitalize"],
  ["anycase", "_anycase"],
  ["toUpper", "_toupper"],
  ["toLower", "_tolower"],
] as const)("%s is %s, which the shell describes", (method, name) => {
  expect(pairsOf(compile("a:b C:D")[method]())).toEqual(pairsOf(compile(`${name}(a:b C:D)`)));
  expect(helpOn(name)).toContain(`${name}(A)`);
});

test("a template recases its values", () => {
  expect(fst`_anycase(${["él", "o+"]}) -> x`.down("ÉL O+ él")).toEqual(["x x x"]);
});

test("a script's own function of the same name wins", () => {
  expect(pairsOf(compile("define _upcase(X) X X ; regex _upcase(a) ;"))).toEqual(["aa"]);
  expect(pairsOf(compile("define _upcase(X, Y) Y X ; regex _upcase(a, b) ;"))).toEqual(["ba"]);
});

test("explain follows a word through a method's result", () => {
  const [{ changes }] = explain(fst`[a:b c]* .o. b -> d`.capitalize(), "Ac").derivations;
  expect(changes.map(({ after }) => after)).toEqual(["ac", "bc", "dc", "Dc"]);
});

test("a wrong number of arguments is an error", () => {
  expect(errorOf(() => compile("_upcase(a, b)")).message).toContain("takes 1 argument");
});

test("explain follows a word through a recased rule", () => {
  const machine = compile("define Voice t -> d || a _ ; regex _toupper(Voice) ;");
  const [{ changes }] = explain(machine, "at").derivations;
  expect(changes.map(({ step, after }) => [step.name, after])).toEqual([
    ["Voice", "ad"],
    ["_toupper", "AD"],
  ]);
});
