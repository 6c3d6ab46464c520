/** Sorts the rules of a parallel set by their constraints, and says which of them compete. */
import { type Constraint, distinct, isAmong } from "../constraints/constraint.js";
import { epenthesis } from "../constraints/epenthesis.js";
import { obligatory } from "../constraints/obligatory.js";
import type { Viewpoint } from "../constraints/vocabulary.js";
import type { Rule } from "./rule.js";

/** Rules that no constraint tells apart. */
export interface Kind {
  readonly constraints: readonly Constraint[];
  readonly rules: readonly Rule[];
  /** Equal for the kinds that compete: those with the same preferences, in whatever order. */
  readonly family: string;
  readonly viewpoint: Viewpoint;
}

/** A kind's rules share one pair of brackets, unless `bracketsEachRule`. */
export function kindsOf(
  rules: readonly Rule[],
  constraintsOf: (rule: Rule) => readonly Constraint[],
  bracketsEachRule: boolean,
): Kind[] {
  const alike = new Map<string, { constraints: Constraint[]; rules: Rule[] }>();
  rules.forEach((rule, at) => {
    const constraints = distinct(constraintsOf(rule));
    const key = constraints.some((one) => one.tellsRulesApart) ? `${at}` : keyOfSet(constraints);
    if (!alike.has(key)) alike.set(key, { constraints, rules: [] });
    alike.get(key)?.rules.push(rule);
  });
  let bracketCount = 0;
  const kinds = Array.from(alike.values(), (kind) => ({
    ...kind,
    family: keyOfSet(preferencesAmong(kind.constraints)),
    own: Array.from({ length: bracketsEachRule ? kind.rules.length : 1 }, () => bracketCount++),
  }));
  const all = kinds.flatMap(({ own }) => own);
  return kinds.map(({ own, ...kind }) => {
    const competing = kinds.flatMap((other) => (other.family === kind.family ? other.own : []));
    return { ...kind, viewpoint: { own, competing, all } };
  });
}

/** Those that choose among the ways to apply a rule, and do not just say that it must apply. */
export function preferencesAmong(constraints: readonly Constraint[]): Constraint[] {
  return constraints.filter((constraint) => !isAmong([obligatory, epenthesis], constraint));
}

function keyOfSet(constraints: readonly Constraint[]): string {
  return JSON.stringify(constraints.map(({ key }) => key).sort());
}
