import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, type Diagnostic, RulecError } from "../../../src/index.js";
import { compileTwolc } from "../../../src/twolc.js";
import { ROOT } from "../../support/command.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { seeded } from "../../support/property.js";

const START = "Alphabet a b c d ;\n";
const EXAMPLE = readFileSync(join(ROOT, "examples/two-level/rules.twol"), "utf8");

function warningsOf(text: string, options = {}) {
  const warnings: Diagnostic[] = [];
  compileTwolc(text, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings.map((warning) => [blamedText(warning), warning.message]);
}

test.each([
  ["Rules", "Rules", "expected Alphabet"],
  ["Alphabet a ? ; Rules", "?", "a symbol on each side"],
  [`${START}Definitions D = a ; Sets S = a ; Rules`, "Sets", "expected Rules"],
  [`${START}Rules "r a:b => _ ;`, '"', "not closed"],
  [`${START}Rules "r" a:b => c _ "s"`, '"s"', "expected ;"],
  [`${START}Rules "r" a:b => c ;`, ";", "the _ of a context"],
  [`${START}Rules "r" a:b => [ c _ ;`, "[", "never closed"],
  [`${START}Rules "r" a b => _ ;`, "b", "one of => <= <=> /<="],
  [`${START}Rules "r" a:b ==> _ ;`, "==>", "one of => <= <=> /<="],
  [`${START}Rules "r" <[ a:b ]> => _ ;`, "=>", "one of ==>"],
  [`${START}Rules "r" a:b => z: _ ;`, "z:", "no declared pair matches z:"],
  [`${START}Definitions D = a ; Rules "r" a:b => D: _ ;`, "D:", "cannot take a colon"],
  [
    `${START}Rules "r" X:Y => _ ; where X in ( a b ) Y in ( c ) matched ;`,
    "Y",
    "X has 2 and Y has 1",
  ],
  [`${START}Rules "r" a:b => c^ _ ;`, "^", "needs a count"],
  [`${START}Rules "r" a:b => c^9999999 _ ;`, "^9999999", "at most"],
  [`${START}Rules "r" a:b => ${"[".repeat(9999)}`, "[", "nested more than"],
  [
    `${START}Rules "r" a:b => _ ; where ${[..."ABCDEFGH"].map((name) => `${name} in ( a b c d )`).join(" ")} ;`,
    '"r"',
    "copies",
  ],
  [`${START}Rules "r" a:b => a ?^30 _ ;`, '"r"', "more than 9,000 states"],
])("error %#", (text, blamed, message) => {
  const error = errorOf(() => compileTwolc(text, { maxStates: 9000 }));
  expect([blamedText(error), error.message]).toEqual([blamed, expect.stringContaining(message)]);
});

test("a left-arrow conflict names both rules and a shortest word that it kills", () => {
  const text = `${START}Rules\n"one" a:b <=> c _ ;\n"two" a:d <=> c _ c ;`;
  expect(warningsOf(text)).toEqual([
    ['"two"', expect.stringMatching(/"one" \(line 3\) and "two".*"cac"/)],
  ]);
  expect(warningsOf(text, { resolve: true })).toEqual([]);
  expect(warningsOf(text.replace("a:d", "a:b"))).toEqual([]);
});

test.each([
  ["Sets Big = Small c ; Small = a ; Rules", "Small", "before its definition"],
  ["Definitions Long = Short c ; Short = a ; Rules", "Short", "before its definition"],
  ['Rules "r" a:b <=> .#. .#. _ ;', '"r"', "none of its contexts can occur"],
  ['Rules "r" a:b <=> c _ ; except _ ;', '"r"', "none of its contexts can occur"],
  ['Sets S = c d ; Rules "r" S:0 <=> _ ;', '"r"', "no declared pair matches its centre"],
  ['Rules "r" a:b | :c => c:c d:c _ ;', ":c", "only one of them in HFST"],
  ['Rules "r" a:b<=> c _ ;', "b<", "not to the arrow"],
  ['Rules "r" a:b <=> c\u00a0d _ ;', "c\u00a0d", "invisible space"],
])("warning: %s", (rest, blamed, message) => {
  expect(warningsOf(START + rest)).toEqual([[blamed, expect.stringContaining(message)]]);
});

test("a good grammar draws no warning", () => {
  expect(warningsOf(EXAMPLE)).toEqual([]);
});

test.each([
  ['c "^G" a', ["^G"]],
  ["c 0:%+ a", ["+"]],
  ['c a "^G"', []],
  ["c z a", []],
  ['c "@P.F.v@" a', []],
])("undeclared symbols that interrupt a context in %s", (lexicon, symbols) => {
  const messages: string[] = [];
  compile(`${lexicon} .o. @twolc"r"`, {
    readFile: () => `${START}Rules "r" a:b <=> c _ ;`,
    onWarning: ({ message }) => messages.push(message),
  });
  expect(messages).toEqual(
    symbols.map((symbol) => expect.stringContaining(`the lexicon writes ${symbol},`)),
  );
});

test("a damaged grammar compiles or fails with a position", () => {
  const piece = fc.constantFrom(
    ...'"%^[](){}:;_|&-/\\~$?*+=!0#\n ',
    "<[",
    "]>",
    "<=>",
    "where",
    "except",
    ".#.",
    "\ud800",
    "",
  );
  const edit = fc.tuple(fc.noBias(fc.nat(EXAMPLE.length)), fc.nat(4), piece);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const text = edits.reduce(
      (all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length),
      EXAMPLE,
    );
    try {
      compileTwolc(text, { maxStates: 20_000, onWarning: () => undefined }).lookup("ev>l{A}r", {
        limit: 3,
      });
    } catch (error) {
      expect(error).toBeInstanceOf(RulecError);
      expect((error as RulecError).span).toBeDefined();
    }
  });
  fc.assert(property, seeded(300));
});
