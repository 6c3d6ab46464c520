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
  [`${START}Rules "r" a:b => [ c _ [ d ] ; "s" a:c => ] _ ;`, "[", "never closed"],
  [`${START}Definitions D = ( a ; E = b ) ; Rules`, "(", "never closed"],
  [`${START}Rules "r" a:b => [ c _ d | d _ c ] ;`, "_", "cannot stand inside brackets"],
  [`${START}Rules "r" a:b => ( [ c ] _ d ; d _ c ) ;`, "_", "cannot stand inside brackets"],
  [`${START}Rules "r" a:b => [ c = d ] _ ;`, "=", "expected ]"],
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
  ['Rules "r" a:b <=> c \u200b _ ;', "\u200b", "invisible space"],
  ["Sets S = a ; S = b ; Rules", "S", "defined again"],
  ["Definitions D = a ; E = b ; D = E ; Rules", "D", "defined again"],
])("warning: %s", (rest, blamed, message) => {
  expect(warningsOf(START + rest)).toEqual([[blamed, expect.stringContaining(message)]]);
});

const VOWEL = "Sets Vowel = a ;";
const DEVOICING = "where X in ( b d ) Y in ( p t )";

test.each([
  [`${VOWEL} Rules "r" b:c <=> Vowle _ Vowle ;`, "Vowle", "did you mean Vowel?"],
  [`${VOWEL} Rules "r" vowel:0 <=> b _ ;`, "vowel", "did you mean Vowel?"],
  [`${VOWEL} All = Vowels b ; Rules`, "Vowels", "did you mean Vowel?"],
  [`${VOWEL} Rules "r" X:0 <=> b _ ; where X in Vowl ;`, "Vowl", "did you mean Vowel?"],
  ['Definitions Coda = b c ; Rules "r" a:b => _ ; except _ Cdoa ;', "Cdoa", "did you mean Coda?"],
  ['Rules "r" Vx:0 <=> _ VX ; where Vx in ( a b ) ;', "VX", "did you mean Vx?"],
  ['Rules "r" a:b <=> Nasal _ ;', "Nasal", "nothing of that name is defined"],
  ['Rules "r" a:b <=> cd _ ;', "cd", "for its letters, write c d"],
  [`Rules "r" X:Y <=> _ .#. ; ${DEVOICING} ;`, ")", "write matched after this"],
  [`Rules "r" a:Y <= X _ ; ${DEVOICING} ;`, ")", "write matched after this"],
  [
    'Sets Hard = p t ; Rules "r" X:Y <=> _ Z ; where X in ( b d ) Y in Hard and Z in ( a c ) ;',
    "Hard",
    "write matched after this",
  ],
])("one warning marks the slip and mends it: %s", (rest, blamed, hint) => {
  const warnings: Diagnostic[] = [];
  compileTwolc(START + rest, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings.map((one) => [blamedText(one), one.hint?.slice(0, hint.length)])).toEqual([
    [blamed, hint],
  ]);
});

test("the Alphabet shows whether the variables of a => rule were meant to be matched", () => {
  const rules = `Rules "r" X:Y => _ .#. ; ${DEVOICING}`;
  expect(warningsOf(`Alphabet b:p d:t ; ${rules} ;`)).toEqual([
    [")", expect.stringContaining("without matched")],
  ]);
  expect(warningsOf(`Alphabet b:p d:t ; ${rules} freely ;`)).toEqual([]);
  expect(warningsOf(`Alphabet b:p b:t d:p d:t ; ${rules} ;`)).toEqual([]);
});

test.each([
  `Alphabet a Vowle ; ${VOWEL} Rules "r" a:b <=> Vowle _ ;`,
  `${START}Sets S = a ; S = S b ; Rules`,
  `${START}Rules "r" a:b <=> %^Grade _ X1 ;`,
  `${START}Rules "r" X:Y <=> _ .#. ; ${DEVOICING} matched ;`,
  `${START}Rules "r" X:Y <=> .#. Y _ ; ${DEVOICING} ;`,
  `${START}Rules "r" X:0 <=> _ Y ; ${DEVOICING} ;`,
])("no warning: %s", (text) => {
  expect(warningsOf(text)).toEqual([]);
});

test("a good grammar draws no warning", () => {
  expect(warningsOf(EXAMPLE)).toEqual([]);
});

test.each([
  ['c "^G" a', [/writes \^G,.* interrupts contexts/]],
  ["c 0:%+ a", [/writes \+,.* interrupts contexts/]],
  ['c a "^G"', [/writes \^G,.* reaches the surface, as in "cb\^G"/]],
  ['d 0:"{A}"', [/writes \{A\},.* reaches the surface/]],
  ["d 0:%> d", [/writes >,.* reaches the surface/]],
  ['d "sh" "..." %+ 0:%~', []],
  ["c z a", []],
  ['c "@P.F.v@" a', []],
])("undeclared symbols in %s", (lexicon, patterns) => {
  const messages: string[] = [];
  compile(`${lexicon} .o. @twolc"r"`, {
    readFile: () => `${START}Rules "r" a:b <=> c _ ;`,
    onWarning: ({ message }) => messages.push(message),
  });
  expect(messages).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

test("a symbol that a later step removes does not reach the surface", () => {
  const warnings: Diagnostic[] = [];
  const machine = compile('c a "^G" .o. @twolc"r" .o. "^G" -> 0', {
    readFile: () => `${START}Rules "r" a:b <=> c _ ;`,
    onWarning: (warning) => warnings.push(warning),
  });
  expect([machine.down("ca^G"), warnings]).toEqual([["cb"], []]);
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
