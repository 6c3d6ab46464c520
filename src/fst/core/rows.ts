import { PairTable } from "../../base/collections/interning.js";
import type { LabelledGraph } from "./fst.js";
import { type Graph, GraphBuilder, NOT_FINAL } from "./graph.js";
import { type Label, LabelTable } from "./labels.js";

/** The graph with a row of arcs for each of its own. Nothing in the result is sorted. */
export function withRows(
  fst: LabelledGraph,
  split: (label: Label) => readonly Label[],
): { labels: Label[]; graph: Graph } {
  const { stateCount, firstArc, label, target, finalWeight } = fst.graph;
  const table = new LabelTable();
  const rows = fst.labels.map((one) => split(one).map((part) => table.idOf(part)));
  // The states within rows follow the machine's own. Each has one arc, by which it is known.
  const within = new PairTable();
  const out = new GraphBuilder(stateCount, firstArc[stateCount]);
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const row = rows[label[arc]];
      let next = target[arc];
      for (let at = row.length - 1; at > 0; at--) next = stateCount + within.intern(row[at], next);
      out.addArc(row[0], next);
    }
    out.endState(finalWeight[state]);
  }
  for (let id = 0; id < within.size; id++) {
    out.addArc(within.first(id), within.second(id));
    out.endState(NOT_FINAL);
  }
  return { labels: table.labels, graph: out.build() };
}
