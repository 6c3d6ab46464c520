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
export function withOptionalForm(spelling: string, arrow: Arrow): [string, Arrow][] {
  const constraints = arrow.constraints.filter((constraint) => constraint !== obligatory);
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
