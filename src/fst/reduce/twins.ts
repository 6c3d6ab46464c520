import { giveBack, takeZeros } from "../../base/collections/spares.js";
import { type Graph, recycle } from "../core/graph.js";
import { postOrder } from "../core/trim.js";
import { quotient } from "./quotient.js";
import { Signatures, tableSize } from "./signatures.js";

/**
 * Merges states that have the same arcs, in one pass from the end, so that twins which lead to twins
 * merge too. It takes over any graph, and costs far less than determinising and minimising it.
 */
export function withoutTwins(graph: Graph): Graph {
  const size = graph.stateCount + 1;
  const memory = takeZeros(2 * size + tableSize(size));
  const blockOf = memory.subarray(0, size);
  const signatures = new Signatures(
    graph,
    blockOf,
    memory.subarray(size),
    memory.subarray(2 * size),
  );
  for (let state = 0; state < graph.stateCount; state++) blockOf[state] = state + 1;
  const order = postOrder(graph);
  for (let at = 0; at < order.length; at++) {
    blockOf[order[at]] = 0;
    blockOf[order[at]] = signatures.firstLike(order[at], true) + 1;
  }
  const merged = quotient(graph, blockOf, size);
  giveBack(memory);
  recycle(graph);
  return merged;
}
