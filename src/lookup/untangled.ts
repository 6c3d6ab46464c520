import type { LabelledGraph } from "../fst/core/fst.js";
import { renumberLabels } from "../fst/core/graph.js";
import { sortArcs } from "../fst/core/label-set.js";
import { type Side, sortLabels } from "../fst/core/labels.js";
import { withRows } from "../fst/core/rows.js";
import { tanglesAmong } from "../text/letters.js";
import { rowsFor } from "../text/respelling.js";

/** A lexicon that reads each tangled symbol on `side` as its letters. */
export function untangled(fst: LabelledGraph, side: Side): LabelledGraph {
  const tangles = tanglesAmong(fst.alphabet.symbols());
  if (tangles.size === 0) return fst;
  const [fine, split] = rowsFor(fst, tangles, side);
  const { labels, graph } = withRows(fine, split);
  const { sorted, rank } = sortLabels(labels);
  renumberLabels(graph, rank);
  sortArcs(graph);
  return { alphabet: fine.alphabet, labels: sorted, graph };
}
