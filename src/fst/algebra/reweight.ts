import { singlingOut } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { overAlphabet } from "../core/harmonize.js";
import { mapLabels } from "./projection.js";

/** Adds a symbol's weight once to each arc that has it, on one side or both. */
export function reweight(fst: Fst, additions: ReadonlyMap<string, number>): Fst {
  const known = [...additions.keys()].filter((symbol) => fst.alphabet.has(symbol));
  const alphabet = singlingOut(known, fst.alphabet);
  const byClass = new Map(known.map((symbol) => [alphabet.classOf(symbol), additions.get(symbol)]));
  const added = (id: number): number => byClass.get(id) ?? 0;
  return mapLabels(overAlphabet(fst, alphabet), (label) => {
    const { upper, lower, weight } = label;
    return [{ ...label, weight: weight + added(upper) + (lower === upper ? 0 : added(lower)) }];
  });
}
