/** Cascades of any machines: composed at once, or left as their steps. */
import { chosenLimit } from "../../base/budget/limit.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import { UNWATCHED } from "../../fst/algebra/compose-many.js";
import { composeCascade } from "../../fst/unbuilt/cascade.js";
import {
  build,
  type Cascade,
  isExplorable,
  type Machine,
  putOff,
} from "../../fst/unbuilt/machine.js";
import { limited } from "../engine-for.js";
import { StepwiseLookup } from "../stepwise/stepwise.js";

/** Whether a cascade is left uncomposed. "if large" is for answering an edit at once. */
export type Laziness = boolean | "if large" | undefined;

/** So many states are composed in a few hundredths of a second. */
const SMALL_CASCADE = 5000;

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
  return composed || uncomposed(machines);
}

function uncomposed(machines: readonly Machine[]): Cascade {
  const steps = machines.flatMap((machine): Cascade["steps"] => {
    if (machine.kind === "cascade") return machine.steps;
    return [isExplorable(machine) ? machine : build(machine)];
  });
  const maxStates = chosenLimit.value;
  return {
    kind: "cascade",
    steps,
    engine: (direction, policy) =>
      limited(maxStates, () => new StepwiseLookup(steps, direction, policy)),
    ...putOff(() => build(composeCascade(steps)), maxStates),
  };
}
