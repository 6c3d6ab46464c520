/** Cheap proofs that a rule can never apply. They look at which symbols can occur, not at strings. */
import { BOUNDARY, EPSILON, OTHER } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { NOT_FINAL } from "../fst/core/graph.js";
import { isCopy } from "../fst/core/labels.js";
import type { ContextSide } from "../ubt/types.js";
import type { Rule } from "./rule.js";

/** The symbols that may occur: those listed, or, if `isOpen`, all but those listed. */
export interface Repertoire {
  readonly isOpen: boolean;
  readonly listed: ReadonlySet<string>;
}

export const ALL_SYMBOLS: Repertoire = { isOpen: true, listed: new Set() };

export function mayOccur({ isOpen, listed }: Repertoire, symbol: string): boolean {
  return listed.has(symbol) !== isOpen;
}

function readableClasses({ alphabet }: Fst, input: Repertoire): boolean[] {
  return alphabet.named.map((symbols, id) => {
    if (id === EPSILON || id === BOUNDARY) return true;
    if (id !== OTHER && alphabet.sizeOfRanges(id) === 0)
      return symbols.some((symbol) => mayOccur(input, symbol));
    return input.isOpen || [...input.listed].some((symbol) => alphabet.classOf(symbol) === id);
  });
}

/** The symbols that `fst` may write when it reads only those of `input`. */
export function repertoireAfter(fst: Fst, input: Repertoire): Repertoire {
  const readable = readableClasses(fst, input);
  const [copied, written] = [new Set<number>(), new Set<number>()];
  for (const label of fst.labels)
    if (readable[label.upper]) (isCopy(label) ? copied : written).add(label.lower);
  // Ranges are too long to list, so they count as all symbols that have no name.
  const isVast = (id: number): boolean => id === OTHER || fst.alphabet.sizeOfRanges(id) > 0;
  const isOpen = [...written].some(isVast) || (input.isOpen && [...copied].some(isVast));
  const listed = new Set<string>();
  for (const symbols of [input.listed, ...fst.alphabet.named]) {
    for (const symbol of symbols) {
      const id = fst.alphabet.classOf(symbol);
      if ((written.has(id) || (copied.has(id) && mayOccur(input, symbol))) !== isOpen)
        listed.add(symbol);
    }
  }
  return { isOpen, listed };
}

/** Whether `fst` reads some string over `input`, with `.#.` only at the edge where it can be. */
function readsSomething(fst: Fst, input: Repertoire, edge?: "left" | "right"): boolean {
  const { firstArc, label, target, finalWeight } = fst.graph;
  const readable = readableClasses(fst, input);
  const reached = new Set([0]);
  for (const state of reached) {
    if (finalWeight[state] !== NOT_FINAL) return true;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const { upper } = fst.labels[label[arc]];
      const fits =
        edge === "left" ? state === 0 : edge === "right" && finalWeight[target[arc]] !== NOT_FINAL;
      if (readable[upper] && (upper !== BOUNDARY || fits)) reached.add(target[arc]);
    }
  }
  return false;
}

/** Which part of a rule rules it out on input made of `input`, if either is known to. */
export function obstacleTo(rule: Rule, input: Repertoire): "centre" | "contexts" | undefined {
  const known = rule.arrow.matches === "upper" ? input : ALL_SYMBOLS;
  const canHold = ({ upper, lower }: ContextSide, edge: "left" | "right"): boolean =>
    (!upper || readsSomething(upper, known, edge)) &&
    (!lower || readsSomething(lower, ALL_SYMBOLS, edge));
  const forbids = rule.arrow.constraints.length > 0 && rule.sidesOfEmptyCentre;
  if (forbids && rule.arrow.matches === "both") return undefined;
  if (!readsSomething(forbids ? forbids.upper : rule.centre, known)) return "centre";
  const { contexts } = rule;
  const holds =
    contexts.length === 0 ||
    contexts.some(({ left, right }) => canHold(left, "left") && canHold(right, "right"));
  return holds ? undefined : "contexts";
}
