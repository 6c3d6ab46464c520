/**
 * A machine is a graph over integer labels, and a table that says which classes of symbols each
 * label reads and writes. Every built machine is minimal and never changes, so machines can be shared
 * and compared arc by arc. An arc costs eight bytes, however many symbols its classes hold.
 */
import type { Alphabet } from "./alphabet.js";
import { arcCount, type Graph, NOT_FINAL } from "./graph.js";
import { isCopy, type Label } from "./labels.js";

/**
 * A graph with the meaning of its labels, which is all that lookup needs. It has no epsilon arcs, and
 * its labels and each state's arcs are sorted.
 */
export interface LabelledGraph {
  readonly alphabet: Alphabet;
  readonly labels: readonly Label[];
  readonly graph: Graph;
}

/**
 * A weighted transducer that is built, and never changes. Taking each label as one letter, its graph
 * is deterministic, minimal and free of dead states. Its labels, epsilon at 0 aside, are all in use.
 */
export interface Fst extends LabelledGraph {
  readonly kind: "built";
}

/** Whether every arc copies its symbol, so that the machine stands for a language. */
export function isAcceptor(fst: LabelledGraph): boolean {
  return fst.labels.every(isCopy);
}

export function isEmpty({ graph }: Fst): boolean {
  return arcCount(graph) === 0 && graph.finalWeight[0] === NOT_FINAL;
}

export function acceptsEmptyString({ graph }: Fst): boolean {
  return graph.finalWeight[0] !== NOT_FINAL;
}

export function isWeighted({ labels, graph }: LabelledGraph): boolean {
  const { stateCount, finalWeight } = graph;
  for (let state = 0; state < stateCount; state++)
    if (finalWeight[state] !== 0 && finalWeight[state] !== NOT_FINAL) return true;
  return labels.some((label) => label.weight !== 0);
}

/** Whether some arc has `symbolClass` on either side. */
export function usesClass(fst: LabelledGraph, symbolClass: number): boolean {
  return fst.labels.some((label) => label.upper === symbolClass || label.lower === symbolClass);
}
