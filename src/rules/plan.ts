/** Sorts a parallel set of rules into groups and brackets, and says which constraints bind which. */
import { DefaultMap } from "mnemonist";
import { sameItems } from "../base/collections/arrays.js";
import { RulecError } from "../base/errors.js";
import type { Constraint } from "../constraints/constraint.js";
import { epenthesis } from "../constraints/epenthesis.js";
import { obligatory } from "../constraints/obligatory.js";
import type { Viewpoint } from "../constraints/vocabulary.js";
import { subtract } from "../fst/algebra/products.js";
import { invert, languageOf } from "../fst/algebra/projection.js";
import { union } from "../fst/algebra/rational.js";
import { EMPTY_STRING } from "../fst/core/atoms.js";
import { acceptsEmptyString, type Fst } from "../fst/core/fst.js";
import type { Context, RuleGroup } from "../ubt/types.js";
import { demandsOf } from "../ubt/ubt.js";
import { type Mapping, matchesEmpty, type Rule, sideOf, swapTapes } from "./rule.js";

/** A constraint, with the brackets of the rules that carry it. */
export interface ConstraintStep {
  readonly constraint: Constraint;
  readonly viewpoints: readonly Viewpoint[];
}

export interface Plan {
  readonly groups: readonly RuleGroup[];
  /** In the order in which they apply. */
  readonly steps: readonly ConstraintStep[];
  /** One for each kind of rule. */
  readonly viewpoints: readonly Viewpoint[];
  readonly rulesOfBracket: readonly (readonly Rule[])[];
  /** Whether the set is compiled as its right-arrow form, to be inverted at the end. */
  readonly isInverted: boolean;
}

/** Rules that no constraint tells apart. */
interface Kind {
  readonly constraints: readonly Constraint[];
  readonly rules: Rule[];
}

/** With `tellsRulesApart`, each rule has its own brackets, so that a cut shows which rule applied. */
export function planRules(rules: readonly Rule[], tellsRulesApart = false): Plan {
  const isInverted = pointsLeft(rules);
  const opposes = (rule: Rule): boolean => (rule.arrow.matches === "lower") !== isInverted;
  const insertsOnce = (rule: Rule): boolean => !rule.insertsFreely && !opposes(rule);
  const needsEpenthesis = rules.some(
    (rule) => insertsOnce(rule) && matchesEmpty(sideOf(rule, "upper")),
  );

  const kinds: Kind[] = [];
  for (const rule of rules) {
    const filters = needsEpenthesis && insertsOnce(rule) ? [epenthesis] : [];
    const constraints = [...filters, ...rule.arrow.constraints];
    const shared = kinds.find((kind) => sameItems(kind.constraints, constraints));
    if (shared && !constraints.some((constraint) => constraint.readsRuleOrder))
      shared.rules.push(rule);
    else kinds.push({ constraints, rules: [rule] });
  }
  const parts = kinds.map((kind) =>
    tellsRulesApart ? kind.rules.map((rule) => [rule]) : [kind.rules],
  );
  const rulesOfBracket = parts.flat();
  const groups = rulesOfBracket.flatMap((sharing, bracket) =>
    sharingContexts(sharing).map((group) => mergeRules(group, bracket, opposes(group[0]))),
  );
  let next = 0;
  const viewpoints = viewpointsOf(
    kinds,
    parts.map((own) => own.map(() => next++)),
  );
  return { groups, steps: stepsFor(kinds, viewpoints), viewpoints, rulesOfBracket, isInverted };
}

/**
 * A plain obligatory rule that points the other way needs no second pass: its matches lie among
 * copied symbols, which are the same on both sides. Any other rule fixes the set's direction.
 */
function pointsLeft(rules: readonly Rule[]): boolean {
  const isLeft = (rule: Rule): boolean => rule.arrow.matches === "lower";
  if (!rules.some(isLeft) || rules.every(isLeft)) return rules.some(isLeft);
  const strict = rules.filter(
    (rule) =>
      preferencesOf(rule.arrow.constraints).length > 0 ||
      (!rule.insertsFreely && matchesEmpty(sideOf(rule, "upper"))),
  );
  if (strict.some(isLeft) && !strict.every(isLeft)) {
    const message = "directed and inserting rules in one parallel set must all point the same way";
    throw new RulecError("invalid", message, { hint: "compose the two kinds with .o. instead" });
  }
  return strict.some(isLeft);
}

function sharingContexts(rules: readonly Rule[]): Rule[][] {
  const groups = new DefaultMap<readonly Context[] | undefined, Rule[][]>(() => []);
  for (const rule of rules) {
    const candidates = groups.get(rule.contexts.length > 0 ? rule.contexts : undefined);
    const alike = candidates.find(
      ([first]) =>
        first.arrow.matches === rule.arrow.matches && !first.insertsFreely === !rule.insertsFreely,
    );
    if (alike) alike.push(rule);
    else candidates.push([rule]);
  }
  return [...groups.values()].flat();
}

/**
 * Rivals of several rules at once are followed as sets of states of the rules' union, and equal
 * sets of rivals then often look different. For a large rule that costs more than a second pass.
 */
const LARGE_RULE_STATES = 2000;

function mergeRules(rules: readonly Rule[], bracket: number, opposes: boolean): RuleGroup {
  const [{ arrow, contexts, insertsFreely }] = rules;
  const matchesOf = (mapping: Mapping): Fst => {
    const upper = languageOf(sideOf(mapping, "upper"), "upper");
    const matches = insertsFreely ? nonEmpty(upper) : upper;
    return arrow.matches === "both"
      ? union([matches, nonEmpty(languageOf(sideOf(mapping, "lower"), "lower"))])
      : matches;
  };
  const isLarge = ({ centre }: Rule): boolean =>
    rules.length > 1 && centre.graph.stateCount > LARGE_RULE_STATES;
  const large = rules.filter(isLarge);
  const rest = union(rules.filter((rule) => !isLarge(rule)).map((rule) => rule.centre));
  const centre = union([...large.map((rule) => rule.centre), rest]);
  const forbidding = rules.filter((rule) => rule.sidesOfEmptyCentre);
  return {
    centre: opposes ? invert(centre) : centre,
    matches: union([{ centre: rest }, ...forbidding].map(matchesOf)),
    largeMatches: large.map(matchesOf),
    contexts: opposes ? contexts.map(swapTapes) : contexts,
    bracket,
  };
}

function nonEmpty(language: Fst): Fst {
  return acceptsEmptyString(language) ? subtract(language, EMPTY_STRING) : language;
}

/** Rules compete when their arrows agree in everything but being obligatory. */
function compete(a: Kind, b: Kind): boolean {
  return sameItems(preferencesOf(a.constraints), preferencesOf(b.constraints));
}

function viewpointsOf(kinds: readonly Kind[], bracketsOfKind: readonly number[][]): Viewpoint[] {
  const all = bracketsOfKind.flat();
  return kinds.map((kind, at) => ({
    own: bracketsOfKind[at],
    competing: bracketsOfKind.filter((_, other) => compete(kind, kinds[other])).flat(),
    all,
  }));
}

function stepsFor(kinds: readonly Kind[], viewpoints: readonly Viewpoint[]): ConstraintStep[] {
  const steps = new Map<Constraint, Viewpoint[]>();
  kinds.forEach((kind, at) => {
    const family = kinds.filter((other) => compete(kind, other));
    for (const listed of kind.constraints) {
      const constraint = suitedTo(family, listed);
      steps.set(constraint, [...(steps.get(constraint) ?? []), viewpoints[at]]);
    }
  });
  // Cuts are compared with each other only after those that fail on their own have gone.
  const comparesCuts = ({ constraint }: ConstraintStep): number =>
    Number(constraint.form === "prefer");
  return [...steps]
    .map(([constraint, viewpoints]) => ({ constraint, viewpoints }))
    .sort((a, b) => comparesCuts(a) - comparesCuts(b));
}

/** Comparing cuts would make an optional rule obligatory, so optional ones keep the rival form. */
function suitedTo(family: readonly Kind[], constraint: Constraint): Constraint {
  if (!constraint.againstTheGrain) return constraint;
  const { side, instead } = constraint.againstTheGrain;
  const readsLower = (rule: Rule): boolean =>
    rule.contexts.some((context) => demandsOf(context[side]).lower);
  const isObligatory = family.every((kind) => kind.constraints.includes(obligatory));
  return isObligatory && family.some((kind) => kind.rules.some(readsLower)) ? instead : constraint;
}

function preferencesOf(constraints: readonly Constraint[]): Constraint[] {
  return constraints.filter((constraint) => constraint !== obligatory && constraint !== epenthesis);
}
