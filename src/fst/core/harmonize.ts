import { type Alphabet, commonRefinement, subclassesIn } from "./alphabet.js";
import type { Fst, LabelledGraph } from "./fst.js";
import { type Graph, relabel, renumberLabels } from "./graph.js";
import { sortIfDeterministic } from "./label-set.js";
import { type Label, LabelTable, sortLabels } from "./labels.js";

export function jointAlphabet(machines: readonly LabelledGraph[]): Alphabet {
  return commonRefinement(machines.map((fst) => fst.alphabet));
}

/** A fresh copy of a machine's graph over a finer alphabet, with its labels entered in `table`. */
export function graphOver(fst: Fst, alphabet: Alphabet, table: LabelTable): Graph {
  const subclasses = subclassesIn(alphabet, fst.alphabet);
  return relabel(
    fst.graph,
    fst.labels.map((label) => table.refine(label, alphabet, subclasses)),
  );
}

/** The same machine over a finer alphabet, with labels and arcs still sorted. */
export function overAlphabet<T extends LabelledGraph>(fst: T, alphabet: Alphabet): T {
  if (fst.alphabet === alphabet) return fst;
  const table = new LabelTable();
  const subclasses = subclassesIn(alphabet, fst.alphabet);
  const refined = fst.labels.map((label) => table.refine(label, alphabet, subclasses));
  const { sorted, rank } = sortLabels(table.labels);
  const ranked = refined.map((ids) => ids.map((id) => rank[id]));
  const sameNumbers = ranked.every((ids, id) => ids.length === 1 && ids[0] === id);
  if (sameNumbers) return { ...fst, alphabet, labels: sorted };
  const graph = relabel(fst.graph, ranked);
  sortIfDeterministic(graph, sorted.length);
  return { ...fst, alphabet, labels: sorted, graph };
}

export function harmonize(a: Fst, b: Fst): [Fst, Fst] {
  const alphabet = jointAlphabet([a, b]);
  return [overAlphabet(a, alphabet), overAlphabet(b, alphabet)];
}

/** Fresh copies of the machines' graphs, over one alphabet and one sorted list of labels. */
export function shareLabels(machines: readonly Fst[]): {
  alphabet: Alphabet;
  labels: Label[];
  graphs: Graph[];
} {
  const alphabet = jointAlphabet(machines);
  const table = new LabelTable();
  const graphs = machines.map((fst) => graphOver(fst, alphabet, table));
  const { sorted, rank } = sortLabels(table.labels);
  for (const graph of graphs) {
    renumberLabels(graph, rank);
    sortIfDeterministic(graph, sorted.length);
  }
  return { alphabet, labels: sorted, graphs };
}
