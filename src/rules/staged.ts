/**
 * The pipeline, one constraint at a time. After any constraints, the cuts are those that an arrow of
 * just those constraints would leave. Mostly the next one only removes cuts from the last stage. But
 * it may need each rule bracketed apart, change the form of another, or belong before one that has
 * compared the cuts already, and then the stage is worked out from the UBT again.
 */
import { type Constraint, distinct, isAmong } from "../constraints/constraint.js";
import { epenthesis } from "../constraints/epenthesis.js";
import { keyOf } from "../constraints/preferences.js";
import { buildUbt, constrain, type Stage } from "./pipeline.js";
import type { Kind } from "./kinds.js";
import { planRules } from "./plan.js";
import type { Rule } from "./rule.js";
import { comparesCuts, type ConstraintStep, isOwnRelation, stepsFor } from "./steps.js";

export interface PartialStage extends Stage {
  /** Their arrows also list the constraints that were applied though no arrow had them. */
  readonly rules: readonly Rule[];
  readonly applied: readonly Constraint[];
  readonly done: readonly ConstraintStep[];
}

export function unconstrained(rules: readonly Rule[]): PartialStage {
  return { ...buildUbt(rules), rules, applied: [], done: [] };
}

/** The constraints that the rules' arrows call for, in the order in which they apply. */
export function constraintsCalled({ plan }: Stage): Constraint[] {
  return distinct(plan.steps.map((step) => step.listed));
}

/** Applies a constraint to the rules whose arrows list it, or else to them all. */
export function constrainFurther(stage: PartialStage, constraint: Constraint): PartialStage {
  const isListed = stage.plan.kinds.some((kind) => isAmong(kind.constraints, constraint));
  const listing = isListed ? stage : withListed(stage, constraint);
  return advance({ ...listing, applied: distinct([...stage.applied, constraint]) });
}

/** Brings the cuts up to the applied constraints, and to `epenthesis`, which every arrow implies. */
export function advance(stage: PartialStage): PartialStage {
  const { plan, ubt, applied, done } = stage;
  const inForce = distinct([epenthesis, ...applied]);
  const soFar = (kind: Kind): Kind => ({
    ...kind,
    constraints: inForce.filter((constraint) => isAmong(kind.constraints, constraint)),
  });
  const steps = stepsFor(plan.kinds.map(soFar));
  const rest = stepsAfter(done, steps);
  const { cuts } = rest ? constrain(stage, rest) : constrain({ ...stage, cuts: ubt.cuts() }, steps);
  return { ...stage, cuts, done: steps };
}

function withListed(stage: PartialStage, constraint: Constraint): PartialStage {
  const rules = stage.rules.map((rule) => ({
    ...rule,
    arrow: { ...rule.arrow, constraints: [...rule.arrow.constraints, constraint] },
  }));
  return constraint.tellsRulesApart
    ? unconstrained(rules)
    : { ...stage, rules, plan: planRules(rules) };
}

/** What is left to do of `steps`, or nothing if `done` is no way to start on them. */
function stepsAfter(
  done: readonly ConstraintStep[],
  steps: readonly ConstraintStep[],
): ConstraintStep[] | undefined {
  const doneKeys = new Set(done.map(keyOf));
  const rest = steps.filter((step) => !doneKeys.has(keyOf(step)));
  if (done.length + rest.length !== steps.length) return undefined;
  if (!done.some(comparesCuts)) return rest;
  const isStart = done.every((step, at) => keyOf(step) === keyOf(steps[at]));
  return isStart && rest.every(isOwnRelation) ? rest : undefined;
}
