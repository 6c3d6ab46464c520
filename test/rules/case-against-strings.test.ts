/** The functions for case, against JavaScript's own methods on text from all planes. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, fst, Transducer } from "../../src/index.js";
import { seeded } from "../support/property.js";

const CHARACTERS = Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code));
const matching = (pattern: RegExp) => CHARACTERS.filter((one) => pattern.test(one));
const CASED = matching(/[\p{Cased}\p{CWCM}]/u);

const among = (items: readonly string[]) => fc.nat(items.length - 1).map((at) => items[at]);
const character = fc.oneof(
  among(CASED),
  among(matching(/\p{CI}/u)),
  among([..."ΣΣΣΣσςΑaZ  .'1ßẞİıǆǅŉǰΐᾳʰ𐐀𞤢\u0301\u0345"]),
  fc.integer({ min: 0, max: 0x10ffff - 0x800 }).map((n) => CHARACTERS[n < 0xd800 ? n : n + 0x800]),
);
const textOf = (maxLength: number) =>
  fc.array(character, { maxLength }).map((characters) => characters.join(""));

const upper = (text: string) => text.toUpperCase();
const lower = (text: string) => text.toLowerCase();

const WORD = String.raw`[.#. | \@chars"\p{L}\p{M}"]`;
const JOBS: [string, (text: string) => string][] = [
  ["_toupper(?)*", upper],
  ["_tolower(?*)", lower],
  ["_tolower(?)*", (text) => text.replace(/./gsu, lower)],
  [String.raw`_toupper(@chars"\p{Ll}") -> || .#. _`, (text) => text.replace(/^\p{Ll}/u, upper)],
  [String.raw`_tolower(@chars"\p{L}"+) @->`, (text) => text.replace(/\p{L}+/gu, lower)],
  [
    String.raw`_toupper(@chars"\p{L}") -> || ${WORD} _`,
    (text) => text.replace(/(?<![\p{L}\p{M}])\p{L}/gu, upper),
  ],
  [
    String.raw`_upcase(@chars"\p{sc=Deseret}a-z")+ @-> "<" ... ">"`,
    (text) => text.replace(/[\u{10400}-\u{10427}A-Z]+/gu, "<$&>"),
  ],
];

test.each(JOBS)("%s, on text as it is typed", (grammar, expected) => {
  const machine = compile(grammar, { normalize: "none" });
  const check = (text: string) => void expect(machine.down(text)).toEqual([expected(text)]);
  CASED.forEach(check);
  fc.assert(fc.property(textOf(12), check), seeded(1000));
});

// A letter is a character of the composed form, and what a machine writes has its own spelling.
test.each(JOBS)("%s, on text in any spelling", (grammar, expected) => {
  const machine = compile(grammar);
  const check = (text: string) => {
    for (const spelled of [text, text.normalize("NFC"), text.normalize("NFD")])
      expect(machine.down(spelled).map((output) => output.normalize())).toEqual([
        expected(text.normalize()).normalize(),
      ]);
  };
  CASED.forEach(check);
  // A machine that writes a mark sees it, and so takes apart a spacing accent such as U+1FC1.
  const texts = textOf(12).filter((text) => !/\p{Sk}\p{M}/u.test(text.normalize("NFD")));
  fc.assert(fc.property(texts, check), seeded(1000));
});

test("a pair of strings is recased as each of them is", () => {
  const check = (above: string, below: string, both: string) => {
    const tag = fst({ normalize: "none" });
    const machine = tag`${above}:${below} ${both}`;
    const [x, y] = [above + both, below + both];
    const pairsOf = (one: Transducer) => Array.from(one.paths(), (p) => [p.upper, p.lower]);
    expect(pairsOf(machine.upcase())).toEqual([[upper(x), upper(y)]]);
    expect(pairsOf(machine.downcase())).toEqual([[lower(x), lower(y)]]);
    expect(pairsOf(machine.toUpper())).toEqual([[x, upper(y)]]);
    expect(pairsOf(machine.toLower())).toEqual([[x, lower(y)]]);
  };
  fc.assert(fc.property(textOf(4), textOf(4), textOf(4), check), seeded(300));
});

test("_anycase matches a word in upper and lower case, and nothing that folds otherwise", () => {
  const fold = (text: string) => upper(lower(text)).normalize();
  const check = (text: string, other: string) => {
    const word = text.normalize();
    const rule = fst`_anycase(${word}) -> "✓" || .#. _ .#.`;
    for (const form of [word, upper(word), lower(word)]) expect(rule.down(form)).toEqual(["✓"]);
    if (fold(other) !== fold(word)) expect(rule.down(other)).toEqual([other]);
  };
  fc.assert(fc.property(textOf(4).filter(Boolean), textOf(2), check), seeded(200));
});
