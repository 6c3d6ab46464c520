import { type Alphabet, EPSILON } from "./alphabet.js";
import { coarsen } from "./coarsen.js";
import { determinize } from "./determinize.js";
import { arcCount, type Graph, NOT_FINAL, recycle } from "./graph.js";
import { sortIfDeterministic } from "./label-set.js";
import { isCopy, isSilent, type Label, sortLabels } from "./labels.js";
import { minimize } from "./minimize.js";
import { removeSilentWeights } from "./silent-weights.js";
import { dropDeadArcs } from "./trim.js";

/**
 * A weighted transducer, never changed once made. Taking each label as one letter, its graph is
 * deterministic, minimal and free of epsilons and dead states. Its labels are sorted and, epsilon
 * at 0 aside, all in use, and each state's arcs are sorted by label.
 */
export interface Fst {
  readonly alphabet: Alphabet;
  readonly labels: readonly Label[];
  readonly graph: Graph;
}

/** Makes a machine of any graph. It takes the graph over: nothing else may use it again. */
export function finish(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
  dropDeadArcs(graph);
  if (labels.some((label) => label.weight !== 0 && isSilent(label))) {
    ({ labels, graph } = removeSilentWeights(labels, graph));
  }
  const { sorted, rank } = sortLabels(labels);
  renumberLabels(graph, rank);
  if (!sortIfDeterministic(graph, sorted.length)) {
    const nondeterministic = graph;
    graph = determinize(nondeterministic, sorted.length);
    recycle(nondeterministic);
  }
  const minimal = minimize(graph);
  recycle(graph);
  return coarsen({ alphabet, labels: sorted, graph: minimal });
}

export function renumberLabels(graph: Graph, rank: readonly number[]): void {
  if (rank.every((place, id) => place === id)) return;
  const { label } = graph;
  for (let arc = arcCount(graph) - 1; arc >= 0; arc--) label[arc] = rank[label[arc]];
}

/** Whether every arc copies its symbol, so that the machine stands for a language. */
export function isAcceptor(fst: Fst): boolean {
  return fst.labels.every(isCopy);
}

export function isEmpty({ graph }: Fst): boolean {
  return arcCount(graph) === 0 && graph.finalWeight[0] === NOT_FINAL;
}

export function acceptsEmptyString({ graph }: Fst): boolean {
  return graph.finalWeight[0] !== NOT_FINAL;
}

export function isWeighted({ labels, graph }: Fst): boolean {
  return (
    labels.some((label) => label.weight !== 0) ||
    graph.finalWeight.some((weight) => weight !== 0 && weight !== NOT_FINAL)
  );
}

/** Whether some arc has `symbolClass` on either side. */
export function usesClass(fst: Fst, symbolClass: number): boolean {
  return fst.labels.some((label) => label.upper === symbolClass || label.lower === symbolClass);
}

export function hasInsertions(fst: Fst): boolean {
  return fst.labels.length > 1 && fst.labels[1].upper === EPSILON;
}
