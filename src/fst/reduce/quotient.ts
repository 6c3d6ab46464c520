import { tick } from "../../base/budget/watch.js";
import { giveBack, takeZeros } from "../../base/collections/spares.js";
import type { Graph } from "../core/graph.js";

/** One state for each reachable block, numbered breadth first. */
export function quotient(graph: Graph, blockOf: Int32Array, blockCount: number): Graph {
  // Each block's number plus one, and then a state of each block in that order.
  const tables = takeZeros(2 * blockCount);
  const arcs = arcsOfOneStatePerBlock(graph, blockOf, tables);
  const firstArc = new Int32Array(blockCount + 1);
  const finalWeight = new Float64Array(blockCount);
  const label = new Int32Array(arcs);
  const target = new Int32Array(arcs);
  let stateCount = (tables[blockOf[0]] = 1);
  for (let index = 0, made = 0; index < stateCount; index++) {
    tick();
    const state = tables[blockCount + index];
    for (let arc = graph.firstArc[state], end = graph.firstArc[state + 1]; arc < end; arc++) {
      const block = blockOf[graph.target[arc]];
      if (tables[block] === 0) {
        tables[blockCount + stateCount] = graph.target[arc];
        tables[block] = ++stateCount;
      }
      label[made] = graph.label[arc];
      target[made++] = tables[block] - 1;
    }
    firstArc[index + 1] = made;
    finalWeight[index] = graph.finalWeight[state];
  }
  giveBack(tables);
  return { stateCount, firstArc, label, target, finalWeight };
}

/** Uses `seen`, which has a zero for each block, and leaves it so. */
function arcsOfOneStatePerBlock(
  { stateCount, firstArc }: Graph,
  blockOf: Int32Array,
  seen: Int32Array,
): number {
  let arcs = 0;
  for (let state = 0; state < stateCount; state++) {
    if (seen[blockOf[state]]++ === 0) arcs += firstArc[state + 1] - firstArc[state];
  }
  seen.fill(0);
  return arcs;
}
