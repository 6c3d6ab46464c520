/** Sorts a parallel set of rules into groups and brackets, and says which constraints bind which. */
import { DefaultMap } from "mnemonist";
import { RulecError } from "../base/errors.js";
import type { Constraint } from "../constraints/constraint.js";
import { epenthesis } from "../constraints/epenthesis.js";
import { subtract } from "../fst/algebra/products.js";
import { invert, languageOf } from "../fst/algebra/projection.js";
import { union } from "../fst/algebra/rational.js";
import { EMPTY_STRING } from "../fst/core/atoms.js";
import { acceptsEmptyString, type Fst } from "../fst/core/fst.js";
import type { Context, RuleGroup } from "../ubt/types.js";
import { type Kind, kindsOf, preferencesAmong } from "./kinds.js";
import { type Mapping, matchesEmpty, type Rule, sideOf, swapTapes } from "./rule.js";
import { type ConstraintStep, stepsFor } from "./steps.js";

export interface Plan {
  readonly groups: readonly RuleGroup[];
  readonly kinds: readonly Kind[];
  /** In the order in which they apply. */
  readonly steps: readonly ConstraintStep[];
  readonly rulesOfBracket: readonly (readonly Rule[])[];
  /** Whether the set is compiled as its right-arrow form, to be inverted at the end. */
  readonly isInverted: boolean;
}

/** With `bracketsEachRule`, a cut shows which rule applied. */
export function planRules(rules: readonly Rule[], bracketsEachRule = false): Plan {
  const isInverted = pointsLeft(rules);
  const opposes = (rule: Rule): boolean => (rule.arrow.matches === "lower") !== isInverted;
  const insertsOnce = (rule: Rule): boolean => !rule.insertsFreely && !opposes(rule);
  const needsEpenthesis = rules.some(
    (rule) => insertsOnce(rule) && matchesEmpty(sideOf(rule, "upper")),
  );
  const constraintsOf = (rule: Rule): readonly Constraint[] =>
    needsEpenthesis && insertsOnce(rule)
      ? [epenthesis, ...rule.arrow.constraints]
      : rule.arrow.constraints;

  const kinds = kindsOf(rules, constraintsOf, bracketsEachRule);
  const rulesOfBracket = kinds.flatMap((kind) =>
    bracketsEachRule ? kind.rules.map((rule) => [rule]) : [kind.rules],
  );
  const groups = rulesOfBracket.flatMap((sharing, bracket) =>
    sharingContexts(sharing).map((group) => mergeRules(group, bracket, opposes(group[0]))),
  );
  return { groups, kinds, steps: stepsFor(kinds), rulesOfBracket, isInverted };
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
      preferencesAmong(rule.arrow.constraints).length > 0 ||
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
