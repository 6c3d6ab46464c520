/** Composes a cascade of any machines, in an order that leaves its rules unbuilt. */
import type { Diagnostic } from "../../base/errors.js";
import { composeMany, type Joiner, UNWATCHED } from "../algebra/compose-many.js";
import { composeMachines } from "./compose.js";
import { build, hasWildcard, isExplorable, type Machine } from "./machine.js";

/**
 * Rules that are not built are cheap only beside a lexicon, so they wait until all that is on the
 * lexicon's side of them is composed. A cascade of one step is that step.
 */
export function composeCascade(machines: readonly Machine[], joiner = UNWATCHED): Machine {
  if (machines.length === 1) return machines[0];
  const at = machines.findLastIndex(isExplorable);
  if (at < 0) {
    const built = machines.map((machine, step) => joiner(step, () => build(machine)));
    return composeMany(built, joiner);
  }
  const [before, rules, after] = [machines.slice(0, at), machines[at], machines.slice(at + 1)];
  const joinerFrom =
    (first: number): Joiner =>
    (step, join) =>
      joiner(first + step, join);
  if (at > 0 && (!before.every(hasWildcard) || after.every(hasWildcard))) {
    const lexicon = composeCascade(before, joiner);
    const joined = joiner(at, () => composeMachines(lexicon, rules));
    return composeCascade([joined, ...after], joinerFrom(at));
  }
  const lexicon = composeCascade(after, joinerFrom(at + 1));
  return composeCascade([...before, joiner(at, () => composeMachines(rules, lexicon))], joiner);
}

/** Warnings about what two-level rules get from the step before them. */
export function doubtsAboutCascade(machines: readonly Machine[]): Diagnostic[] {
  return machines.slice(1).flatMap((machine, at) => {
    const before = machines[at];
    return machine.kind === "two-level" && before.kind === "built"
      ? machine.doubtsAbout(before, machines.slice(at + 2))
      : [];
  });
}
