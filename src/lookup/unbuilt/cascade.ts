/** Cascades of any machines, and unions of them: built at once, or left as their steps. */
import { chosenLimit } from "../../base/budget/limit.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import { UNWATCHED } from "../../fst/algebra/compose-many.js";
import { union } from "../../fst/algebra/rational.js";
import type { Fst } from "../../fst/core/fst.js";
import { flagsOf } from "../../fst/flags/operations.js";
import { composeCascade } from "../../fst/unbuilt/cascade.js";
import {
  build,
  type Cascade,
  hasWildcard,
  isExplorable,
  type Machine,
  putOff,
  type Steps,
} from "../../fst/unbuilt/machine.js";
import { limited } from "../engine-for.js";
import { StepwiseLookup } from "../stepwise/stepwise.js";

/** Whether a cascade is left uncomposed. "if large" is for answering an edit at once. */
export type Laziness = boolean | "if large" | undefined;

/** So many states are composed in a few hundredths of a second. */
const SMALL_CASCADE = 5000;
/** A word goes through every branch, and unions within a cascade multiply them. */
const MAX_BRANCHES = 16;

export function cascadeWith(
  laziness: Laziness,
  machines: readonly Machine[],
  joiner = UNWATCHED,
): Machine {
  if (!laziness) return composeCascade(machines, joiner);
  const isSmall = (machine: Machine): boolean =>
    machine.kind === "built" ? machine.graph.stateCount < SMALL_CASCADE : isExplorable(machine);
  const isWorthTrying = laziness === "if large" && machines.every(isSmall);
  const composed = isWorthTrying && attemptWithin(SMALL_CASCADE, () => composeCascade(machines));
  if (composed) return composed;
  let branches: readonly Steps[] = [[]];
  for (const machine of machines) {
    const own = branchesOf(machine);
    const ends = branches.length * own.length > MAX_BRANCHES ? [[build(machine)]] : own;
    branches = branches.flatMap((start) => ends.map((end) => [...start, ...end]));
  }
  const steps = branches.length === 1 ? branches[0] : machines;
  return unbuilt(branches, () => build(composeCascade(steps)));
}

/**
 * Cascades that were left uncomposed stay so, if all have a lexicon or all are rules without flags.
 * Otherwise what a `?` stands for depends on the symbols that composing leaves the other branches.
 */
export function unionOfAny(machines: readonly Machine[]): Machine {
  const unite = (some: readonly Machine[]): Fst => union(some.map(build));
  const cascades = machines.filter((machine) => machine.kind === "cascade");
  if (cascades.length === 0) return unite(machines);
  const others = machines.filter((machine) => machine.kind !== "cascade");
  const branches = [
    ...cascades.flatMap(branchesOf),
    ...(others.length > 0 ? [[unite(others)]] : []),
  ];
  const areAlike =
    branches.every((steps) => !steps.every(hasWildcard)) ||
    branches.flat().every((step) => hasWildcard(step) && flagsOf(step).length === 0);
  return areAlike && branches.length <= MAX_BRANCHES
    ? unbuilt(branches, () => unite(machines))
    : unite(machines);
}

function branchesOf(machine: Machine): readonly Steps[] {
  if (machine.kind === "cascade") return machine.branches;
  return [[isExplorable(machine) ? machine : build(machine)]];
}

function unbuilt(branches: readonly Steps[], make: () => Fst): Cascade {
  const maxStates = chosenLimit.value;
  return {
    kind: "cascade",
    branches,
    engine: (direction, policy) =>
      limited(maxStates, () => new StepwiseLookup(branches, make, direction, policy)),
    ...putOff(make, maxStates),
  };
}
