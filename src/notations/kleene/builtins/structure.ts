/** Functions that look at a machine's states and arcs. */
import { chargeStates } from "../../../base/budget/charges.js";
import { MachineBuilder } from "../../../fst/build/machine-builder.js";
import { EPSILON } from "../../../fst/core/alphabet.js";
import { spelledOut } from "../../../fst/core/arcs.js";
import { componentsOf } from "../../../fst/core/components.js";
import type { Fst } from "../../../fst/core/fst.js";
import { NOT_FINAL, relabel } from "../../../fst/core/graph.js";
import type { Label, Side } from "../../../fst/core/labels.js";
import { finish } from "../../../fst/reduce/finish.js";
import type { FsmValue, NumberValue } from "../values.js";
import { define, type Entry, fsm, integer, invalid } from "./define.js";
import { measure } from "./numbers.js";

function hasCycle({ labels, graph }: Fst, counts: (label: Label) => boolean): boolean {
  const part = relabel(
    graph,
    labels.map((label, id) => (counts(label) ? [id] : [])),
  );
  const { componentOf } = componentsOf(part);
  for (let state = 0; state < part.stateCount; state++)
    for (let arc = part.firstArc[state]; arc < part.firstArc[state + 1]; arc++)
      if (componentOf[part.target[arc]] === componentOf[state]) return true;
  return false;
}

function isDeterministicOn(machine: Fst, side: Side): boolean {
  const { labels, graph } = spelledOut(machine);
  for (let state = 0; state < graph.stateCount; state++) {
    const arcs = graph.label.subarray(graph.firstArc[state], graph.firstArc[state + 1]);
    if (new Set(Array.from(arcs, (id) => labels[id][side])).size < arcs.length) return false;
  }
  return true;
}

function pathCount(machine: Fst): number {
  if (hasCycle(machine, () => true)) return -1;
  const { graph } = spelledOut(machine);
  const counts = new Float64Array(graph.stateCount);
  for (const state of componentsOf(graph).states) {
    counts[state] = Number(graph.finalWeight[state] !== NOT_FINAL);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
      counts[state] += counts[graph.target[arc]];
  }
  return counts[0];
}

/** The union of `count` random walks, less those that grow longer than `maxLength`. */
function randomPaths(machine: Fst, count: number, maxLength: number): Fst {
  if (![count, maxLength].every((one) => Number.isInteger(one) && one >= 0))
    throw invalid("#npath and #max_length must be whole numbers, at least 0");
  chargeStates(count);
  const { alphabet, labels, graph } = spelledOut(machine);
  const out = new MachineBuilder();
  for (let walk = 0; walk < count; walk++) {
    for (let state = 0, end = 0, length = 0; length <= maxLength; length++) {
      const arcs = graph.firstArc[state + 1] - graph.firstArc[state];
      const choice = Math.floor(
        Math.random() * (arcs + Number(graph.finalWeight[state] !== NOT_FINAL)),
      );
      if (choice === arcs) {
        if (graph.finalWeight[state] !== NOT_FINAL) out.arcs.setFinal(end, 0);
        break;
      }
      const arc = graph.firstArc[state] + choice;
      const next = out.arcs.addState();
      out.arcs.addArc(end, out.labels.idOf({ ...labels[graph.label[arc]], weight: 0 }), next);
      [state, end] = [graph.target[arc], next];
    }
  }
  return finish(alphabet, out.labels.labels, out.arcs.build());
}

export const STRUCTURE_FUNCTIONS: readonly Entry[] = [
  ...measure("#^pathCount", pathCount),
  ...measure(
    "#^isIBounded #^isUBounded",
    (fst) => !hasCycle(fst, (label) => label.upper === EPSILON),
  ),
  ...measure(
    "#^isOBounded #^isLBounded",
    (fst) => !hasCycle(fst, (label) => label.lower === EPSILON),
  ),
  ...measure("#^isIDeterministic #^isUDeterministic", (fst) => isDeterministicOn(fst, "upper")),
  ...measure("#^isODeterministic #^isLDeterministic", (fst) => isDeterministicOn(fst, "lower")),
  ...define(
    "$^randGen",
    ["$fst", ["#npath", integer(15)], ["#max_length", integer(50)]],
    ({ fst }: FsmValue, count: NumberValue, length: NumberValue) =>
      fsm(randomPaths(fst, count.value, length.value)),
  ),
];
