/** Operations that rewrite each label on its own. */
import { type Fst, isAcceptor, isWeighted, type LabelledGraph } from "../core/fst.js";
import { arcCount, NOT_FINAL, relabel, renumberLabels } from "../core/graph.js";
import { sortIfDeterministic } from "../core/label-set.js";
import { type Label, LabelTable, type Side, sortLabels } from "../core/labels.js";
import { withRows } from "../core/rows.js";
import { finish } from "../reduce/finish.js";

/** Replaces each label by the ones that `replace` gives, which may be none. */
export function mapLabels(fst: Fst, replace: (label: Label) => readonly Label[]): Fst {
  const table = new LabelTable();
  const ids = fst.labels.map((label, id) =>
    id === 0 ? [] : replace(label).map((one) => table.idOf(one)),
  );
  return finish(fst.alphabet, table.labels, relabel(fst.graph, ids));
}

/** Replaces each label by the row of labels that `split` gives, which has at least one. */
export function splitLabels(
  fst: Fst,
  split: (label: Label) => readonly Label[],
  alphabet = fst.alphabet,
): Fst {
  const { labels, graph } = withRows(fst, split);
  return finish(alphabet, labels, graph);
}

/** The language on one side of a relation. */
export function project(fst: Fst, side: Side): Fst {
  if (isAcceptor(fst)) return fst;
  return mapLabels(fst, (label) => [
    { upper: label[side], lower: label[side], differs: false, weight: label.weight },
  ]);
}

/** Swapping the sides keeps a machine minimal, so its arcs need only be sorted again. */
export function invert<T extends LabelledGraph>(fst: T): T {
  if (isAcceptor(fst)) return fst;
  const { sorted, rank } = sortLabels(
    fst.labels.map(({ upper, lower, differs, weight }) => ({
      upper: lower,
      lower: upper,
      differs,
      weight,
    })),
  );
  const count = arcCount(fst.graph);
  const graph = {
    ...fst.graph,
    label: fst.graph.label.slice(0, count),
    target: fst.graph.target.slice(0, count),
  };
  renumberLabels(graph, rank);
  sortIfDeterministic(graph, sorted.length);
  return { ...fst, labels: sorted, graph };
}

export function withoutWeights(fst: Fst): Fst {
  if (!isWeighted(fst)) return fst;
  const finalWeight = fst.graph.finalWeight.map((weight) => (weight === NOT_FINAL ? weight : 0));
  return mapLabels({ ...fst, graph: { ...fst.graph, finalWeight } }, (label) => [
    { ...label, weight: 0 },
  ]);
}

/** The strings on one side, without their weights. */
export function languageOf(fst: Fst, side: Side): Fst {
  return project(withoutWeights(fst), side);
}
