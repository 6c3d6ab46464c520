/** Every output of one input, as a graph to be searched lightest first. */
import { ArcList } from "../fst/graph.js";
import { PairTable } from "../fst/interning.js";
import { PathSearch, type Step } from "../fst/paths.js";
import { EMISSION, FROM, SIBLING, START } from "./frontiers.js";
import type { Output } from "./options.js";
import { clustersOf } from "./spelling.js";
import type { Trace } from "./trace.js";

export interface Outputs {
  [Symbol.iterator](): Generator<Output, void>;
  readonly isInfinite: boolean;
}

/** The result does not refer to the trace, so other lookups may run while it is being read. */
export function outputsOf(trace: Trace): Outputs {
  const { emissions } = trace.machine;
  const pool = trace.frontiers.pool.data;
  const texts = [""];
  const tokenOf = new Map([["", 0]]);
  const steps: Step[] = [];
  const stepIds = new PairTable();
  const stepFor = (emission: number, position: number): number => {
    const { text = trace.tokens.textOf(position - 1), weight } = emissions[emission];
    if (!tokenOf.has(text)) tokenOf.set(text, texts.push(text) - 1);
    const token = tokenOf.get(text) ?? 0;
    const id = stepIds.intern(emission, token);
    steps[id] ??= { token, weight };
    return id;
  };

  // Walking back from the endings meets only the nodes that lie on a whole path.
  const nodes = new PairTable();
  const arcs = new ArcList();
  nodes.intern(0, START);
  for (const { member, weight } of trace.endings)
    arcs.setFinal(nodes.intern(trace.tokens.count, member), weight);
  for (let node = 1; node < nodes.size; node++) {
    const position = nodes.first(node);
    for (
      let edge = trace.edgeInto(position, nodes.second(node));
      edge !== 0;
      edge = pool[edge + SIBLING]
    ) {
      const from = pool[edge + FROM];
      const source =
        from === START
          ? 0
          : from < 0
            ? nodes.intern(position, ~from)
            : nodes.intern(position - 1, from);
      arcs.addArc(source, stepFor(pool[edge + EMISSION], position), node);
    }
  }
  arcs.addStates(nodes.size - 1);

  const search = new PathSearch(arcs.build(), steps);
  const { takenApart } = trace.tokens;
  return {
    isInfinite: search.isInfinite,
    *[Symbol.iterator]() {
      // Different symbols can spell one string.
      const seen = new Set<string>();
      for (const { tokens, weight } of search) {
        const output = reassemble(tokens.map((token) => texts[token]).join(""), takenApart);
        if (seen.size < seen.add(output).size) yield { output, weight };
      }
    },
  };
}

/** Puts back together the typed characters that were taken apart and came through whole. */
export function reassemble(
  output: string,
  takenApart: ReadonlyMap<string, string> | undefined,
): string {
  if (!takenApart) return output;
  return clustersOf(output)
    .map((cluster) => takenApart.get(cluster) ?? cluster)
    .join("");
}
