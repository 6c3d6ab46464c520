import { RulecError } from "../../base/errors.js";
import { mapLabels } from "../algebra/projection.js";
import { EPSILON, naming } from "../core/alphabet.js";
import { withNamesApart } from "../core/arcs.js";
import type { Fst } from "../core/fst.js";
import { ArcList, relabel } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
import { firstCharacters } from "../core/members.js";
import { finish } from "../reduce/finish.js";
import { PathSearch, stepsByPair } from "./paths.js";

/** The `count` lightest distinct paths. Each carries its weight at its end. */
export function shortestPaths(machine: Fst, count: number): Fst {
  if (!Number.isInteger(count) || count < 1)
    throw new RulecError("invalid", "the number of paths must be a whole number, at least 1");
  const { alphabet, labels, graph } = withNamesApart(withRangesCutTo(count + 1, machine));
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

/** Keeps the arcs of only so many characters of each class's ranges, and names those. */
function withRangesCutTo(count: number, machine: Fst): Fst {
  if (!machine.alphabet.hasRanges) return machine;
  const kept = machine.alphabet.named.flatMap((_, id) =>
    firstCharacters(machine.alphabet, id, count),
  );
  const fst = withNamesApart({ ...machine, alphabet: naming(kept, machine.alphabet) });
  const isNamed = (id: number): boolean => fst.alphabet.sizeOfRanges(id) === 0;
  return mapLabels(fst, (label) => (isNamed(label.upper) && isNamed(label.lower) ? [label] : []));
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
