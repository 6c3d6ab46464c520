import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { samePaths } from "../../../src/fst/decide/decide.js";
import { compile, type Transducer } from "../../../src/index.js";
import {
  finiteRelationText,
  languageText,
  relationText,
  wordsUpTo,
} from "../../support/machines.js";
import { seeded } from "../../support/property.js";

type Law = (a: Transducer, b: Transducer, c: Transducer) => [Transducer, Transducer];

function holds(text: fc.Arbitrary<string>, law: Law) {
  const property = fc.property(text, text, text, (a, b, c) => {
    const [left, right] = law(compile(a), compile(b), compile(c));
    expect(samePaths(left.core, right.core)).toBe(true);
    // Minimal machines of one language are isomorphic.
    expect(left.stateCount).toBe(right.stateCount);
  });
  fc.assert(property, seeded(100));
}

describe("laws of relations", () => {
  test.each<[string, Law]>([
    ["union commutes", (a, b) => [a.union(b), b.union(a)]],
    ["concatenation associates", (a, b, c) => [a.concat(b).concat(c), a.concat(b.concat(c))]],
    [
      "concatenation distributes",
      (a, b, c) => [a.concat(b.union(c)), a.concat(b).union(a.concat(c))],
    ],
    ["star unrolls", (a) => [a.star(), a.concat(a.star()).optional()]],
    ["star denests", (a, b) => [a.union(b).star(), a.star().concat(b.concat(a.star()).star())]],
    ["repetition counts", (a) => [a.repeat(1, 3), a.union(a.concat(a), a.concat(a, a))]],
    ["inversion undoes itself", (a) => [a.invert().invert(), a]],
    ["inversion swaps the sides", (a) => [a.invert().upper(), a.lower()]],
    [
      "reversal turns concatenation round",
      (a, b) => [a.concat(b).reverse(), b.reverse().concat(a.reverse())],
    ],
    [
      "composition distributes",
      (a, b, c) => [a.compose(b.union(c)).upper(), a.compose(b).union(a.compose(c)).upper()],
    ],
    [
      "composition associates",
      (a, b, c) => [a.compose(b).compose(c).lower(), a.compose(b.compose(c)).lower()],
    ],
    ["?* is the unit of composition", (a) => [compile("?*").compose(a, compile("?*")), a]],
    [
      "difference and intersection split a machine",
      (a, b) => [a.subtract(b).union(a.intersect(b)), a],
    ],
  ])("%s", (_, law) => holds(relationText, law));
});

describe("laws of languages", () => {
  test.each<[string, Law]>([
    ["De Morgan", (a, b) => [a.intersect(b).complement(), a.complement().union(b.complement())]],
    ["complement undoes itself", (a) => [a.complement().complement(), a]],
    ["composition intersects", (a, b) => [a.compose(b), a.intersect(b)]],
    ["a cross product keeps its upper side", (a, b) => [a.cross(b).upper(), a]],
    ["a cross product keeps its lower side", (a, b) => [a.cross(b).lower(), b]],
  ])("%s", (_, law) => holds(languageText, law));
});

test("composition applies one machine to the outputs of the other", () => {
  const words = wordsUpTo("abq", 3);
  const property = fc.property(finiteRelationText, finiteRelationText, (first, second) => {
    const [a, b] = [compile(first), compile(second)];
    const both = a.compose(b);
    for (const word of words) {
      expect(both.down(word)).toEqual(
        [...new Set(a.down(word).flatMap((middle) => b.down(middle)))].sort(),
      );
    }
  });
  fc.assert(property, seeded(150));
});

test("a language accepts what the same JavaScript pattern accepts", () => {
  const words = wordsUpTo("abcq", 4);
  const property = fc.property(
    // A pattern has no multi-character symbols.
    languageText.filter((text) => !text.includes("+Pl")),
    (text) => {
      const source = text
        .replaceAll(" ", "")
        .replaceAll("?", ".")
        .replaceAll("[", "(?:")
        .replaceAll("]", ")");
      const pattern = new RegExp(`^${source.replaceAll("\\a", "[^a]").replaceAll("0", "(?:)")}$`);
      const machine = compile(text);
      expect(words.filter((word) => machine.down(word).length > 0)).toEqual(
        words.filter((word) => pattern.test(word)),
      );
    },
  );
  fc.assert(property, seeded(100));
});

describe("equivalence", () => {
  test.each([
    ["a:b", "a:0 0:b", true],
    ["[a:0]* [0:x]", "0:x [a:0]*", true],
    ["a -> b", "[a:b | \\a]*", true],
    ["a -> b", "a -> b || _ ?", false],
    ["? 0:a", "0:a ?", false],
    ["a::1", "a::2", undefined],
    ["[a:b | a:c | d:b]", "[a:0 0:b | a:c | d:b]", undefined],
  ])("of %s and %s is %s", (a, b, answer) =>
    expect(compile(a).equivalent(compile(b))).toBe(answer),
  );
});
