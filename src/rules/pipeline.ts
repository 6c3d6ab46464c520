/**
 * The method of Drobac, Silfverberg and Yli-Jyrä (2012), Figure 1. Every rule is compiled here:
 * build the UBT, let each constraint remove the cuts that are beaten, and remove the brackets. A
 * constraint only ever removes cuts, and costs one subset construction.
 */
import { preferenceOf } from "../constraints/constraint.js";
import { invert } from "../fst/algebra/projection.js";
import { BOUNDARY, EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import type { Graph } from "../fst/core/graph.js";
import type { LetterClasses } from "../rglc/challenges.js";
import { unbeaten } from "../rglc/unbeaten.js";
import type { Letters } from "../ubt/letters.js";
import { type Ubt, unconstrainedBracketedTransducer } from "../ubt/ubt.js";
import { unbracket } from "../ubt/unbracket.js";
import { type ConstraintStep, type Plan, planRules } from "./plan.js";
import type { Rule } from "./rule.js";
import { checkWinnersRemain } from "./winners.js";

/** The cuts still in the running at some stage of the pipeline. */
export interface Stage {
  readonly plan: Plan;
  readonly ubt: Ubt;
  readonly cuts: Graph;
}

export function compileRules(rules: readonly Rule[]): Fst {
  const unconstrained = buildUbt(rules);
  const winners = unconstrained.plan.steps.reduce(constrain, unconstrained);
  return removeBrackets(winners);
}

export function buildUbt(rules: readonly Rule[], tellsRulesApart = false): Stage {
  const plan = planRules(rules, tellsRulesApart);
  const ubt = unconstrainedBracketedTransducer(plan.groups);
  return { plan, ubt, cuts: ubt.cuts };
}

/** `cuts .r-glc. constraint` */
export function constrain(stage: Stage, { constraint, viewpoints }: ConstraintStep): Stage {
  const preference = preferenceOf(constraint, viewpoints);
  const letters = seenBy(preference, stage.ubt.letters);
  if (constraint.form !== "prefer") {
    const cuts = stage.ubt.withMarkedCuts((marked) =>
      marked.reduce((rest, rivals) => unbeaten(rest, preference, letters, rivals), stage.cuts),
    );
    return { ...stage, cuts };
  }
  const cuts = unbeaten(stage.cuts, preference, letters);
  if (constraint.isUserDefined) checkWinnersRemain(constraint, stage.cuts, cuts, stage.ubt.letters);
  return { ...stage, cuts };
}

export function removeBrackets({ plan, ubt, cuts }: Stage): Fst {
  const fst = unbracket(cuts, ubt.letters);
  return plan.isInverted ? invert(fst) : fst;
}

function seenBy({ alphabet }: Fst, letters: Letters): LetterClasses {
  const classOf: number[] = [];
  for (let letter = 0; letter < letters.count; letter++) {
    const isUnused = letter === EPSILON || letter === BOUNDARY;
    classOf.push(isUnused ? EPSILON : alphabet.classOf(letters.nameOf(letter)));
  }
  return {
    classOf,
    standsForSeveral: (letter) => letters.isSymbol(letter) && letters.alphabet.sizeOf(letter) > 1,
    occursInCandidates: (letter) =>
      !letters.isBracket(letter) || !letters.roleOf(letter).endsWith("Rival"),
  };
}
