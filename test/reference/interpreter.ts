/**
 * What a rule set means, by brute force: list every cut of the word and keep those that meet the
 * conditions. It takes exponential time, and shares no code or method with the compiler.
 */

import { bestLength, compete, earliest, obligatory } from "./conditions.js";
import { type Cut, licensedCuts, lowerOf, occurrences, weightOf } from "./cuts.js";
import { accepts, endsIn, keepLightest, patternOf, startsWith, type Weighted } from "./matching.js";
import { preferredCuts, runsAgainstTheGrain } from "./preference.js";
import { meaningOf, type Restriction, type Rule, type RuleSet, rulesOf } from "./syntax.js";

/** The surviving cuts by the preference form, which needs one obligatory directed arrow. */
export function cutsByPreference(rules: Rule[], word: string): Cut[] {
  const { directed } = meaningOf(rules[0].arrow);
  const isCovered = (rule: Rule) =>
    compete(rule, rules[0]) &&
    !rule.optional &&
    rule.operator !== "|||" &&
    !accepts(patternOf(rule.centre), "", "upper");
  if (!directed || !rules.every(isCovered))
    throw new Error("The specification leaves the meaning of this rule set open");
  return preferredCuts(licensedCuts(rules, word).filter(obligatory(rules, word)), directed);
}

export function survivingCuts(rules: Rule[], word: string): Cut[] {
  if (rules.some(runsAgainstTheGrain)) return cutsByPreference(rules, word);
  return licensedCuts(rules, word)
    .filter(obligatory(rules, word))
    .filter(earliest(rules, word))
    .filter(bestLength(rules, word));
}

/** The lower strings of the cuts, each weighing as its lightest cut. */
export function outputsOf(cuts: Cut[]): Weighted {
  const outputs: Weighted = new Map();
  for (const { pieces } of cuts) keepLightest(outputs, lowerOf(pieces), weightOf(pieces));
  return outputs;
}

/** Rewrites a word of the matched side, which for a left arrow is lookup upward. */
export function interpret(set: RuleSet, word: string): Weighted {
  return outputsOf(survivingCuts(rulesOf(set), word));
}

/** The outputs of `interpret`, sorted and without their weights. */
export function rewrite(set: RuleSet, word: string): string[] {
  return [...interpret(set, word).keys()].sort();
}

export function satisfies({ body, contexts }: Restriction, word: string): boolean {
  return occurrences(body, word).every(({ start, end }) =>
    contexts.some(
      ({ left, right }) =>
        endsIn(left, word.slice(0, start), "upper") && startsWith(right, word.slice(end), "upper"),
    ),
  );
}
