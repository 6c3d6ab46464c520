/** Short grammars that stand for a great deal either compile or meet a stated limit. */
import { expect, test } from "vitest";
import { compileTwolc } from "../../../src/twolc.js";

const lines = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");
const grammar = (sections: string, rules = ""): string =>
  `Alphabet a b c a:b ;\n${sections}\nRules\n${rules}`;
const DOUBLING_SETS = `Sets S0 = c ; ${lines(40, (n) => `S${n + 1} = S${n} S${n} ;`)}`;
const GROWING_SETS = `Sets S0 = c ; ${lines(10_000, (n) => `S${n + 1} = S${n} c${n} ;`)}`;
const GROWING_DEFINITIONS = `Definitions D0 = c ; ${lines(2100, (n) => `D${n + 1} = D${n} c ;`)}`;
const HUNDRED = `Sets S = ${lines(100, (n) => `c${n}`)} ;`;

test.for([
  ["10,000 definitions", `Definitions ${lines(10_000, (n) => `D${n} = c ;`)}`, "D9999"],
  ["a name defined 10,000 times", `Definitions D = c ; ${lines(10_000, () => "D = D ;")}`, "D"],
  ["40 sets that double", DOUBLING_SETS, "S40"],
  ["10,000 sets that grow", GROWING_SETS, "S10000"],
])("%s compile", ([, sections, name]) => {
  const rules = compileTwolc(grammar(sections, `"r" a:b <=> ${name} _ ;`));
  expect(rules.down("caba")).toEqual(["cbba"]);
});

const SIZE = "2,000,000 symbols and states";

test.for([
  [
    "definitions that double",
    grammar(`Definitions D0 = c ; ${lines(40, (n) => `D${n + 1} = D${n} D${n} ;`)}`),
    SIZE,
  ],
  ["definitions that grow", grammar(GROWING_DEFINITIONS), SIZE],
  [
    "the values of doubling sets",
    grammar(DOUBLING_SETS, '"r" a:b => X _ ; where X in S40 ;'),
    SIZE,
  ],
  [
    "growing sets that are all used",
    grammar(`${GROWING_SETS} Definitions ${lines(10_000, (n) => `D${n} = S${n} ;`)}`),
    SIZE,
  ],
  [
    "copies of a long rule",
    grammar(HUNDRED, `"r" a:b => ${"X Y ".repeat(500)} _ ; where X in S Y in S ;`),
    SIZE,
  ],
  [
    "copies with many variables",
    grammar(
      HUNDRED,
      `"r" a:b => _ ; where ${lines(5000, (n) => `V${n} in ( c )`)} X in S Y in S ;`,
    ),
    SIZE,
  ],
  [
    "too many copies of one rule",
    grammar(HUNDRED, '"r" a:b => X _ ; where X in S Y in S Z in S ;'),
    "more than 20000 copies",
  ],
  [
    "many rules with many copies",
    grammar(
      HUNDRED,
      lines(1000, (n) => `"${n}" a:b => X _ Y ; where X in S Y in S ;`),
    ),
    "50,000 rules",
  ],
  [
    "many rules with a pair each",
    grammar(
      "",
      lines(10_000, (n) => `"${n}" a${n}:b => c _ ;`),
    ),
    "20,000,000 rules times pairs",
  ],
])("%s are refused at a place", ([, text, message]) => {
  expect(() => compileTwolc(text)).toThrow(
    expect.objectContaining({
      kind: "limit",
      message: expect.stringContaining(message),
      span: expect.anything(),
    }),
  );
});

test("resolving is refused where it would compare too many rules", () => {
  const text = grammar(
    "",
    lines(1000, (n) => `"${n}" a:b <= c _ ;`),
  );
  expect(() => compileTwolc(text, { resolve: true })).toThrow("200,000 comparisons");
});

test("a higher state limit raises the others", () => {
  const text = grammar(GROWING_DEFINITIONS, '"r" a:b <=> D1 _ ;');
  expect(compileTwolc(text, { maxStates: 20_000_000 }).down("cacca")).toEqual(["caccb"]);
});

test("a variable takes a set's members as often as they are written", () => {
  const text = grammar(
    "Sets S = a ; T = S S ;",
    '"r" X:b <=> Y _ ; where X in T Y in ( b c ) matched ;',
  );
  expect(compileTwolc(text).down("aabaca")).toEqual(["aabbcb"]);
});
