import type { Span } from "../base/errors.js";
import type { Fst } from "../fst/core/fst.js";
import type { Rule } from "./rule.js";

/** One operand of a composition, as it was written. */
export interface CascadeStep {
  readonly fst: Fst;
  readonly span: Span;
  readonly name?: string | undefined;
}

export type Origin =
  | { readonly rules: readonly Rule[]; readonly span: Span }
  | { readonly steps: readonly CascadeStep[]; readonly passesFlags?: boolean }
  | { readonly inverseOf: Fst }
  /** A machine with the same words, whose flags were rearranged. */
  | { readonly sameAs: Fst };

/** What the machines made by rules and by composition were made of. */
export const origins = new WeakMap<Fst, Origin>();

/** Records that `result` is the inverse of `fst`, or its like, if that has a history worth telling. */
export function derivedFrom(fst: Fst, result: Fst, relation: "inverseOf" | "sameAs"): Fst {
  if (result !== fst && origins.has(fst))
    origins.set(result, relation === "sameAs" ? { sameAs: fst } : { inverseOf: fst });
  return result;
}

export interface FlatStep extends CascadeStep {
  /** Whether the cascade uses the inverse of `fst`. */
  readonly isInverted: boolean;
  readonly passesFlags: boolean;
}

/** Past this, a cascade built by doubling stays in larger steps. */
const MAX_STEPS = 10_000;

/** The steps of a cascade, with those of the cascades within it, from the upper side down. */
export function flattenSteps(steps: readonly CascadeStep[]): FlatStep[] {
  const flat: FlatStep[] = [];
  const waiting = steps
    .map((step) => ({ ...step, isInverted: false, passesFlags: false }))
    .reverse();
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const origin = origins.get(step.fst);
    if (!origin || "rules" in origin || flat.length + waiting.length > MAX_STEPS) flat.push(step);
    else if ("sameAs" in origin) waiting.push({ ...step, fst: origin.sameAs });
    else if ("inverseOf" in origin)
      waiting.push({ ...step, fst: origin.inverseOf, isInverted: !step.isInverted });
    else {
      const passesFlags = step.passesFlags || !!origin.passesFlags;
      for (const inner of step.isInverted ? origin.steps : origin.steps.toReversed()) {
        waiting.push({
          ...inner,
          name: inner.name ?? step.name,
          isInverted: step.isInverted,
          passesFlags,
        });
      }
    }
  }
  return flat;
}
