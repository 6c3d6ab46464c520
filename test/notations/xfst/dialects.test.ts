import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { blamedText } from "../../support/errors.js";
import { warningsOf } from "../../support/scripts.js";

describe("where foma and HFST differ", () => {
  const CONFLICTS = [
    ["define C k; regex C?;", "kx", ["kx"], []],
    ["define C k; regex C?;", "C?", [], ["C?"]],
    ['a -> "\\t"', "a", ["\t"], ["\\t"]],
    ["[0 -> x] .o. ?^<3", "", ["x"], ["", "x", "xx"]],
    ["[b <- a || a _].i", "aaa", ["abb"], ["aba"]],
    ["[a -> b] ,, [c -> d]", "ac", ["bd"], ["bc"]],
    ["ε a", "a", [], ["a"]],
    ["a:b -> ... x", "a", ["bx"], ["a"]],
    ["regex X a | b;\nsubstitute symbol NOTHING for X", "NOTHINGa", [], ["NOTHINGa"]],
    ["define D k m;\nregex X ?;\nsubstitute defined D for X", "kmk", [], ["kmk"]],
    ["regex a; regex b; regex c; regex d;\nrotate\nconcatenate", "abcd", ["abcd"], []],
    ["regex a; regex b:c;\nsigma net\npop", "b", ["c"], []],
    ['"@P.F.x.y@" a', "a", ["a"], []],
    ["LEXICON Root\na:B ;\nLEXICON B\nc # ;", "ac", ["c"], []],
    ["LEXICON Root\na: b # ;", "a", ["b"], []],
    ["LEXICON Root\na # ;\nEND\nb # ;", "b", [], ["b"]],
    ["Multichar_Symbols +P10\nLEXICON Root\na+P10 # ;", "a+P10", ["a+P10"], []],
    ["LEXICON Root\n@0@a # ;", "a", ["a"], []],
  ] as const;

  test.each(CONFLICTS)("%s on %s", (text, word, inHfst, inFoma) => {
    expect(compile(text).down(word)).toEqual(inHfst);
    expect(compile(text, { dialect: "hfst" }).down(word)).toEqual(inHfst);
    expect(compile(text, { dialect: "foma" }).down(word)).toEqual(inFoma);
    expect(compile(text, { fileName: "g.foma" }).down(word)).toEqual(inFoma);
  });

  test.each(CONFLICTS)("%s warns once, unless a dialect is chosen", (text) => {
    expect(warningsOf(text).map((warning) => warning.hint)).toEqual([
      expect.stringContaining("--dialect"),
    ]);
    expect(warningsOf(text, { dialect: "hfst" })).toEqual([]);
  });

  test.each([
    ['"@N.F.x@" a "@D.F.y@"', "a", ["a"], []],
    ['a "@E.F.G@"', "a", [], ["a"]],
    ['[a "@P.F.x@" b] & ?*', "ab", [], ["ab"]],
    ['[a "@P.F.x@" b | c] - [a ? b]', "ab", ["ab"], []],
    ["regex X a;\nsubstitute symbol 0 for X", "a", [], ["a"]],
    ["read text pairs", "ab", ["ac"], []],
    ["read text gaps", "", [""], []],
    ["read spaced-text entries", "km", ["km"], ["pq"]],
  ])("%j on %j follows foma, with a warning", (text, word, inHfst, inFoma) => {
    const files: Record<string, string> = {
      pairs: "ab:c\n",
      gaps: "a\n\nb\n",
      entries: "k m\np q\n\nr\n",
    };
    const readFile = (path: string) => files[path];
    const [hfst, foma, unchosen] = (["hfst", "foma", undefined] as const).map((dialect) =>
      compile(text, { dialect, readFile }).down(word),
    );
    expect([hfst, foma, unchosen]).toEqual([inHfst, inFoma, inFoma]);
    expect(warningsOf(text, { readFile }).map(({ hint }) => hint)).toEqual([
      expect.stringContaining("--dialect"),
    ]);
  });

  test.each(["\u200b", "\u2009", "\u3000", "\u00a0"])(
    "%j is a symbol, as in both, with a warning",
    (space) => {
      const dialect = space === "\u00a0" ? "hfst" : undefined;
      expect(compile(`a ${space} b`, { dialect }).down(`a${space}b`)).toEqual([`a${space}b`]);
      expect(warningsOf(`a ${space} b`, { dialect })[0].message).toContain("invisible");
    },
  );

  test("foma skips a command that finds the stack empty", () => {
    expect(warningsOf("pop\nprint size\nregex a;", { dialect: "foma" })).toHaveLength(2);
  });

  test("foma takes a context with no _ for none", () => {
    expect(compile("a -> b || c", { dialect: "foma" }).down("a")).toEqual(["b"]);
  });

  test("a quoted name is always a symbol", () => {
    expect(compile('define A b; regex "A";').down("A")).toEqual(["A"]);
  });

  test("a combining mark joins its letter only in foma", () => {
    expect(compile("a -> b").down("a\u0331")).toEqual(["b\u0331"]);
    expect(compile("a -> b", { dialect: "foma" }).down("a\u0331a")).toEqual(["a\u0331b"]);
  });
});

test.each([
  ['"\\" -> x', "\\", "x"],
  ['"\\u00e9" -> x', "é", "x"],
  ["[. .] -> x || .#. __ a", "a", "xa"],
  ["[. 0 .] -> x || [.#.] _", "a", "xa"],
  ["{a b} -> x", "a b", "x"],
  ["[a:b]:c", "a", "c"],
  ["a:b ∘ b:c", "a", "c"],
  ["¬a", "b", "b"],
  ["a\u00a0->\u00a0b", "a", "b"],
  ["[ a | \u00a0 | b ] -> x", "\u00a0", "x"],
  ["define Vokál á; regex Vokál;", "á", "á"],
])("%s is accepted", (text, word, output) => expect(compile(text).down(word)).toEqual([output]));

describe("composed and decomposed spellings", () => {
  const forms = ["NFC", "NFD"];
  const grammar = "[é -> i || f _] .o. [{thé} -> {chai}] .o. [e -> 0] .o. [한 -> h]";

  describe.each([undefined, "foma"] as const)("in the dialect %s", (dialect) => {
    test.each(forms.flatMap((a) => forms.map((b) => [a, b])))(
      "a grammar in %s reads input in %s",
      (grammarForm, inputForm) => {
        const machine = compile(grammar.normalize(grammarForm), { dialect });
        const input = "café thé née 한".normalize(inputForm);
        expect(machine.down(input)).toEqual(["cafi chai né h".normalize(inputForm)]);
      },
    );
  });

  test("files may differ in form", () => {
    const readFile = () => "café\n".normalize("NFD");
    expect(compile('@txt"words" .o. é -> e', { readFile }).down("café")).toEqual(["cafe"]);
  });

  test("a grammar that spells a mark itself sees it in either form", () => {
    const machine = compile('"\\u0301" -> 0 || a _');
    expect(machine.down("áé")).toEqual(["aé"]);
    expect(machine.down("a\u0301e\u0301")).toEqual(["ae\u0301"]);
  });

  test("a grammar that has both forms tells them apart", () => {
    expect(compile("é -> x , {e\u0301} -> y").down("ée\u0301")).toEqual(["xy"]);
  });

  test("normalize overrides this", () => {
    expect(compile("é -> x", { normalize: "none" }).down("e\u0301")).toEqual(["e\u0301"]);
    expect(compile("?*", { normalize: "nfc" }).down("e\u0301")).toEqual(["é"]);
    expect(compile("é -> x", { normalize: "nfd" }).down("éá")).toEqual(["xa\u0301"]);
  });

  test.each(["ą́", "a\u0328\u0301", "क़ि", "\u0301", "ệ", "e\u0302\u0323", "👩‍👧", "각", "\u212b"])(
    "{%s} accepts itself",
    (word) => {
      for (const dialect of [undefined, "foma"] as const)
        expect(compile(`{${word}}`, { dialect }).down(word)).toEqual([word]);
    },
  );
});

test("a symbol that only the other side needs does not change how input is cut", () => {
  expect(compile("[x -> sh] .o. [s -> z]").down("shx")).toEqual(["zhsh"]);
  expect(compile("[\\sh]*").down("sh")).toEqual([]);
});

describe("warnings", () => {
  test.each([
    ["define A a\ndefine B b;\nregex A;", "define", /; missing/],
    ["define Vowel a|e; regex p -> b || Vowle _;", "Vowle", /did you mean Vowel/],
    ["regex Later; define Later a;", "Later", /only later/],
    ["p -> b || Vowel _", "Vowel", /nothing of that name/],
    ["sh -> x", "sh", /\{sh\}/],
    ["a -> b || c .#. _", "a -> b", /never apply/],
    ["[a & b] -> c", "[a & b] -> c", /never apply/],
    ["a -> b .o. a -> c", "a -> c", /never apply/],
    ["a .o. b", "a .o. b", /empty/],
    ["a -> b || c::1 _", "c::1", /ignored/],
    ["a -> || c _", "a ->", /-> 0/],
    ["a → b", "→", /->/],
    ["“a” -> b", "“a”", /typographic/],
    ["regex a", "", /; is missing/],
  ])("%s", (text, fault, words) => {
    const [warning] = warningsOf(text);
    expect(blamedText(warning)).toBe(fault);
    expect(`${warning.message} ${warning.hint}`).toMatch(words);
  });

  test.each([
    '"sh" -> x .o. x -> sh',
    "aa | ae | ah | ao | ch | sh",
    "%+Pl -> s",
    "a -> b .o. c -> a .o. a -> d",
    "define R a -> c; regex [a -> b .o. R] | [?* .o. R];",
    "define Nothing ~$[]; regex a | Nothing;",
    "a b @-> , a @-> x",
  ])("%s has none", (text) => expect(warningsOf(text)).toEqual([]));
});
