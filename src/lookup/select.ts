/** Turns outputs into the list that a lookup gives. A limit cuts a finite list, and never reorders it. */
import { WEIGHT_TOLERANCE } from "../fst/reduce/silent-weights.js";
import type { Outputs, TieBreak } from "./engine.js";
import {
  type LookupOptions,
  type LookupResult,
  MAX_OUTPUTS,
  MAX_OUTPUTS_IF_INFINITE,
  type Output,
} from "./options.js";

/** With no limit given, a list of outputs is cut off at this many characters in all. */
const MAX_CHARACTERS = 20_000_000;

export function lightestFirst(a: Output, b: Output): number {
  return a.weight - b.weight || (a.output < b.output ? -1 : 1);
}

export function tieBreakFor({ isInfinite }: { readonly isInfinite: boolean }): TieBreak {
  return isInfinite ? "length" : "code units";
}

export function select(outputs: Outputs, options: LookupOptions): LookupResult {
  const { isInfinite } = outputs;
  if (isInfinite || options.limit !== 1)
    return takeFrom(outputs.ranked(tieBreakFor(outputs)), options, isInfinite);
  // Whether there is a second is quicker to tell by length.
  const { truncated } = takeFrom(outputs.ranked("length"), options);
  const best = outputs.best("code units");
  return { ...takeFrom(best ? [best] : [], options), truncated };
}

/** Takes what the options allow from outputs that come lightest first. */
export function takeFrom(
  outputs: Iterable<Output>,
  options: LookupOptions,
  isInfinite = false,
): LookupResult {
  const [beam, limit] = [options.beam ?? Infinity, options.limit ?? undefined];
  const most = limit ?? (isInfinite ? MAX_OUTPUTS_IF_INFINITE : MAX_OUTPUTS);
  const kept: Output[] = [];
  let characters = 0;
  let truncated = false;
  for (const next of outputs) {
    if (kept.length > 0 && next.weight > kept[0].weight + beam + WEIGHT_TOLERANCE) break;
    truncated =
      kept.length >= most ||
      (limit === undefined && kept.length > 1 && characters > MAX_CHARACTERS);
    if (truncated) break;
    characters += next.output.length;
    kept.push(next);
  }
  kept.sort(lightestFirst);
  return {
    outputs: kept.map((one) => one.output),
    weights: kept.map((one) => one.weight),
    truncated,
  };
}
