import { keepBudget } from "../base/budget/budget.js";
import { intersectings, makingsOf } from "../fst/unbuilt/unfinished.js";
import { type Blueprint, onDemandOf } from "../fst/unbuilt/lazy-rule.js";
import type { Fst } from "../fst/core/fst.js";
import { opposite, type Side } from "../fst/core/labels.js";
import type { TextPolicy } from "../text/policy.js";
import type { Engine } from "./engine.js";
import { Lookup } from "./lookup.js";
import type { Direction } from "./options.js";
import { Oriented } from "./oriented.js";
import { JointLookup } from "./several.js";
import { StepwiseLookup } from "./stepwise/stepwise.js";

export function engineFor(fst: Fst, direction: Direction, policy: TextPolicy): Engine {
  const makings = makingsOf(fst);
  const stepwise = (
    steps: readonly Fst[],
    withinBudget = makings?.withinBudget ?? keepBudget(),
  ): Engine => withinBudget(() => new StepwiseLookup(fst, steps, withinBudget, direction, policy));
  const onDemand = onDemandOf(fst);
  if (onDemand) {
    const side = direction === "down" ? onDemand.side : opposite(onDemand.side);
    return lookupOnDemand(onDemand.blueprint, side, policy);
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

function lookupOnDemand(blueprint: Blueprint, side: Side, policy: TextPolicy): Lookup {
  const { outline } = blueprint;
  const direction = side === "upper" ? "down" : "up";
  const shortcut = side === "upper" ? blueprint.shortcut() : undefined;
  if (!shortcut)
    return new Lookup(outline, direction, policy, undefined, () => blueprint.explore(side));
  const symbols = new Oriented(outline, side, policy).inputSymbols().keys();
  return new Lookup(shortcut.outline, direction, policy, symbols, (machine) => {
    machine.addLabelsWriting(shortcut.texts);
    return shortcut.explore();
  });
}
