/** Chooses how words are looked up in each kind of machine. None of the ways builds it. */
import { withFallbackLimit } from "../base/budget/limit.js";
import { opposite } from "../fst/core/labels.js";
import type { LazyRule, Machine } from "../fst/unbuilt/machine.js";
import type { TextPolicy } from "../text/policy.js";
import type { Engine } from "./engine.js";
import { LateLookup } from "./late-lookup.js";
import { Lookup } from "./lookup.js";
import type { Direction } from "./options.js";
import { Oriented, sideReadBy } from "./oriented.js";
import { JointLookup } from "./several.js";
import { StepwiseLookup } from "./stepwise/stepwise.js";

export function engineFor(machine: Machine, direction: Direction, policy: TextPolicy): Engine {
  switch (machine.kind) {
    case "built":
      return new Lookup(new Oriented(machine, sideReadBy(direction), policy));
    case "unfinished":
      return new Lookup(new Oriented(machine.asRead, sideReadBy(direction), policy));
    case "several": {
      const engines = machine.members.map((member) => engineFor(member, direction, policy));
      return new JointLookup(engines, machine.joining, direction);
    }
    case "cascade":
      return limited(machine.maxStates, () => new StepwiseLookup(machine.steps, direction, policy));
    case "two-level":
      return limited(machine.maxStates, () => new StepwiseLookup([machine], direction, policy));
    case "lazy rule":
      return limited(machine.maxStates, () => lazyRuleEngine(machine, direction, policy));
  }
}

/** These engines make states as they go, so the limit that the machine was compiled under holds. */
function limited(maxStates: number | undefined, make: () => Engine): Engine {
  const engine = withFallbackLimit(maxStates, make);
  return {
    find: (bytes, start, end) => withFallbackLimit(maxStates, () => engine.find(bytes, start, end)),
    cut: (word) => withFallbackLimit(maxStates, () => engine.cut(word)),
  };
}

function lazyRuleEngine(rule: LazyRule, direction: Direction, policy: TextPolicy): Engine {
  const { pipeline, maxStates } = rule;
  const side = direction === "down" ? rule.side : opposite(rule.side);
  const outline = new Oriented(pipeline.outline, side, policy);
  const plain = (): Engine => new Lookup(outline, undefined, () => pipeline.explore(side));
  const late = side === "upper" && pipeline.withLateOutputs();
  if (!late) return plain();
  let exact: Engine | undefined;
  return new LateLookup(late, outline, () => (exact ??= limited(maxStates, plain)));
}
