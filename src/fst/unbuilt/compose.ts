/** Composition and inversion of any machines. Two-level rules and lazy rules stay unbuilt in them. */
import { compose } from "../algebra/compose.js";
import { invert, languageOf } from "../algebra/projection.js";
import type { Fst } from "../core/fst.js";
import { opposite } from "../core/labels.js";
import { composeIntersect } from "../two-level/compose-intersect.js";
import { lazyRule, partAfter } from "./lazy-rule.js";
import { build, type Explorable, type LazyRule, type Machine, type TwoLevel } from "./machine.js";
import { twoLevel } from "./two-level.js";

export function composeMachines(first: Machine, second: Machine): Fst {
  if (second.kind === "two-level") return composeIntersect(build(first), second.rules, second.side);
  if (second.kind === "lazy rule") return compose(build(first), partAfter(build(first), second));
  const after = build(second);
  if (first.kind === "two-level")
    return invert(composeIntersect(invert(after), first.rules, opposite(first.side)));
  if (first.kind === "lazy rule")
    return compose(invert(partAfter(invert(after), inverseRule(first))), after);
  return compose(build(first), after);
}

/** The inverse of an unbuilt machine has that machine's limit, whatever the limit is now. */
export function invertMachine(machine: Machine): Fst | Explorable {
  if (machine.kind === "two-level")
    return twoLevel(machine.rules, opposite(machine.side), machine.maxStates);
  return machine.kind === "lazy rule" ? inverseRule(machine) : invert(build(machine));
}

function inverseRule({ pipeline, side, maxStates }: LazyRule): LazyRule {
  return lazyRule(pipeline, opposite(side), maxStates);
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
  { rules, side }: TwoLevel,
  later: readonly Machine[],
): Fst | undefined {
  if (side !== "lower" || later.length === 0 || rules.rules.length === 0) return undefined;
  const possible = composeIntersect(forms, rules.withoutRules, side);
  return composeInTurn(languageOf(possible, "lower"), later);
}
