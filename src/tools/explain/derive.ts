/**
 * Follows a word through a cascade. Going forward gives all the forms after each step, as a
 * machine; going back from one final form picks the forms that led to it.
 */
import { compose } from "../../fst/algebra/compose.js";
import { languageOf, project } from "../../fst/algebra/projection.js";
import { concat } from "../../fst/algebra/rational.js";
import { ANY_SYMBOL, sequence } from "../../fst/core/atoms.js";
import { type Fst, isEmpty } from "../../fst/core/fst.js";
import { pathsOf, type SpelledPath } from "../../fst/paths/strings.js";
import { lookAhead } from "../../fst/two-level/machine.js";
import { cutsOfWord, cutsWriting, letterStrings, readCut } from "../../rules/listing.js";
import { constrain } from "../../rules/pipeline.js";
import type { TextPolicy } from "../../text/policy.js";
import type { Change, Match, Place } from "./explanation.js";
import {
  applyStep,
  matchesOutput,
  placeOfRule,
  spell,
  type TracedStep,
  ubtOf,
  withFlagsLetIn,
} from "./steps.js";
import { alignmentAt } from "./two-level.js";

/** What one step did to one form, symbol by symbol. */
export interface Passage {
  readonly step: TracedStep;
  readonly path: SpelledPath;
}

export class Forward {
  /** For each step that the word survives, what it does to the forms that reach it. */
  private readonly effects: Fst[] = [];
  /** The forms after the last of those steps. */
  readonly forms: Fst;
  /** The step that lets no form through, if there is one. */
  readonly fatalStep: TracedStep | undefined;

  constructor(
    private readonly steps: readonly TracedStep[],
    symbols: readonly string[],
    policy: TextPolicy,
    /** Those whose flags the word may meet. */
    allSteps = steps,
  ) {
    let forms = withFlagsLetIn(sequence(symbols), allSteps, policy);
    for (const [at, step] of steps.entries()) {
      const later = step.twoLevel ? steps.slice(at + 1).map(({ fst }) => fst) : [];
      const ahead = lookAhead(forms, step.fst, later);
      const effect = ahead
        ? compose(forms, compose(step.fst, languageOf(ahead, "upper")))
        : applyStep(forms, step);
      if (isEmpty(effect)) {
        this.fatalStep = ahead && isEmpty(ahead) ? steps.at(-1) : step;
        break;
      }
      this.effects.push(effect);
      forms = project(effect, "lower");
    }
    this.forms = forms;
  }

  /** The lightest way to one of `forms`. */
  passagesTo(form: readonly string[]): Passage[] {
    const passages: Passage[] = [];
    for (let at = this.effects.length - 1; at >= 0; at--) {
      const effect = this.effects[at];
      const isUnknown = (symbol: string): boolean => symbol === "?" && !effect.alphabet.has(symbol);
      const target = form.some(isUnknown)
        ? concat(form.map((symbol) => (isUnknown(symbol) ? ANY_SYMBOL : sequence([symbol]))))
        : sequence(form);
      const [path] = pathsOf(compose(effect, target));
      if (!path) break;
      passages.unshift({ step: this.steps[at], path });
      form = path.upper.filter(Boolean);
    }
    return passages;
  }
}

/** Symbols `start` up to `end` of one side of a passage. */
type Range = readonly [start: number, end: number];
interface Replacement {
  readonly before: Range;
  readonly after: Range;
  readonly rule?: Place | undefined;
}

export function changesIn(passages: readonly Passage[]): Change[] {
  return passages.flatMap(({ step, path }) => {
    const [before, after] = [path.upper.filter(Boolean), path.lower.filter(Boolean)];
    if (before.length === after.length && before.every((symbol, at) => symbol === after[at]))
      return [];
    const offsets = (symbols: readonly string[], [start, end]: Range): Match["before"] => ({
      start: spell(symbols.slice(0, start)).length,
      end: spell(symbols.slice(0, end)).length,
    });
    const matches = (replacementsBy(step, before, after) ?? differingRuns(path)).map(
      (one): Match => ({
        before: offsets(before, one.before),
        after: offsets(after, one.after),
        ...(one.rule && { rule: one.rule }),
      }),
    );
    const pairs = step.twoLevel && alignmentAt(step.twoLevel, step.place, before, after).pairs;
    const change = {
      step: step.place,
      before: spell(before),
      after: spell(after),
      matches,
      ...(pairs && { pairs }),
    };
    // A step that only moves flags shows nothing.
    const isVisible =
      change.before !== change.after ||
      spell(path.upper.filter((symbol, at) => symbol !== path.lower[at])) !== "";
    return isVisible ? [change] : [];
  });
}

/** The brackets of a winning cut that turns one form into the other. */
function replacementsBy(
  step: TracedStep,
  before: readonly string[],
  after: readonly string[],
): Replacement[] | undefined {
  const { ruleSet } = step;
  if (!ruleSet) return undefined;
  const isReversed = matchesOutput(ruleSet);
  const [matched, written] = isReversed ? [after, before] : [before, after];
  const ubt = ubtOf(ruleSet);
  const { letters } = ubt.ubt;
  const winners = ubt.plan.steps.reduce(constrain, { ...ubt, cuts: cutsOfWord(ubt, matched) });
  const [string] = letterStrings(cutsWriting(winners.cuts, letters, written), letters);
  if (!string) return undefined;
  let growth = 0;
  return readCut(string, letters, matched).map(({ start, end, output, bracket }) => {
    const ranges: Range[] = [
      [start, end],
      [start + growth, start + growth + output.length],
    ];
    growth += output.length - (end - start);
    if (isReversed) ranges.reverse();
    const rule =
      ruleSet.rules.length > 1 ? placeOfRule(step, ubt.plan.rulesOfBracket[bracket][0]) : undefined;
    return { before: ranges[0], after: ranges[1], rule };
  });
}

/** For a step that is no rule: the runs of arcs that do not copy. */
function differingRuns({ upper, lower }: SpelledPath): Replacement[] {
  const runs: { before: [number, number]; after: [number, number] }[] = [];
  let [read, written] = [0, 0];
  upper.forEach((symbol, at) => {
    const differs = symbol !== lower[at];
    if (differs && (at === 0 || upper[at - 1] === lower[at - 1]))
      runs.push({ before: [read, read], after: [written, written] });
    read += Number(symbol !== "");
    written += Number(lower[at] !== "");
    if (differs)
      [runs[runs.length - 1].before[1], runs[runs.length - 1].after[1]] = [read, written];
  });
  return runs;
}
