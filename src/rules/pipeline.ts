/**
 * The method of Drobac, Silfverberg and Yli-Jyrä (2012), Figure 1. Every rule is compiled here:
 * build the UBT, let each constraint remove the cuts that are beaten, and remove the brackets. A
 * constraint only ever removes cuts, and costs at most one subset construction.
 */
import { invert } from "../fst/algebra/projection.js";
import type { Fst } from "../fst/core/fst.js";
import type { Graph } from "../fst/core/graph.js";
import { unbeaten } from "../rglc/unbeaten.js";
import { type Ubt, unconstrainedBracketedTransducer } from "../ubt/ubt.js";
import { unbracket } from "../ubt/unbracket.js";
import { type Pass, passesOf } from "./passes.js";
import { type Plan, planRules } from "./plan.js";
import type { Rule } from "./rule.js";
import type { ConstraintStep } from "./steps.js";
import { checkWinnersRemain } from "./winners.js";

/** The cuts still in the running at some stage of the pipeline. */
export interface Stage {
  readonly plan: Plan;
  readonly ubt: Ubt;
  readonly cuts: Graph;
}

export function compileRules(rules: readonly Rule[]): Fst {
  const unconstrained = buildUbt(rules);
  const winners = constrain(unconstrained, unconstrained.plan.steps);
  return removeBrackets(winners);
}

export function buildUbt(rules: readonly Rule[], bracketsEachRule = false): Stage {
  const plan = planRules(rules, bracketsEachRule);
  const ubt = unconstrainedBracketedTransducer(plan.groups);
  return { plan, ubt, cuts: ubt.cuts() };
}

/** `cuts .r-glc. constraint`, for each of `steps`. */
export function constrain(stage: Stage, steps: readonly ConstraintStep[]): Stage {
  const { ubt } = stage;
  const apply = (
    cuts: Graph,
    { preference, letters, comparesCuts, steps: [step] }: Pass,
  ): Graph => {
    if (!comparesCuts)
      return ubt.withMarkedCuts((marked) =>
        marked.reduce((rest, rivals) => unbeaten(rest, preference, letters, rivals), cuts),
      );
    const winners = unbeaten(cuts, preference, letters);
    if (step.constraint.isUserDefined)
      checkWinnersRemain(step.constraint, cuts, winners, ubt.letters);
    return winners;
  };
  return { ...stage, cuts: passesOf(steps, ubt).reduce(apply, stage.cuts) };
}

export function removeBrackets({ plan, ubt, cuts }: Stage): Fst {
  const fst = unbracket(cuts, ubt.letters);
  return plan.isInverted ? invert(fst) : fst;
}
