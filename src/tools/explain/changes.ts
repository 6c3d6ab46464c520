/** What the moves of a word look like to a reader: where each step changed it, and by which rule. */
import type { SpelledPath } from "../../fst/paths/strings.js";
import { cutsOfWord, cutsWriting, letterStrings, readCut } from "../../rules/listing.js";
import { onlyRespells } from "../../rules/origins.js";
import { constrain } from "../../rules/pipeline.js";
import type { Change, LexiconEntry, Match, Place } from "./explanation.js";
import { spell } from "./places.js";
import { matchesOutput, placeOfRule, type TracedStep, ubtOf } from "./steps.js";
import { alignmentAt } from "./two-level.js";

/** Symbols `start` up to `end` of a word. */
export type Range = readonly [start: number, end: number];
export interface Replacement {
  readonly before: Range;
  readonly after: Range;
  readonly rule?: Place | undefined;
}

/** What one innermost step did. */
export interface Move {
  readonly step: TracedStep;
  /** What the step itself read and wrote. */
  readonly path: SpelledPath;
  /** The whole word, of which that may be a piece. */
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly replacements: readonly Replacement[];
  readonly entries?: readonly LexiconEntry[];
}

export function moveAlong(step: TracedStep, path: SpelledPath): Move {
  const [before, after] = [path.upper.filter(Boolean), path.lower.filter(Boolean)];
  const isSame = before.length === after.length && before.every((one, at) => one === after[at]);
  const replacements = isSame ? [] : (replacementsBy(step, before, after) ?? differingRuns(path));
  return { step, path, before, after, replacements };
}

export function isVisible({ before, after, path, replacements, entries, step }: Move): boolean {
  if (onlyRespells(step.written)) return false;
  if (entries || spell(before) !== spell(after)) return true;
  // A step that only moves flags shows nothing.
  const changed = path.upper.filter((symbol, at) => symbol !== path.lower[at]);
  return replacements.length > 0 && spell(changed) !== "";
}

export function changesIn(moves: readonly Move[]): Change[] {
  return moves.filter(isVisible).map(({ step, path, before, after, replacements, entries }) => {
    const offsets = (symbols: readonly string[], [start, end]: Range): Match["before"] => ({
      start: spell(symbols.slice(0, start)).length,
      end: spell(symbols.slice(0, end)).length,
    });
    const { place, twoLevel } = step;
    return {
      step: place,
      before: spell(before),
      after: spell(after),
      matches: replacements.map((one) => ({
        before: offsets(before, one.before),
        after: offsets(after, one.after),
        ...(one.rule && { rule: one.rule }),
      })),
      ...(twoLevel && { pairs: alignmentAt(twoLevel, place, path.upper, path.lower).pairs }),
      ...(entries && { entries }),
    };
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
  const winners = constrain({ ...ubt, cuts: cutsOfWord(ubt, matched) }, ubt.plan.steps);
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
