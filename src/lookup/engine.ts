import { keepBudget } from "../base/budget.js";
import { intersectings, makingsOf } from "../fst/algebra/deferred.js";
import type { Fst } from "../fst/core/fst.js";
import type { TextPolicy } from "../text/policy.js";
import { type Engine, Lookup } from "./lookup.js";
import type { Direction } from "./options.js";
import { JointLookup } from "./several.js";
import { StepwiseLookup } from "./stepwise.js";

export function engineFor(fst: Fst, direction: Direction, policy: TextPolicy): Engine {
  const makings = makingsOf(fst);
  const stepwise = (
    steps: readonly Fst[],
    withinBudget = makings?.withinBudget ?? keepBudget(),
  ): Engine => withinBudget(() => new StepwiseLookup(fst, steps, withinBudget, direction, policy));
  if (intersectings.has(fst)) return stepwise([fst]);
  if (!makings || "outline" in makings) return new Lookup(fst, direction, policy);
  if ("unfinished" in makings) return new Lookup(makings.unfinished, direction, policy);
  if ("steps" in makings) return stepwise(makings.steps);
  const engines = makings.members.map((member) => engineFor(member, direction, policy));
  return new JointLookup(engines, makings.joining, direction);
}
