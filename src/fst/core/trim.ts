import { tick } from "../../base/budget/watch.js";
import { giveBack, takeInts } from "../../base/collections/spares.js";
import { arcCount, bucketEnds, type Graph, NOT_FINAL } from "./graph.js";

/** The sources of the arcs into state `s` are `source[first[s]]` up to `first[s + 1]`. */
export interface Predecessors {
  readonly first: Int32Array;
  readonly source: Int32Array;
}

export function predecessorsOf(graph: Graph): Predecessors {
  const { stateCount, firstArc, target } = graph;
  const first = bucketEnds(target, arcCount(graph), stateCount);
  const source = takeInts(arcCount(graph));
  for (let state = stateCount - 1; state >= 0; state--) {
    tick();
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      source[--first[target[arc]]] = state;
    }
  }
  return { first, source };
}

/** Most graphs are numbered breadth first, and backward sweeps soon settle nearly every state. */
const SWEEPS_WORTH = 5;

/** Marks the states from which a final state can be reached. */
function liveStates(graph: Graph): Uint8Array {
  const { stateCount, firstArc, target, finalWeight } = graph;
  const live = new Uint8Array(stateCount);
  const doubtful = takeInts(stateCount);
  let count = 0;
  for (let state = stateCount - 1; state >= 0; state--) {
    if (finalWeight[state] === NOT_FINAL) doubtful[count++] = state;
    else live[state] = 1;
  }
  let hasChanged = true;
  for (let steps = SWEEPS_WORTH * (stateCount + arcCount(graph)); hasChanged && steps > 0;) {
    let kept = 0;
    for (let at = 0; at < count; at++) {
      tick();
      const state = doubtful[at];
      const end = firstArc[state + 1];
      let arc = firstArc[state];
      while (arc < end && live[target[arc]] === 0) arc++;
      steps -= 1 + arc - firstArc[state];
      if (arc < end) live[state] = 1;
      else doubtful[kept++] = state;
    }
    hasChanged = kept < count;
    count = kept;
  }
  giveBack(doubtful);
  if (!hasChanged) return live;
  const { first, source } = predecessorsOf(graph);
  const stack: number[] = [];
  for (let state = 0; state < stateCount; state++) if (live[state]) stack.push(state);
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    tick();
    for (let at = first[state]; at < first[state + 1]; at++) {
      if (!live[source[at]]) stack.push(source[at]);
      live[source[at]] = 1;
    }
  }
  return live;
}

/** Removes, in place, the states that lead to no final state, so that no later step has tables for them. */
export function withoutDeadStates(graph: Graph): Graph {
  const live = liveStates(graph);
  if (!live.includes(0)) return graph;
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const numberOf = takeInts(stateCount);
  // The start stays in any case.
  let count = 1;
  numberOf[0] = 0;
  for (let state = 1; state < stateCount; state++) if (live[state]) numberOf[state] = count++;
  for (let state = 0, arc = 0, kept = 0; state < stateCount; state++) {
    tick();
    const end = firstArc[state + 1];
    if (state > 0 && !live[state]) {
      arc = end;
      continue;
    }
    for (; arc < end; arc++) {
      if (!live[target[arc]]) continue;
      label[kept] = label[arc];
      target[kept++] = numberOf[target[arc]];
    }
    firstArc[numberOf[state] + 1] = kept;
    finalWeight[numberOf[state]] = finalWeight[state];
  }
  giveBack(numberOf);
  return { stateCount: count, firstArc, label, target, finalWeight };
}

/** The states that can be reached, each after those that its arcs lead to, as far as cycles allow. */
export function postOrder({ stateCount, firstArc, target }: Graph): Int32Array {
  // The path from the start grows down from the end, and never meets the finished states.
  const order = new Int32Array(stateCount);
  // For each state met, its next arc plus one.
  const nextArc = new Int32Array(stateCount);
  let finished = 0;
  nextArc[0] = 1;
  for (let top = stateCount - 1; top < stateCount;) {
    tick();
    const state = order[top];
    const end = firstArc[state + 1];
    let arc = nextArc[state] - 1;
    while (arc < end && nextArc[target[arc]] !== 0) arc++;
    nextArc[state] = arc + 1;
    if (arc < end) nextArc[(order[--top] = target[arc])] = firstArc[target[arc]] + 1;
    else order[finished++] = order[top++];
  }
  return order.subarray(0, finished);
}

/** The states in an order in which every arc leads forward, or nothing if there is a cycle. */
export function topologicalOrder(graph: Graph): Int32Array | undefined {
  const { stateCount, firstArc, target } = graph;
  const waiting = new Int32Array(stateCount);
  for (let arc = 0; arc < arcCount(graph); arc++) waiting[target[arc]]++;
  const order = new Int32Array(stateCount);
  let count = 0;
  for (let state = 0; state < stateCount; state++) if (waiting[state] === 0) order[count++] = state;
  for (let at = 0; at < count; at++) {
    tick();
    for (let arc = firstArc[order[at]]; arc < firstArc[order[at] + 1]; arc++) {
      if (--waiting[target[arc]] === 0) order[count++] = target[arc];
    }
  }
  return count === stateCount ? order : undefined;
}

/** `Infinity` if there is no end to them, or more than a number can hold. */
export function pathCount(graph: Graph): number {
  const order = topologicalOrder(graph);
  if (!order) return Infinity;
  const counts = new Float64Array(graph.stateCount);
  for (const state of order.reverse()) {
    tick();
    counts[state] = Number(graph.finalWeight[state] !== NOT_FINAL);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
      counts[state] += counts[graph.target[arc]];
  }
  return counts[0];
}
