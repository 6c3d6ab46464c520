/** Two-level rules as a machine. */
import { invert } from "../../fst/algebra/projection.js";
import { ANY_STRING } from "../../fst/core/atoms.js";
import { opposite, type Side } from "../../fst/core/labels.js";
import { composeIntersect } from "../../fst/two-level/compose-intersect.js";
import { outlineOf } from "../../fst/two-level/outline.js";
import type { RuleSet } from "../../fst/two-level/rule-set.js";
import { putOff, type TwoLevel } from "../../fst/unbuilt/machine.js";
import { limited } from "../engine-for.js";
import { StepwiseLookup } from "../stepwise/stepwise.js";

export function twoLevel(
  rules: RuleSet,
  side: Side,
  maxStates: number | undefined,
  doubtsAbout: TwoLevel["doubtsAbout"] = () => [],
): TwoLevel {
  const machine: TwoLevel = {
    kind: "two-level",
    rules,
    side,
    outline: outlineOf(rules, side),
    doubtsAbout,
    after: (first) => composeIntersect(first, rules, side),
    feasibleAfter: (first) => composeIntersect(first, rules.withoutRules, side),
    before: (second) => invert(composeIntersect(invert(second), rules, opposite(side))),
    withAliases: (aliases) => twoLevel(rules.withAliases(aliases, side), side, maxStates),
    inverse: () => twoLevel(rules, opposite(side), maxStates),
    engine: (direction, policy) =>
      limited(
        maxStates,
        () => new StepwiseLookup([[machine]], () => machine.build(), direction, policy),
      ),
    ...putOff(() => composeIntersect(ANY_STRING, rules, side), maxStates),
  };
  return machine;
}
