/** Which outputs hfst-lookup prints. They come lightest first, so no more are made than are kept. */
import { TimeOut, withTimeLimit } from "../../src/base/budget/time-limit.js";
import { type Engine, findWord, type Outputs, type ShowArc } from "../../src/lookup/engine.js";
import type { LookupResult, Output } from "../../src/lookup/options.js";
import { takeFrom, tieBreakFor } from "../../src/lookup/select.js";

export const UNKNOWN = "@_UNKNOWN_SYMBOL_@";
/** How many of infinitely many outputs are printed. */
const [MAX_CYCLIC, MAX_CYCLIC_IF_OPTIMIZED, MAX_CYCLIC_IF_ASKED] = [6, 5, 5000];
/** Nearly every word has no more outputs than this, and so few need no ranking. */
const FEW = 100;
/** Only ranking gives outputs one by one, so that some are in hand when the time is up. */
const FEW_IF_TIMED = 10;
const SHORT_WORD = 100;
/** How much text may be passed over in search of outputs with no unknown symbol. */
const MAX_PASSED_OVER = 1_000_000;

export interface Limits {
  /** HFST writes no unknown symbol from an optimized machine. */
  readonly isOptimized: boolean;
  readonly beam: number | undefined;
  readonly most: number | undefined;
  readonly seconds: number | undefined;
}

interface Listing {
  readonly outputs: Output[];
  /** `cut off` is a finite list that ends sooner than `most` and `beam` say. */
  readonly ending: "whole" | "cyclic" | "cut off";
}

/** As in HFST, a word that runs out of time has the outputs found so far, which may be none. */
export function listingOf(
  engine: Engine,
  word: string,
  show: ShowArc | undefined,
  limits: Limits,
): Listing {
  try {
    return withTimeLimit(limits.seconds, () => search(engine, word, show, limits));
  } catch (error) {
    if (!(error instanceof TimeOut)) throw error;
    return { outputs: [], ending: "cut off" };
  }
}

function search(engine: Engine, word: string, show: ShowArc | undefined, limits: Limits): Listing {
  const { isOptimized, beam, most = Infinity } = limits;
  if (most === 0) return { outputs: [], ending: "whole" };
  const found = findWord(engine, word);
  const fewest = limits.seconds ? FEW_IF_TIMED : FEW;
  // That a short word has few outputs is the quickest proof that they are not cyclic.
  const limit = word.length <= SHORT_WORD ? fewest : Math.min(most, fewest);
  const few = show ? undefined : found.collect({ beam, limit });
  if (!few || (isOptimized && few.outputs.some((output) => output.includes(UNKNOWN))))
    return rankedListing(found.outputs(show), limits);
  const all = few.truncated && found.outputs();
  if (all && (all.isInfinite || most > fewest)) return rankedListing(all, limits);
  return { outputs: outputsOf(few).slice(0, most), ending: "whole" };
}

function rankedListing(all: Outputs, { isOptimized, beam, most, seconds }: Limits): Listing {
  const deadline = seconds ? performance.now() + 1000 * seconds : Infinity;
  let hasGivenUp = false;
  function* printable(): Generator<Output> {
    let [count, passedOver] = [0, 0];
    try {
      for (const next of all.ranked(tieBreakFor(all))) {
        hasGivenUp = passedOver > MAX_PASSED_OVER || (count++ > 0 && performance.now() > deadline);
        if (hasGivenUp) return;
        if (isOptimized && next.output.includes(UNKNOWN)) passedOver += next.output.length;
        else yield next;
      }
    } catch (error) {
      if (!(error instanceof TimeOut)) throw error;
      hasGivenUp = true;
    }
  }
  const usual = isOptimized ? MAX_CYCLIC_IF_OPTIMIZED : MAX_CYCLIC;
  const limit = all.isInfinite ? Math.min(most ?? usual, MAX_CYCLIC_IF_ASKED) : most;
  const result = takeFrom(printable(), { beam, limit });
  const outputs = outputsOf(result);
  if (all.isInfinite && outputs.length > 0) return { outputs, ending: "cyclic" };
  const isCutOff = outputs.length !== most && (hasGivenUp || result.truncated);
  return { outputs, ending: isCutOff ? "cut off" : "whole" };
}

function outputsOf({ outputs, weights }: LookupResult): Output[] {
  return outputs.map((output, at) => ({ output, weight: weights[at] }));
}
