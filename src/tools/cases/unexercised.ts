/** Sends all the inputs through the cascade at once, and looks for each rule's brackets in the winners. */
import { languageOf } from "../../fst/algebra/projection.js";
import { substituteSymbol } from "../../fst/algebra/substitute.js";
import { wordList } from "../../fst/build/word-list.js";
import type { Fst } from "../../fst/core/fst.js";
import { arcCount } from "../../fst/core/graph.js";
import { composeMachines } from "../../fst/unbuilt/compose.js";
import type { Direction } from "../../lookup/options.js";
import type { Transducer } from "../../machine/transducer.js";
import { cutsOver } from "../../rules/listing.js";
import { constrain } from "../../rules/pipeline.js";
import type { Rule } from "../../rules/rule.js";
import type { Place } from "../explain/explanation.js";
import {
  matchesOutput,
  placeOfRule,
  type TracedRules,
  stepsOf,
  type TracedStep,
  ubtOf,
  withFlagsLetIn,
} from "../explain/steps.js";

/** Cascades within this many unions are looked into. */
const MAX_DEPTH = 8;

export function unexercisedRules(
  machine: Transducer,
  inputs: readonly string[],
  direction: Direction,
): Place[] {
  const { policy } = machine;
  const places = new Map<Rule, Place>();
  const exercised = new Set<Rule>();
  const send = (words: Fst, steps: readonly TracedStep[], depth: number): void => {
    const last = steps.findLastIndex((step) => hasRules(step, depth));
    let forms = last < 0 ? words : withFlagsLetIn(words, steps, policy);
    for (const step of steps.slice(0, last + 1)) {
      const seen = (all: Fst): Fst =>
        step.passing.reduce((rest, flag) => substituteSymbol(rest, flag, [""]), all);
      const [before, after] = [forms, languageOf(composeMachines(forms, step.machine), "lower")];
      forms = after;
      for (const inner of cascadesIn(step, depth)) send(seen(before), inner, depth + 1);
      if (!step.ruleSet) continue;
      for (const rule of step.ruleSet.rules) places.set(rule, placeOfRule(step, rule));
      const matched = seen(matchesOutput(step.ruleSet) ? after : before);
      for (const rule of rulesApplying(step.ruleSet, matched)) exercised.add(rule);
    }
  };
  const words = inputs.map((input) => machine.engine(direction).cut(input));
  send(wordList(words), stepsOf(machine, direction), 0);
  return [...places].filter(([rule]) => !exercised.has(rule)).map(([, place]) => place);
}

/** The cascades within a step that get the same input as it does. */
function cascadesIn(step: TracedStep, depth: number): TracedStep[][] {
  const { origin } = step;
  if (!origin || depth === MAX_DEPTH) return [];
  if ("choices" in origin) return origin.choices.map((choice) => step.part(choice).steps);
  return "steps" in origin || "sameAs" in origin ? [step.steps] : [];
}

function hasRules(step: TracedStep, depth: number): boolean {
  return (
    step.ruleSet !== undefined ||
    cascadesIn(step, depth).some((steps) => steps.some((inner) => hasRules(inner, depth + 1)))
  );
}

function rulesApplying(ruleSet: TracedRules, words: Fst): Rule[] {
  const ubt = ubtOf(ruleSet);
  const { letters } = ubt.ubt;
  const { cuts } = constrain({ ...ubt, cuts: cutsOver(ubt, words) }, ubt.plan.steps);
  return [...new Set(cuts.label.subarray(0, arcCount(cuts)))]
    .filter((letter) => letters.isBracket(letter))
    .map((letter) => ubt.plan.rulesOfBracket[letters.bracketOf(letter)][0]);
}
