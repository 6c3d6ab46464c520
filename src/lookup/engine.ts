import { keepBudget } from "../base/budget.js";
import { intersectings, makingsOf } from "../fst/algebra/deferred.js";
import { type Explorer, onDemandOf } from "../fst/algebra/on-demand.js";
import type { Fst } from "../fst/core/fst.js";
import { opposite } from "../fst/core/labels.js";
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
  const onDemand = onDemandOf(fst);
  if (onDemand) {
    const { blueprint } = onDemand;
    const side = direction === "down" ? onDemand.side : opposite(onDemand.side);
    const explore = (): Explorer => blueprint.explore(side);
    return new Lookup(
      blueprint.outline,
      side === "upper" ? "down" : "up",
      policy,
      undefined,
      explore,
    );
  }
  if (intersectings.has(fst)) return stepwise([fst]);
  if (!makings || "outline" in makings) return new Lookup(fst, direction, policy);
  if ("unfinished" in makings) return new Lookup(makings.unfinished, direction, policy);
  if ("steps" in makings) return stepwise(makings.steps);
  const engines = makings.members.map((member) => engineFor(member, direction, policy));
  return new JointLookup(engines, makings.joining, direction);
}

/** Whether an engine has a whole machine at hand. */
export function isOnBuiltMachine(engine: Engine): engine is Lookup {
  return engine instanceof Lookup && !engine.explore;
}
