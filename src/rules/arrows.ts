import { RulecError } from "../base/errors.js";
import type { Constraint } from "../constraints/constraint.js";
import {
  leftmost,
  longest,
  longestFromRight,
  rightmost,
  shortest,
  shortestFromRight,
} from "../constraints/directed.js";
import { obligatory } from "../constraints/obligatory.js";

export interface Arrow {
  readonly constraints: readonly Constraint[];
  /** The side of the finished machine on which the rule looks for matches. */
  readonly matches: "upper" | "lower" | "both";
}

/** Each arrow, its left-arrow form, and what it asks beyond being obligatory. */
const TABLE: readonly (readonly [string, string, readonly Constraint[]])[] = [
  ["->", "<-", []],
  ["@->", "<-@", [leftmost, longest]],
  ["@>", "<@", [leftmost, shortest]],
  ["->@", "@<-", [rightmost, longestFromRight]],
  [">@", "@<", [rightmost, shortestFromRight]],
];

/** An arrow under its own spelling, and in parentheses without `obligatory`. */
function withOptionalForm(spelling: string, arrow: Arrow): [string, Arrow][] {
  const constraints = arrow.constraints.filter(({ key }) => key !== obligatory.key);
  return [
    [spelling, arrow],
    [`(${spelling})`, { ...arrow, constraints }],
  ];
}

export const ARROWS: ReadonlyMap<string, Arrow> = new Map([
  ...TABLE.flatMap(([right, left, preferences]) => [
    ...withOptionalForm(right, { constraints: [obligatory, ...preferences], matches: "upper" }),
    ...withOptionalForm(left, { constraints: [obligatory, ...preferences], matches: "lower" }),
  ]),
  ...withOptionalForm("<->", { constraints: [obligatory], matches: "both" }),
]);

/** The right arrow that each left arrow is the inverse of. */
export const RIGHT_FORMS: ReadonlyMap<string, string> = new Map(
  TABLE.flatMap(([right, left]) => [
    [left, right],
    [`(${left})`, `(${right})`],
  ]),
);

export function arrowsWith(
  own: Readonly<Record<string, readonly Constraint[]>>,
): ReadonlyMap<string, Arrow> {
  const added = Object.entries(own).flatMap(([spelling, constraints]) => {
    // Any other spelling could be part of a symbol, or take an operator's place.
    if (!/^(?=.*[<>])[-@<>~^*+&$/][^\s[\](){}",;%#!]+$/.test(spelling) || spelling === "<>") {
      throw new RulecError("invalid", `${JSON.stringify(spelling)} cannot be an arrow`, {
        hint: "start with one of - @ < > ~ ^ * + & $ /, and include < or >, as in @1->",
      });
    }
    return withOptionalForm(spelling, { constraints: [...constraints], matches: "upper" });
  });
  return new Map([...ARROWS, ...added]);
}

export function sameArrows(a: ReadonlyMap<string, Arrow>, b: ReadonlyMap<string, Arrow>): boolean {
  const spelled = (constraints: readonly Constraint[]): string =>
    JSON.stringify(constraints.map(({ key, name }) => [key, name]));
  const isKept = ([spelling, { constraints, matches }]: [string, Arrow]): boolean => {
    const other = b.get(spelling);
    return other?.matches === matches && spelled(constraints) === spelled(other.constraints);
  };
  return a === b || (a.size === b.size && [...a].every(isKept));
}
