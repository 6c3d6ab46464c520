import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  compile,
  type Direction,
  readMachine,
  type Token,
  Transducer,
  writeMachine,
} from "../../src/index.js";
import { Lookup } from "../../src/lookup/lookup.js";
import { Prefixes } from "../../src/lookup/scan/prefixes.js";
import { load } from "../../src/runtime.js";
import { compileTwolc } from "../../src/twolc.js";
import { grammar, scriptOf } from "../support/grammars.js";
import { seeded } from "../support/property.js";

type Analyser = Pick<Transducer, "tokens">;

/** Each token as `text/output/output`. */
const shown = (machine: Analyser, text: string, direction?: Direction) =>
  Array.from(machine.tokens(text, { direction }), (one) => [one.text, ...one.outputs].join("/"));

const lexicon = (...forms: string[]) => Transducer.words(forms);

test("a token has its place, its text, and its outputs with their weights", () => {
  const machine = compile("{cat+N}:{cat}::2 | {cat+V}:{cat}::1 | {stop}:{.}");
  expect([...machine.tokens("😀 cat,\r\n𐐨𐐨.")]).toEqual([
    { start: 3, end: 6, text: "cat", outputs: ["cat+V", "cat+N"], weights: [1, 2] },
    { start: 9, end: 13, text: "𐐨𐐨", outputs: [], weights: [] },
    { start: 13, end: 14, text: ".", outputs: ["stop"], weights: [0] },
  ]);
  expect(shown(machine, "cat+N", "down")).toEqual(["cat+N/cat"]);
});

test.each([
  ["ad hoc ad hock", ["ad hoc/ad hoc", "ad/ad", "hock"]],
  ["ad\nhoc ad  hoc", ["ad/ad", "hoc", "ad/ad", "hoc"]],
  ["e.g.ad e.g", ["e.g./e.g.", "ad/ad", "e", "./.", "g"]],
  ["bad adder ad2 ad\u0301 ad\u200cad", ["bad", "adder", "ad2", "ad\u0301", "ad\u200cad"]],
  ["ad's ad'so", ["ad/ad", "'s/'s", "ad/ad", "so"]],
  ["\ud800ad \u0301ad .\u0301", ["ad/ad", "ad/ad"]],
  ["", []],
])("the longest match that ends with a word, in %j", (text, tokens) => {
  expect(shown(lexicon("", "ad", "ad hoc", "e.g.", ".", "'s"), text)).toEqual(tokens);
});

test.each([
  ["Cat", "cat"],
  ["CAT", "cat"],
  ["cAT"],
  ["CaT"],
  ["paris"],
  ["PARIS", "Paris"],
  ["Bill", "Bill", "bill"],
  ["NEW YORK", "New York"],
  ["Ad Hoc", "ad hoc"],
  ["The USA", "the USA"],
  ["ANKARA'DA", "Ankara'da"],
  ["İyi", "iyi"],
  ["IŞIK", "ışık"],
  ["ΣΟΦΟΣ", "σοφος"],
  ["E\u0301TÉ", "été"],
  ["𐐀𐐨", "𐐨𐐨"],
  ["ǅak", "ǆak"],
])("%s is read in other cases", (text, ...outputs) => {
  const machine = lexicon(
    ...["cat", "Paris", "Bill", "bill", "New York", "ad hoc", "the USA", "Ankara'da"],
    ...["iyi", "ışık", "σοφος", "été", "𐐨𐐨", "ǆak"],
  );
  const tokens = shown(machine, text).map((token) => token.normalize());
  expect(tokens).toEqual([[text, ...outputs].join("/").normalize()]);
});

test("an output of two cases is given once, with its lighter weight", () => {
  expect([...compile("x:A::3 | y:A::2 | x:a::1").tokens("A")]).toMatchObject([
    { outputs: ["x", "y"], weights: [1, 2] },
  ]);
});

test("a long symbol may hold a space, and does not keep a token from ending within it", () => {
  expect(shown(compile('x:"a b" | y:a'), "a b a bb a")).toEqual(["a b/x", "a/y", "bb", "a/y"]);
});

test("classes of characters are read, and endless outputs are cut off", () => {
  expect(shown(compile('n:0 @chars"\\p{Nd}"+'), "٤٢ 𝟘1 4x")).toEqual(["٤٢/n٤٢", "𝟘1/n𝟘1", "4x"]);
  const [token] = compile("a b:0*").tokens("A");
  expect([token.outputs.length, token.truncated]).toEqual([100, true]);
});

/** The definition, for text in lower case: look up every stretch between two edges. */
function byBruteForce(machine: Transducer, text: string, direction: Direction): Token[] {
  const pieces = [...text.matchAll(/[\p{L}][\p{L}\p{M}]*|.\p{M}*/gu)];
  const tokens: Token[] = [];
  for (const { 0: piece, index: start } of pieces) {
    if (start < (tokens.at(-1)?.end ?? 0)) continue;
    const tried = pieces
      .filter(({ index }) => index >= start)
      .map(({ 0: last, index }) => {
        const stretch = text.slice(start, index + last.length);
        const { outputs, weights } = machine.lookup(stretch, { direction });
        return { start, end: start + stretch.length, text: stretch, outputs, weights };
      });
    const token = tried.findLast(({ outputs }) => outputs.length > 0);
    if (token || /^\p{L}/u.test(piece)) tokens.push(token ?? tried[0]);
  }
  return tokens;
}

test("tokens are what lookup finds, whether the machine is built, lazy or loaded", () => {
  const letters = ["a", "e", "s", "h", "sh", "é", "e\u0301", "\u0301", "q", " ", " ", " ", "+n"];
  const text = fc.string({ unit: fc.constantFrom(...letters), minLength: 4, maxLength: 9 });
  let [known, unknown] = [0, 0];
  const property = fc.property(grammar, fc.array(text, { minLength: 8 }), (given, texts) => {
    // With a space for h, tokens have several words.
    for (const h of ["h", " "]) {
      const script = scriptOf(given)
        .replaceAll("+N", "+n")
        .replaceAll('"sh"', `"s${h}"`)
        .replace(/ h\b/g, ` "${h}"`);
      const machine = compile(script, given.options);
      const lazy = compile(script, { ...given.options, lazy: true });
      const routes = [machine, lazy, load(writeMachine(machine, "rulec"))];
      for (const direction of ["down", "up"] as const)
        for (const one of texts) {
          const expected = byBruteForce(machine, one, direction);
          if (expected.some(({ outputs }) => outputs.length >= 100)) continue;
          for (const { outputs } of expected)
            if (outputs.length > 0) known++;
            else unknown++;
          for (const route of routes)
            expect([...route.tokens(one, { direction })], one).toEqual(expected);
        }
    }
  });
  fc.assert(property, seeded(40));
  expect(Math.min(known, unknown)).toBeGreaterThan(200);
});

test("two-level rules, and files of several machines", () => {
  expect(shown(compileTwolc('Alphabet a b a:b ; Rules "r" a:b <=> _ b ;'), "bb")).toEqual([
    "bb/ab/bb",
  ]);
  const file = "0\t1\ta\ta\n1\n--\n0\t1\ta\tb\n1\t2\t-\t-\n1\n2\n";
  const read = (machines: "union" | "first" | "chain") =>
    shown(readMachine(new TextEncoder().encode(file), { format: "att", machines }), "a a-", "down");
  expect(read("union")).toEqual(["a/a/b", "a-/b-"]);
  expect(read("first")).toEqual(["a/a", "a-/b-"]);
  expect(read("chain")).toEqual(["a/b", "a/b"]);
});

test("a cascade that is too large to build gives tokens of up to five words", () => {
  const steps = [7, 11, 13].map((count) => `[[a " "*]^${count}]* (a " "*)^{0,${count - 2}}`);
  const machine = compile(steps.join(" .o. "), { lazy: true, maxStates: 800 });
  expect(() => machine.stateCount).toThrow(/800/);
  expect(shown(machine, "a a a a a a a")).toEqual(["a a a a a/a a a a a", "a a/a a"]);
});

test.each([
  ['a | [a " "]* b', "a "],
  ['a | [a " "]* b', "A "],
  ['[c h " "]+ | "ch"', "ch "],
  ['a | ["@P.F.x@" a " "]* "@D.F@"', "a "],
])("the work for %s is linear in %j repeated", (expression, unit) => {
  const machine = compile(expression);
  const [next, find] = [vi.spyOn(Prefixes.prototype, "next"), vi.spyOn(Lookup.prototype, "find")];
  try {
    expect([...machine.tokens(unit.repeat(1000))].length).toBe(1000);
    expect(next.mock.calls.length).toBeLessThan(70 * 1000);
    expect(find.mock.calls.length).toBeLessThanOrEqual(2000);
  } finally {
    vi.restoreAllMocks();
  }
});

test("a pile of marks is one word", () => {
  expect([...compile('a | "ab"').tokens(`a${"\u0301".repeat(100_000)} a`)]).toHaveLength(2);
});

test("two texts can be read by turns, with lookups between", () => {
  const machine = lexicon("a", "b c");
  const [first, second] = ["a b c", "b c a"].map((text) => machine.tokens(text));
  const texts = [first, second, first, second].map(
    (tokens) => (machine.up("b c"), tokens.next().value?.text),
  );
  expect(texts).toEqual(["a", "b c", "b c", "a"]);
});

test("bad arguments are refused at the call", () => {
  expect(() => lexicon("a").tokens(1 as never)).toThrow(/the text/);
  expect(() => lexicon("a").tokens("a", { direction: "left" as never })).toThrow(/direction/);
});
