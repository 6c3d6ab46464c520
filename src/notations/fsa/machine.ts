import { BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { isCopy, type Label } from "../../fst/core/labels.js";
import { charactersIn } from "../../fst/core/ranges.js";
import { set } from "./prelude.js";

export function weighted(term: string, weight: number): string {
  const number = String(weight).replace(/^(-?\d+)e/, "$1.0e");
  return weight === 0 ? term : `(${term} :: ${number})`;
}

/** A machine as an expression of its own size: any run of arcs in which each meets the next. */
export function machineTerm(
  { alphabet, labels, graph }: Fst,
  symbolTerm: (name: string) => string,
  share: (term: string) => string,
): string {
  const membersOf = (id: number): string[] => [
    ...alphabet.named[id],
    ...charactersIn(alphabet.rangesOf(id)),
  ];
  const classTerm = (id: number): string => {
    if (id === EPSILON) return "[]";
    if (id === BOUNDARY) return "'.#.'";
    if (id === OTHER) {
      const named = [...alphabet.named.keys()].slice(FIRST_NAMED_CLASS).flatMap(membersOf);
      return share(`((?) - ${set(named.map(symbolTerm))})`);
    }
    const members = membersOf(id).map(symbolTerm);
    return members.length === 1 ? members[0] : share(set(members));
  };
  const classes: string[] = [];
  const known = (id: number): string => (classes[id] ??= classTerm(id));
  const labelTerm = (label: Label): string => {
    const upper = known(label.upper);
    const pair = isCopy(label) ? upper : `(${upper} x ${known(label.lower)})`;
    return weighted(label.differs ? `(${pair} - ${upper})` : pair, label.weight);
  };
  const [arcs, finals, joins]: string[][] = [[], [], []];
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const label = labelTerm(labels[graph.label[arc]]);
      arcs.push(`\n  fsa_arc('${state}', ${label}, '${graph.target[arc]}')`);
    }
    if (graph.finalWeight[state] !== NOT_FINAL)
      finals.push(weighted(`([] x fsa_mark('${state}'))`, graph.finalWeight[state]));
    joins.push(`fsa_join('${state}')`);
  }
  const comment = "/* The compiled machine, as no formula is known for its source. */";
  return `${comment}\n  fsa_machine(${set(arcs)},\n  ${set(finals)},\n  ${set(joins)})`;
}
