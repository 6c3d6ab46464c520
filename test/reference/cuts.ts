/** Cuts of a word into copies and replacements, and the matches that can be seen in a cut. */

import {
  accepts,
  endsIn,
  patternOf,
  range,
  relationOf,
  startsWith,
  transduce,
} from "./matching.js";
import { type Regex, type Rule, type Side, SIDES } from "./syntax.js";

/** A stretch of the upper string, from `start` up to but not including `end`. */
export interface Span {
  start: number;
  end: number;
}

export interface Piece extends Span {
  /** The index of the rule that made this replacement, or null for a copied symbol. */
  rule: number | null;
  lower: string;
  weight: number;
}

export interface Cut {
  upper: string;
  pieces: Piece[];
}

export interface Match extends Span {
  rule: number;
}

export const lengthOf = ({ start, end }: Span): number => end - start;
export const isCopy = (piece: Piece): boolean => piece.rule === null;
export const lowerOf = (pieces: Piece[]): string => pieces.map((piece) => piece.lower).join("");
export const weightOf = (pieces: Piece[]): number =>
  pieces.reduce((sum, piece) => sum + piece.weight, 0);

function spansOf(word: string): Span[] {
  return range(0, word.length).flatMap((start) =>
    range(start, word.length).map((end) => ({ start, end })),
  );
}

/** The text on each side of a stretch. It is undefined where a context cannot be read. */
type Surroundings = Record<"before" | "after", Record<Side, string | undefined>>;

/** An insertion that touches a non-empty stretch is outside it, and so part of its context. */
function surroundings({ upper, pieces }: Cut, { start, end }: Span): Surroundings {
  const outside = pieces.filter((piece) => piece.start !== start || piece.end !== end);
  const lowerAt = (position: number, isOnThatSide: (piece: Piece) => boolean) =>
    pieces.some((piece) => piece.start < position && position < piece.end)
      ? undefined
      : lowerOf(outside.filter(isOnThatSide));
  return {
    before: { upper: upper.slice(0, start), lower: lowerAt(start, (piece) => piece.end <= start) },
    after: { upper: upper.slice(end), lower: lowerAt(end, (piece) => piece.start >= end) },
  };
}

function contextHolds(rule: Rule, around: Surroundings, ifUnreadable: boolean): boolean {
  const holds = (test: typeof endsIn, regex: Regex, text: string | undefined, side: Side) =>
    text === undefined ? ifUnreadable || regex.kind === "empty" : test(regex, text, side);
  const sides = SIDES[rule.operator];
  return rule.contexts.some(
    ({ left, right }) =>
      sides.left.every((side) => holds(endsIn, left, around.before[side], side)) &&
      sides.right.every((side) => holds(startsWith, right, around.after[side], side)),
  );
}

/** A lower context that would have to be read from inside a replacement does not hold. */
export function inContext(rule: Rule, cut: Cut, span: Span): boolean {
  return rule.contexts.length === 0 || contextHolds(rule, surroundings(cut, span), false);
}

/** False if the upper string alone rules the span out. This only saves time. */
function mayBeInContext(rule: Rule, word: string, { start, end }: Span): boolean {
  const before = { upper: word.slice(0, start), lower: undefined };
  const after = { upper: word.slice(end), lower: undefined };
  return rule.contexts.length === 0 || contextHolds(rule, { before, after }, true);
}

/** Every piece that a cut of `word` could hold. */
function piecesOf(rules: Rule[], word: string): Piece[] {
  const pieces: Piece[] = word
    .split("")
    .map((lower, start) => ({ rule: null, start, end: start + 1, lower, weight: 0 }));
  for (const [index, rule] of rules.entries()) {
    const relation = relationOf(rule.centre);
    for (const span of spansOf(word).filter((span) => mayBeInContext(rule, word, span)))
      for (const [lower, weight] of transduce(relation, word.slice(span.start, span.end)))
        pieces.push({ rule: index, ...span, lower, weight });
  }
  return pieces;
}

/** The cuts in which every replacement is in context: the paths of the bracketed transducer. */
export function licensedCuts(rules: Rule[], word: string): Cut[] {
  const available = piecesOf(rules, word);
  const cuts: Cut[] = [];

  function extend(pieces: Piece[], position: number, justInserted: boolean): void {
    if (position === word.length) {
      const cut = { upper: word, pieces };
      if (pieces.every((piece) => piece.rule === null || inContext(rules[piece.rule], cut, piece)))
        cuts.push(cut);
    }
    for (const piece of available) {
      const inserts = lengthOf(piece) === 0;
      if (piece.start === position && !(inserts && justInserted))
        extend([...pieces, piece], piece.end, inserts);
    }
  }

  extend([], 0, false);
  return cuts;
}

/** The stretches of `word` that are in a language, wherever they stand. */
export function occurrences(language: Regex, word: string): Span[] {
  return spansOf(word).filter(({ start, end }) =>
    accepts(language, word.slice(start, end), "upper"),
  );
}

/** Every stretch, replaced or not, that is in a rule's upper language and in context. */
export function matchesOf(rules: Rule[], cut: Cut): Match[] {
  return rules.flatMap((rule, index) =>
    occurrences(patternOf(rule.centre), cut.upper)
      .filter((span) => inContext(rule, cut, span))
      .map((span) => ({ rule: index, ...span })),
  );
}
