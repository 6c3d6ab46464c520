/**
 * Every operation builds whatever graph is easiest, and `finish` turns that into a machine: trim,
 * deterministic over its labels, minimal, and with no two classes alike. Determinising can take
 * exponential time; the rest is close to linear.
 */
import { Alphabet } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { type Graph, recycle, renumberLabels } from "../core/graph.js";
import { sortIfDeterministic } from "../core/label-set.js";
import { isSilent, type Label, sortLabels } from "../core/labels.js";
import { withoutDeadStates } from "../core/trim.js";
import { coarsen } from "./coarsen.js";
import { determinize } from "./determinize.js";
import { minimize } from "./minimize.js";
import { removeSilentWeights } from "./silent-weights.js";

/** Makes a machine of any graph. It takes the graph over: nothing else may use it again. */
export function finish(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
  return finishTrim(alphabet, labels, withoutDeadStates(graph));
}

/** The same for a graph that is known to have no dead states. */
export function finishTrim(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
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
  return coarsen({ kind: "built", alphabet, labels: sorted, graph: minimal });
}
