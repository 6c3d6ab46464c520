/**
 * Composition. The other operations of this folder work alike: they bring their operands to one
 * alphabet, build the simplest graph, and leave the rest to `finish`.
 */
import type { Fst } from "../core/fst.js";
import { recycle } from "../core/graph.js";
import { jointAlphabet, overAlphabet } from "../core/harmonize.js";
import { finishTrim } from "../reduce/finish.js";
import { ComposedGraph } from "./composed-graph.js";

const NOTHING: ReadonlySet<number> = new Set();

export function compose(first: Fst, second: Fst): Fst {
  const a = overAlphabet(first, jointAlphabet([first, second]));
  const composed = new ComposedGraph(a, second, NOTHING);
  const graph = composed.build();
  if (a.graph !== first.graph) recycle(a.graph);
  return finishTrim(a.alphabet, composed.labels, graph);
}

/**
 * Composes two machines over one alphabet. A symbol of a `transparent` class is not matched by the
 * other machine, but passes by it into the result.
 */
export function composePast(a: Fst, b: Fst, transparent: ReadonlySet<number>): Fst {
  const composed = new ComposedGraph(a, b, transparent);
  return finishTrim(a.alphabet, composed.labels, composed.build());
}
