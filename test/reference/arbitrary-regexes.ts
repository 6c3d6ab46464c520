/** Random parts of rules. Patterns use a, b and c; outputs add x and y; no rule names q. */

import fc from "fast-check";
import { accepts } from "./matching.js";
import {
  ANY,
  concat,
  type Context,
  EDGE,
  EMPTY,
  pair,
  type Regex,
  star,
  symbol,
  union,
} from "./syntax.js";

type Regexes = fc.Arbitrary<Regex>;

/** Chooses among arbitraries by their weights, and shrinks toward the first. */
export function weighted<T>(...choices: [number, fc.Arbitrary<T>][]): fc.Arbitrary<T> {
  const entries = choices.map(([weight, arbitrary]) => ({ weight, arbitrary }));
  return fc.oneof({ withCrossShrink: true }, ...entries);
}

const letterOf = (letters: string) => fc.constantFrom(...letters);
const symbolOf = (letters: string): Regexes => letterOf(letters).map(symbol);
const nothing: Regexes = fc.constant(EMPTY);
const edge: Regexes = fc.constant(EDGE);

const sequence = (...parts: Regexes[]) => fc.tuple(...parts).map((all) => concat(...all));
const either = (left: Regexes, right: Regexes) =>
  fc.tuple(left, right).map((both) => union(...both));
const paired = (upper: Regexes, lower: Regexes) =>
  fc.tuple(upper, lower).map((both) => pair(...both));
const under = (kind: "star" | "plus" | "optional" | "complement" | "except", bodies: Regexes) =>
  bodies.map((body): Regex => ({ kind, body }));

/** `literal` has only named symbols; `open` adds `?` and `\a`; `full` adds `~A` and stray `.#.`. */
export type Vocabulary = "literal" | "open" | "full";

function language(letters: string, vocabulary: Vocabulary, depth: number): Regexes {
  const named = symbolOf(letters);
  const open = vocabulary === "literal" ? 0 : 1;
  const leaf = weighted([6, named], [open, fc.constant(ANY)], [open, under("except", named)]);
  if (depth === 0) return leaf;
  const inner = language(letters, vocabulary, depth - 1);
  return weighted(
    [10, leaf],
    [8, sequence(inner, inner)],
    [5, either(inner, inner)],
    [4, under("plus", inner)],
    [1, under("star", inner)],
    [1, under("optional", inner)],
    [vocabulary === "full" ? 1 : 0, under("complement", inner)],
  );
}

const matchesEmpty = (regex: Regex) => accepts(regex, "", "upper");

/** A language without the empty string. */
export function pattern(vocabulary: Vocabulary): Regexes {
  return language("aabbc", vocabulary, vocabulary === "full" ? 3 : 2).filter(
    (regex) => !matchesEmpty(regex),
  );
}

/** A language with the empty string. */
export function emptyMatchingPattern(vocabulary: Vocabulary): Regexes {
  const body = language("aabbc", vocabulary, 1);
  return weighted([1, nothing], [2, under("star", body)], [2, under("optional", body)]);
}

export const outputString: Regexes = weighted(
  [3, symbolOf("xxyab")],
  [1, sequence(symbolOf("xb"), symbolOf("ya"))],
);
export const outputStringOrNothing: Regexes = weighted([5, outputString], [1, nothing]);

/** One of `strings`, or a choice of two. */
export const outputs = (strings: Regexes): Regexes =>
  weighted([3, strings], [1, either(strings, strings)]);

/** Halves are exact in floating point, so sums of them can be compared for equality. */
export const withWeight = (bodies: Regexes): Regexes =>
  fc
    .tuple(bodies, fc.integer({ min: -3, max: 6 }))
    .map(([body, halves]) => ({ kind: "weighted", body, weight: halves / 2 }));

/** A relation that always reads something, and that mixes changed symbols with copied ones. */
export function transducer(vocabulary: Vocabulary): Regexes {
  const change = paired(symbolOf("aabbc"), weighted([4, symbolOf("xyb")], [1, nothing]));
  const copy = language("aabbc", vocabulary, 1);
  const insert = paired(nothing, symbolOf("y"));
  return weighted(
    [1, change],
    [3, sequence(change, copy, insert)],
    [1, sequence(insert, copy, change)],
    [1, under("plus", either(change, change))],
    [1, either(sequence(change, copy), sequence(copy, change))],
  );
}

export function context(vocabulary: Vocabulary): fc.Arbitrary<Context> {
  const body = language("aaabbbcx", vocabulary, vocabulary === "full" ? 2 : 1);
  const strayEdge = sequence(either(body, edge), either(body, edge));
  const side = (anchored: Regexes) =>
    weighted(
      [5, nothing],
      [10, body],
      [1, edge],
      [2, anchored],
      [2, either(body, edge)],
      [vocabulary === "full" ? 1 : 0, strayEdge],
    );
  return fc.record({ left: side(sequence(edge, body)), right: side(sequence(body, edge)) });
}

export function twoLevelContext(): fc.Arbitrary<Context> {
  const anything = fc.constant(star(ANY));
  const [upper, lower] = [symbolOf("aabbc"), symbolOf("abxy")];
  const side = weighted(
    [3, nothing],
    [2, upper],
    [2, paired(upper, lower)],
    [2, paired(upper, anything)],
    [2, paired(anything, lower)],
  );
  return fc.record({ left: side, right: side });
}

export function word(maxLength: number): fc.Arbitrary<string> {
  // The longer of two draws, since a very short word seldom holds a match and its context.
  const draw = fc.string({ unit: letterOf("aaaabbbbccxq"), maxLength, size: "max" });
  return fc.tuple(draw, draw).map(([one, other]) => (one.length >= other.length ? one : other));
}
