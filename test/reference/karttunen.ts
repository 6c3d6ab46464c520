/**
 * Karttunen's bracket constructions (1995, 1996), as section 2.4 of Cohen-Sygal's xfst2fsa manual
 * gives them. They use the kernel alone: no UBT, constraint or r-glc.
 */
import { compose } from "../../src/fst/algebra/compose.js";
import { contains } from "../../src/fst/algebra/derived.js";
import {
  complement as not,
  crossProduct,
  ignore,
  intersect,
  subtract,
} from "../../src/fst/algebra/products.js";
import { invert } from "../../src/fst/algebra/projection.js";
import * as rational from "../../src/fst/algebra/rational.js";
import { forget } from "../../src/fst/algebra/substitute.js";
import { ANY_STRING, EMPTY_STRING, symbol } from "../../src/fst/core/atoms.js";
import type { Fst } from "../../src/fst/core/fst.js";

const seq = (...parts: Fst[]) => rational.concat(parts);
const or = (...parts: Fst[]) => rational.union(parts);
const cascade = (...parts: Fst[]) => parts.reduce(compose);
const iff = (prefix: Fst, suffix: Fst) =>
  intersect(not(seq(not(prefix), suffix)), not(seq(prefix, not(suffix))));

const MARKERS = ["<", ">", "^"];
const [open, close, caret] = MARKERS.map(symbol);
const brackets = or(open, close);
const unmarked = not(contains(or(brackets, caret)));

/** Keeps `?` in an operand from matching a marker. The published formulas do not. */
export const withoutMarkers = (language: Fst) => intersect(language, unmarked);

function replace(upper: Fst, lower: Fst, isOptional = false): Fst {
  const rest = isOptional ? ANY_STRING : not(contains(subtract(upper, EMPTY_STRING)));
  return seq(rational.star(seq(rest, crossProduct(upper, lower))), rest);
}

export interface Conditional {
  upper: Fst;
  lower: Fst;
  left: Fst;
  right: Fst;
  operator: "||" | "//" | "\\\\" | "\\/";
  isOptional?: boolean;
}

function conditionalStages({
  upper,
  lower,
  left,
  right,
  operator,
  isOptional,
}: Conditional): Fst[] {
  const endsInLeft = subtract(seq(ANY_STRING, ignore(left, brackets)), seq(ANY_STRING, open));
  const leftContext = iff(endsInLeft, seq(ignore(open, close), ANY_STRING));
  const startsWithRight = subtract(
    seq(ignore(right, brackets), ANY_STRING),
    seq(close, ANY_STRING),
  );
  const rightContext = iff(seq(ANY_STRING, ignore(close, open)), startsWithRight);
  const bracketed = (language: Fst) => seq(open, ignore(language, brackets), close);
  const replacement = replace(bracketed(upper), bracketed(lower), isOptional);
  const removeBrackets = replace(brackets, EMPTY_STRING);
  const order = {
    "||": [leftContext, rightContext, replacement],
    "//": [rightContext, replacement, leftContext],
    "\\\\": [leftContext, replacement, rightContext],
    "\\/": [replacement, leftContext, rightContext],
  }[operator];
  return [invert(removeBrackets), not(contains(seq(open, close))), ...order, removeBrackets];
}

/** `upper -> lower operator left _ right`, for an `upper` without the empty string. */
export function conditional(rule: Conditional): Fst {
  return forget(cascade(...conditionalStages(rule)), MARKERS);
}

/** `upper @-> lower`, or with `markup`, `upper @-> before ... after`. */
export function directed(upper: Fst, result: { lower: Fst } | { before: Fst; after: Fst }): Fst {
  // `[..] -> ^ || _ upper`: a caret stands exactly where a match starts.
  const startsMatch = subtract(seq(ignore(upper, caret), ANY_STRING), seq(caret, ANY_STRING));
  const beforeSymbol = subtract(ANY_STRING, seq(caret, ANY_STRING));
  const caretsPlaced = intersect(
    not(seq(ANY_STRING, caret, not(startsMatch))),
    not(seq(not(seq(ANY_STRING, caret)), intersect(startsMatch, beforeSymbol))),
  );
  const removeCarets = replace(caret, EMPTY_STRING);
  const initialMatch = cascade(unmarked, invert(removeCarets), caretsPlaced);

  const noCaret = not(contains(caret));
  const match = subtract(ignore(upper, caret), seq(ANY_STRING, caret));
  const bracketMatch = seq(crossProduct(caret, open), match, crossProduct(EMPTY_STRING, close));
  const leftToRight = cascade(
    seq(rational.star(seq(noCaret, bracketMatch)), noCaret),
    removeCarets,
  );

  const longer = subtract(ignore(upper, brackets), seq(ANY_STRING, brackets));
  const longestMatch = not(contains(seq(open, intersect(longer, contains(close)))));

  const replacement =
    "lower" in result
      ? replace(seq(open, not(contains(close)), close), result.lower)
      : cascade(replace(open, result.before), replace(close, result.after));
  return forget(cascade(initialMatch, leftToRight, longestMatch, replacement), MARKERS);
}
