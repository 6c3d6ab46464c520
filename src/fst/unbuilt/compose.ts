/** Composition and inversion of any machines. Two-level rules and lazy rules stay unbuilt in them. */
import { compose } from "../algebra/compose.js";
import { invert, languageOf } from "../algebra/projection.js";
import type { Fst } from "../core/fst.js";
import { build, type Explorable, isExplorable, type Machine, type TwoLevel } from "./machine.js";

export function composeMachines(first: Machine, second: Machine): Fst {
  if (isExplorable(second)) return second.after(build(first));
  const after = build(second);
  return isExplorable(first) ? first.before(after) : compose(build(first), after);
}

export function invertMachine(machine: Machine): Fst | Explorable {
  return isExplorable(machine) ? machine.inverse() : invert(build(machine));
}

/** Sends `first`, which has few strings, through the steps of a cascade. */
export function composeInTurn(first: Fst, steps: readonly Machine[]): Fst {
  let result = first;
  for (const [at, step] of steps.entries()) {
    const ahead = step.kind === "two-level" && lookAhead(result, step, steps.slice(at + 1));
    if (ahead) return compose(result, composeMachines(step, ahead));
    result = composeMachines(result, step);
  }
  return result;
}

/**
 * Read from the surface, rules can put back any deleted symbol anywhere, which would visit most of
 * their intersection. This gives what the `later` steps do to the forms that are worth trying.
 */
export function lookAhead(
  forms: Fst,
  { rules, side, feasibleAfter }: TwoLevel,
  later: readonly Machine[],
): Fst | undefined {
  if (side !== "lower" || later.length === 0 || rules.rules.length === 0) return undefined;
  return composeInTurn(languageOf(feasibleAfter(forms), "lower"), later);
}
