/** Machines from files, which are left as they are where finishing them would be costly. */
import { chosenLimit } from "../../base/budget/limit.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import type { Alphabet } from "../core/alphabet.js";
import type { Fst, LabelledGraph } from "../core/fst.js";
import { arcCount, type Graph, relabel, renumberLabels } from "../core/graph.js";
import {
  isDeterministic,
  renumberNearlySorted,
  sortArcs,
  sortIfDeterministic,
} from "../core/label-set.js";
import { type Label, sortLabels } from "../core/labels.js";
import { withoutDeadStates } from "../core/trim.js";
import { finish } from "../reduce/finish.js";
import { removeSilentWeights } from "../reduce/silent-weights.js";
import { putOff, type Unfinished } from "./machine.js";

/** Determinising is put off once it needs this many states for each state and arc that was given. */
const MAX_GROWTH = 2;
const ALWAYS_AFFORDABLE = 10_000;

/** Like `finish`, for a graph that may be far smaller than its deterministic form. */
export function finishIfCheap(
  alphabet: Alphabet,
  labels: readonly Label[],
  graph: Graph,
): Fst | Unfinished {
  // A deterministic graph cannot grow, and needs no copy to fall back on.
  if (isDeterministic(graph, labels.length)) return finish(alphabet, labels, graph);
  const finishCopy = (): Fst => finishCopyOf(alphabet, labels, graph);
  const allowance = ALWAYS_AFFORDABLE + MAX_GROWTH * (graph.stateCount + arcCount(graph));
  const finished = attemptWithin(allowance, finishCopy);
  if (finished) return finished;
  const plain = removeSilentWeights(labels, withoutDeadStates(graph));
  const { sorted, rank } = sortLabels(plain.labels);
  renumberLabels(plain.graph, rank);
  sortArcs(plain.graph);
  return unfinished({ alphabet, labels: sorted, graph: plain.graph }, finishCopy);
}

/** Below this many arcs, finishing takes no time that anyone would notice. */
const WORTH_PUTTING_OFF = 20_000;

/** Like `finishIfCheap`, for a graph that was made for lookup, and is most likely wanted only for that. */
export function finishLater(
  alphabet: Alphabet,
  labels: readonly Label[],
  graph: Graph,
): Fst | Unfinished {
  if (arcCount(graph) < WORTH_PUTTING_OFF) return finishIfCheap(alphabet, labels, graph);
  const { sorted, rank } = sortLabels(labels);
  if (!renumberNearlySorted(graph, rank) && !sortIfDeterministic(graph, sorted.length))
    return finishIfCheap(alphabet, sorted, graph);
  return unfinished({ alphabet, labels: sorted, graph }, () =>
    finishCopyOf(alphabet, sorted, graph),
  );
}

function finishCopyOf(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
  return finish(
    alphabet,
    labels,
    relabel(
      graph,
      labels.map((_, id) => [id]),
    ),
  );
}

function unfinished(asRead: LabelledGraph, make: () => Fst): Unfinished {
  return { kind: "unfinished", asRead, ...putOff(make, chosenLimit.value) };
}
