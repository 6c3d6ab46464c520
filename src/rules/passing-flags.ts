/** Lets flags pass single steps of a cascade, as `hfst-compose-intersect` lets them pass rules. */
import { flagsOf, passedBy } from "../fst/flags/operations.js";
import { build, hasWildcard, type Machine } from "../fst/unbuilt/machine.js";
import type { Part } from "./origins.js";

/**
 * The flags that pass step `at`: those of the steps before it that it does not name. Those of later
 * steps pass only what looks like a rule, since a lexicon would make them up.
 */
export function flagsPassing(steps: readonly Machine[], at: number): string[] | undefined {
  const step = steps[at];
  // Two-level rules let the flags that they do not know pass in any case.
  if (step.kind === "two-level") return undefined;
  const own = new Set(flagsOf(step));
  const looksLikeRule = own.size === 0 && hasWildcard(step);
  const others = (looksLikeRule ? steps : steps.slice(0, at)).flatMap((other) => flagsOf(other));
  const passing = [...new Set(others)].filter((flag) => !own.has(flag));
  return passing.length > 0 ? passing : undefined;
}

/** The machine that stands for a step in its cascade. */
export function machineOfStep({ machine, passing }: Part): Machine {
  return passing ? passedBy(passing, build(machine)) : machine;
}
