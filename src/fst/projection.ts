/** Operations that change each label and leave the states alone. */
import { finish, type Fst, isAcceptor, isWeighted } from "./fst.js";
import { NOT_FINAL, relabel } from "./graph.js";
import { type Label, LabelTable, type Side } from "./labels.js";

/** Replaces each label by the ones that `replace` gives, which may be none. */
export function mapLabels(fst: Fst, replace: (label: Label) => readonly Label[]): Fst {
  const table = new LabelTable();
  const ids = fst.labels.map((label, id) =>
    id === 0 ? [] : replace(label).map((one) => table.idOf(one)),
  );
  return finish(fst.alphabet, table.labels, relabel(fst.graph, ids));
}

/** The language on one side of a relation. */
export function project(fst: Fst, side: Side): Fst {
  if (isAcceptor(fst)) return fst;
  return mapLabels(fst, (label) => [
    { upper: label[side], lower: label[side], differs: false, weight: label.weight },
  ]);
}

export function invert(fst: Fst): Fst {
  if (isAcceptor(fst)) return fst;
  return mapLabels(fst, ({ upper, lower, differs, weight }) => [
    { upper: lower, lower: upper, differs, weight },
  ]);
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
