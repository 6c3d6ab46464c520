/** Union, concatenation, closure and reversal. The first two are n-ary, so long ones are linear. */
import { chargeStates } from "../../base/budget/charges.js";
import { EPSILON } from "../core/alphabet.js";
import { EMPTY_LANGUAGE, EMPTY_STRING, weightOf } from "../core/atoms.js";
import { type Fst, isEmpty, type LabelledGraph } from "../core/fst.js";
import {
  arcCount,
  ArcList,
  EPSILON_LABEL,
  type Graph,
  GraphBuilder,
  NOT_FINAL,
  recycle,
} from "../core/graph.js";
import { graphOver, jointAlphabet } from "../core/harmonize.js";
import { LabelTable } from "../core/labels.js";
import { finish, finishTrim } from "../reduce/finish.js";

export function union(machines: readonly Fst[]): Fst {
  if (machines.length < 2) return machines[0] ?? EMPTY_LANGUAGE;
  const alphabet = jointAlphabet(machines);
  const table = new LabelTable();
  const graphs = machines.map((fst) => graphOver(fst, alphabet, table));
  const out = new GraphBuilder(
    graphs.reduce((sum, graph) => sum + graph.stateCount, 1),
    graphs.reduce((sum, graph) => sum + arcCount(graph) + 1, 0),
  );
  let start = 1;
  for (const graph of graphs) {
    out.addArc(EPSILON_LABEL, start);
    start += graph.stateCount;
  }
  out.endState(NOT_FINAL);
  for (const graph of graphs) {
    const shift = out.stateCount;
    for (let state = 0; state < graph.stateCount; state++) {
      out.copyArcs(graph, state, shift);
      out.endState(graph.finalWeight[state]);
    }
    recycle(graph);
  }
  return (machines.some(isEmpty) ? finish : finishTrim)(alphabet, table.labels, out.build());
}

export function concat(machines: readonly Fst[]): Fst {
  const parts = machines.filter((fst) => fst !== EMPTY_STRING);
  return parts.length < 2 ? (parts[0] ?? EMPTY_STRING) : chainOf(parts, parts.length, false);
}

/** `parts` in a row. It may end after `required` of them, and the last may repeat. */
function chainOf(parts: readonly Fst[], required: number, lastRepeats: boolean): Fst {
  const alphabet = jointAlphabet(parts);
  const table = new LabelTable();
  const graphs = new Map<Fst, Graph>();
  const out = new GraphBuilder();
  out.addArc(EPSILON_LABEL, 1);
  out.endState(required === 0 ? 0 : NOT_FINAL);
  parts.forEach((part, index) => {
    const graph = graphs.get(part) ?? graphOver(part, alphabet, table);
    graphs.set(part, graph);
    const shift = out.stateCount;
    const isLast = index === parts.length - 1;
    for (let state = 0; state < graph.stateCount; state++) {
      out.copyArcs(graph, state, shift);
      const weight = graph.finalWeight[state];
      if (weight !== NOT_FINAL && (!isLast || lastRepeats)) {
        out.addArc(table.id(EPSILON, EPSILON, weight), isLast ? shift : shift + graph.stateCount);
      }
      out.endState(index + 1 >= required ? weight : NOT_FINAL);
    }
  });
  return (parts.some(isEmpty) ? finish : finishTrim)(alphabet, table.labels, out.build());
}

/** From `min` to `max` copies in a row. `max` may be `Infinity`. */
export function repeat(fst: Fst, min: number, max: number): Fst {
  if (max < min) return EMPTY_LANGUAGE;
  if (max === 0) return EMPTY_STRING;
  const copies = max === Infinity ? Math.max(min, 1) : max;
  chargeStates(copies * fst.graph.stateCount);
  return chainOf(new Array<Fst>(copies).fill(fst), min, max === Infinity);
}

export function star(fst: Fst): Fst {
  return repeat(fst, 0, Infinity);
}

export function plus(fst: Fst): Fst {
  return repeat(fst, 1, Infinity);
}

export function optional(fst: Fst): Fst {
  return repeat(fst, 0, 1);
}

/** Adds `weight` to every path. */
export function weigh(fst: Fst, weight: number): Fst {
  return weight === 0 ? fst : concat([weightOf(weight), fst]);
}

export function reverse({ alphabet, labels, graph }: LabelledGraph): Fst {
  const table = new LabelTable();
  const ids = labels.map((label) => table.idOf(label));
  const out = new ArcList();
  const shift = out.addStates(graph.stateCount);
  for (let state = 0; state < graph.stateCount; state++) {
    const weight = graph.finalWeight[state];
    if (weight !== NOT_FINAL) out.addArc(0, table.id(EPSILON, EPSILON, weight), state + shift);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      out.addArc(graph.target[arc] + shift, ids[graph.label[arc]], state + shift);
    }
  }
  out.setFinal(shift, 0);
  return finish(alphabet, table.labels, out.build());
}
