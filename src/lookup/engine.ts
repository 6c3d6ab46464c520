import { makingsOf } from "../fst/algebra/deferred.js";
import type { Fst } from "../fst/core/fst.js";
import type { TextPolicy } from "../text/policy.js";
import { type Engine, Lookup } from "./lookup.js";
import type { Direction } from "./options.js";
import { JointLookup } from "./several.js";
import { StepwiseLookup } from "./stepwise.js";

export function engineFor(fst: Fst, direction: Direction, policy: TextPolicy): Engine {
  const makings = makingsOf(fst);
  if (!makings) return new Lookup(fst, direction, policy);
  if ("unfinished" in makings) return new Lookup(makings.unfinished, direction, policy);
  if (!("members" in makings)) {
    const { withinBudget } = makings;
    const steps = "steps" in makings ? makings.steps : [fst];
    return withinBudget(() => new StepwiseLookup(fst, steps, withinBudget, direction, policy));
  }
  const engines = makings.members.map((member) => engineFor(member, direction, policy));
  const isBackwards = makings.joining === "chain" && direction === "up";
  return new JointLookup(isBackwards ? engines.reverse() : engines, makings.joining);
}
