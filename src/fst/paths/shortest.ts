import { RulecError } from "../../base/errors.js";
import { EPSILON } from "../core/alphabet.js";
import { spelledOut } from "../core/arcs.js";
import type { Fst } from "../core/fst.js";
import { ArcList, relabel } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
import { finish } from "../reduce/finish.js";
import { PathSearch, stepsByPair } from "./paths.js";

/** The `count` lightest distinct paths. Each carries its weight at its end. */
export function shortestPaths(machine: Fst, count: number): Fst {
  if (!Number.isInteger(count) || count < 1)
    throw new RulecError("invalid", "the number of paths must be a whole number, at least 1");
  const { alphabet, labels, graph } = spelledOut(machine);
  const table = new LabelTable();
  const out = new ArcList();
  for (const { tokens, weight } of new PathSearch(graph, stepsByPair(labels))) {
    let state = 0;
    for (const token of tokens) {
      const next = out.addState();
      out.addArc(state, table.idOf({ ...labels[token], weight: 0 }), next);
      state = next;
    }
    out.setFinal(state, weight);
    if (--count === 0) break;
  }
  return finish(alphabet, table.labels, out.build());
}

/**
 * Throws if some input has no lightest output. A negative cycle that reads input is harmless: a
 * word goes round it only so often, as under `k -> g::-1`.
 */
export function refuseNegativeInsertionCycle(fst: Fst): void {
  const { labels, graph } = fst;
  if (!labels.some((label) => label.upper === EPSILON && label.weight < 0)) return;
  const insertions = relabel(
    graph,
    labels.map((label, id) => (label.upper === EPSILON ? [id] : [])),
  );
  insertions.finalWeight.fill(0);
  // Preparing a search finds the cycle.
  new PathSearch(insertions, stepsByPair(labels));
}
