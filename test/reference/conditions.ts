/** The conditions that arrows put on licensed cuts. Each asks whether a match faults a cut. */

import {
  type Cut,
  inContext,
  isCopy,
  lengthOf,
  occurrences,
  type Piece,
  type Span,
} from "./cuts.js";
import { patternOf } from "./matching.js";
import { type Directed, meaningOf, type Rule } from "./syntax.js";

/** Says whether a cut of the word that it was made for meets the condition. */
export type Condition = (cut: Cut) => boolean;

/** Whether the span shares a symbol with the piece or, for an insertion, lies across it. */
const overlaps = (span: Span, piece: Piece) => piece.start < span.end && span.start < piece.end;

/** An empty span is taken by an insertion at its place or a replacement around it. */
function isLeftAlone(span: Span, { pieces }: Cut): boolean {
  const coincides = (piece: Piece) => piece.start === span.start && piece.end === span.end;
  return pieces.every((piece) => isCopy(piece) || !(overlaps(span, piece) || coincides(piece)));
}

/** No match of a rule without parentheses is left alone. */
export function obligatory(rules: Rule[], word: string): Condition {
  const demands = rules
    .filter((rule) => !rule.optional)
    .flatMap((rule) => {
      const { centre, arrow } = rule;
      const spans = occurrences(patternOf(centre), word);
      if (meaningOf(arrow).bothWays && centre.kind === "replace")
        spans.push(...occurrences(centre.lower, word));
      return spans.map((span) => ({ rule, span }));
    });
  return (cut) =>
    !demands.some(({ rule, span }) => isLeftAlone(span, cut) && inContext(rule, cut, span));
}

export function compete(one: Rule, other: Rule): boolean {
  const [a, b] = [one, other].map((rule) => meaningOf(rule.arrow).directed);
  return a !== undefined && a.from === b?.from && a.prefers === b.prefers;
}

/** Where a scan in the arrow's direction first meets the span. */
const frontOf = (span: Span, { from }: Directed) => (from === "left" ? span.start : span.end);

export const isBetterLength = (span: Span, other: Span, { prefers }: Directed): boolean =>
  prefers === "longest" ? lengthOf(span) > lengthOf(other) : lengthOf(span) < lengthOf(other);

/** Builds a condition from the way that a non-empty match can beat a competing replacement. */
function unbeaten(beats: (match: Span, piece: Piece, directed: Directed, cut: Cut) => boolean) {
  return (rules: Rule[], word: string): Condition => {
    const rivals = rules.flatMap((rule) => {
      const { directed } = meaningOf(rule.arrow);
      if (!directed) return [];
      return occurrences(patternOf(rule.centre), word)
        .filter((span) => lengthOf(span) > 0)
        .map((span) => ({ rule, span, directed }));
    });
    return (cut) =>
      !rivals.some(
        ({ rule, span, directed }) =>
          cut.pieces.some(
            (piece) =>
              piece.rule !== null &&
              beats(span, piece, directed, cut) &&
              compete(rule, rules[piece.rule]),
          ) && inContext(rule, cut, span),
      );
  };
}

/** Leftmost or rightmost: no match begins at a copy and runs into a competing replacement. */
export const earliest = unbeaten(
  (match, piece, directed, cut) =>
    overlaps(match, piece) &&
    cut.pieces.some((copy) => isCopy(copy) && frontOf(copy, directed) === frontOf(match, directed)),
);

/** Longest or shortest: no match of a better length begins where a competing replacement does. */
export const bestLength = unbeaten(
  (match, piece, directed) =>
    lengthOf(piece) > 0 &&
    frontOf(match, directed) === frontOf(piece, directed) &&
    isBetterLength(match, piece, directed),
);
