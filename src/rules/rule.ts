import { RulecError, type Span } from "../base/errors.js";
import { crossProduct } from "../fst/algebra/products.js";
import { invert, languageOf } from "../fst/algebra/projection.js";
import { concat } from "../fst/algebra/rational.js";
import { EPSILON } from "../fst/core/alphabet.js";
import { EMPTY_STRING } from "../fst/core/atoms.js";
import { type Fst, isAcceptor, isEmpty } from "../fst/core/fst.js";
import type { Side } from "../fst/core/labels.js";
import type { Context, ContextSide } from "../ubt/types.js";
import type { Arrow } from "./arrows.js";

/** What a rule matches, and what it puts there. */
export interface Mapping {
  readonly centre: Fst;
  /** A centre with no pairs cannot tell the two sides that it was made of, which still match. */
  readonly sidesOfEmptyCentre?: Readonly<Record<Side, Fst>>;
}

/**
 * A replace rule, in no notation. Its centre and contexts are those of the right-arrow form: the
 * matched strings are on their upper side, whichever way the arrow points.
 */
export interface Rule extends Mapping {
  readonly arrow: Arrow;
  /** Rules that share one array share their brackets too. */
  readonly contexts: readonly Context[];
  /** Whether an empty match may be replaced any number of times or not at all, as in foma. */
  readonly insertsFreely?: boolean;
  /** Where the rule was written. */
  readonly span?: Span;
}

/** `matched -> written` */
export function replacing(matched: Fst, written: Fst): Mapping {
  return mappingOf(crossProduct(matched, written), matched, written);
}

/** `matched -> before ... after` */
export function markingUp(matched: Fst, before: Fst, after: Fst): Mapping {
  const centre = concat([
    crossProduct(EMPTY_STRING, before),
    matched,
    crossProduct(EMPTY_STRING, after),
  ]);
  return mappingOf(centre, matched, centre);
}

function mappingOf(centre: Fst, upper: Fst, lower: Fst): Mapping {
  return isEmpty(centre) ? { centre, sidesOfEmptyCentre: { upper, lower } } : { centre };
}

/** The same mapping, matched on its other side. */
export function turned({ centre, sidesOfEmptyCentre: sides }: Mapping): Mapping {
  return sides
    ? mappingOf(centre, invert(sides.lower), invert(sides.upper))
    : { centre: invert(centre) };
}

/** A machine that has, on `side`, the strings of that side of the mapping. */
export function sideOf({ centre, sidesOfEmptyCentre }: Mapping, side: Side): Fst {
  return sidesOfEmptyCentre?.[side] ?? centre;
}

/** Says on which side of a rule its left and right contexts are read, as in the notation. */
export type ContextOperator = "||" | "//" | "\\\\" | "\\/" | "|||";
export type Tapes = Side | "both";

/** The tapes on which each operator reads the left and the right context. */
export const CONTEXT_TAPES: Record<ContextOperator, { left: Tapes; right: Tapes }> = {
  "||": { left: "upper", right: "upper" },
  "//": { left: "lower", right: "upper" },
  "\\\\": { left: "upper", right: "lower" },
  "\\/": { left: "lower", right: "lower" },
  "|||": { left: "both", right: "both" },
};

export function contextSide(fst: Fst | undefined, tapes: Tapes): ContextSide {
  if (!fst) return {};
  if (tapes === "both") return { upper: languageOf(fst, "upper"), lower: languageOf(fst, "lower") };
  if (!isAcceptor(fst)) {
    throw new RulecError("invalid", "this context is a transducer, but must be a language", {
      hint: "write ||| for a two-level context, or take one side with .u or .l; --dialect foma takes the lower",
    });
  }
  return { [tapes]: fst };
}

export function swapTapes({ left, right }: Context): Context {
  return {
    left: { ...left, upper: left.lower, lower: left.upper },
    right: { ...right, upper: right.lower, lower: right.upper },
  };
}

/** Whether a path of insertions leads from the start to a final state. */
export function matchesEmpty(centre: Fst): boolean {
  const { firstArc, label, target, finalWeight } = centre.graph;
  const reached = new Set([0]);
  for (const state of reached) {
    if (Number.isFinite(finalWeight[state])) return true;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (centre.labels[label[arc]].upper !== EPSILON) break;
      reached.add(target[arc]);
    }
  }
  return false;
}
