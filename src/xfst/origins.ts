import type { Span } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import type { Rule } from "../rules/rule.js";

/** One operand of a composition, as it was written. */
export interface Step {
  readonly fst: Fst;
  readonly span: Span;
  readonly name?: string | undefined;
}

export type Origin =
  { readonly rules: readonly Rule[]; readonly span: Span } | { readonly steps: readonly Step[] };

/** What the machines made by rules and by composition were made of. */
export const origins = new WeakMap<Fst, Origin>();

/** Past this, a cascade built by doubling stays in larger steps. */
const MOST_STEPS = 10_000;

/** The steps of a cascade, with those of the cascades within it. */
export function flattenSteps(steps: readonly Step[]): Step[] {
  const flat: Step[] = [];
  const waiting = steps.toReversed();
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const origin = origins.get(step.fst);
    if (!origin || !("steps" in origin) || flat.length + waiting.length > MOST_STEPS)
      flat.push(step);
    else
      for (const inner of origin.steps.toReversed())
        waiting.push({ ...inner, name: inner.name ?? step.name });
  }
  return flat;
}
