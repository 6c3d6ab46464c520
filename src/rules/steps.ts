/** The order and the form in which the constraints of a rule set apply. */
import { type Constraint, isAmong } from "../constraints/constraint.js";
import { obligatory } from "../constraints/obligatory.js";
import type { BoundConstraint } from "../constraints/preferences.js";
import { demandsOf } from "../ubt/ubt.js";
import type { Kind } from "./kinds.js";
import type { Rule } from "./rule.js";

export interface ConstraintStep extends BoundConstraint {
  /** As an arrow lists it. Against the grain, `constraint` is another form of it. */
  readonly listed: Constraint;
}

/**
 * First come the constraints by which a cut fails on its own, whose order makes no difference. Then
 * cuts are compared: for rules against the grain, and last by users' relations.
 */
export function stepsFor(kinds: readonly Kind[]): ConstraintStep[] {
  const steps = new Map<string, ConstraintStep>();
  for (const kind of kinds) {
    const family = kinds.filter((other) => other.family === kind.family);
    const forms = kind.constraints
      .map((listed) => ({ listed, constraint: suitedTo(family, listed) }))
      // Where replacements start is settled before how long they are, however an arrow lists them.
      .sort(
        (a, b) => Number(!!a.constraint.comparesLengths) - Number(!!b.constraint.comparesLengths),
      );
    for (const { listed, constraint } of forms) {
      const viewpoints = [...(steps.get(constraint.key)?.viewpoints ?? []), kind.viewpoint];
      steps.set(constraint.key, { listed, constraint, viewpoints });
    }
  }
  const all = [...steps.values()];
  const comparing = all.filter(comparesCuts);
  return [
    ...all.filter((step) => !comparesCuts(step)),
    ...comparing.filter((step) => !isOwnRelation(step)),
    ...inListedOrder(comparing.filter(isOwnRelation), kinds),
  ];
}

export function comparesCuts({ constraint }: ConstraintStep): boolean {
  return constraint.form === "prefer";
}

/** Whether it is a user's `prefer`. */
export function isOwnRelation({ listed }: ConstraintStep): boolean {
  return listed.form === "prefer";
}

/** Each comes after those that any arrow lists before it. Where arrows disagree, the first decides. */
function inListedOrder(steps: readonly ConstraintStep[], kinds: readonly Kind[]): ConstraintStep[] {
  const waiting = [...steps];
  const mustWait = ({ listed }: ConstraintStep): boolean =>
    kinds.some(({ constraints }) => {
      const place = constraints.findIndex(({ key }) => key === listed.key);
      return place > 0 && waiting.some((step) => isAmong(constraints.slice(0, place), step.listed));
    });
  return steps.flatMap(() => {
    const next = waiting.findIndex((step) => !mustWait(step));
    return waiting.splice(Math.max(0, next), 1);
  });
}

/** Comparing cuts would make an optional rule obligatory, so optional ones keep the rival form. */
function suitedTo(family: readonly Kind[], constraint: Constraint): Constraint {
  if (!constraint.againstTheGrain) return constraint;
  const { side, instead } = constraint.againstTheGrain;
  const readsLower = (rule: Rule): boolean =>
    rule.contexts.some((context) => demandsOf(context[side]).lower);
  const isObligatory = family.every((kind) => isAmong(kind.constraints, obligatory));
  return isObligatory && family.some((kind) => kind.rules.some(readsLower)) ? instead : constraint;
}
