/**
 * Makes a machine of a checked graph. Its sides may overlap, so they are first cut into classes that
 * do not, and an arc becomes one for each pair of those.
 */
import { Alphabet, BOUNDARY, commonRefinement, EPSILON, OTHER } from "../../fst/core/alphabet.js";
import { pairGraph } from "../../fst/algebra/products.js";
import { ArcList, type Graph } from "../../fst/core/graph.js";
import { LabelTable } from "../../fst/core/labels.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { finishIfCheap } from "../../fst/unbuilt/unfinished.js";
import { chargeArcs } from "../../base/budget/charges.js";
import type { ArcSide, GraphSpec } from "./types.js";

export function machineOfGraph({ start, arcs, finals, alphabet: known = [] }: GraphSpec): Machine {
  const sides = new Set<ArcSide>();
  for (const { upper, lower } of arcs) sides.add(upper).add(lower);
  const lists = [known, ...Array.from(sides, symbolsOf)].filter((list) => list.length > 0);
  const alphabet = commonRefinement(lists.map((list) => Alphabet.of([[...new Set(list)]])));
  const classes = new Map(Array.from(sides, (side) => [side, classesOf(side, alphabet)]));

  const table = new LabelTable();
  const out = new ArcList();
  const states = new Map([[start, 0]]);
  const stateOf = (given: number): number => {
    if (!states.has(given)) states.set(given, out.addState());
    return states.get(given) as number;
  };
  let count = 0;
  for (const { from, to, upper, lower, weight = 0 } of arcs) {
    const [uppers, lowers] = [classes.get(upper), classes.get(lower)] as number[][];
    const differs = isDiffering(upper) !== isDiffering(lower);
    const copies =
      !differs && uppers.length === lowers.length && uppers.every((id, at) => id === lowers[at]);
    chargeArcs((count += uppers.length * (copies ? 1 : lowers.length)));
    const [source, target] = [stateOf(from), stateOf(to)];
    for (const read of uppers) {
      for (const written of copies ? [read] : lowers) {
        if (read !== written || !differs)
          out.addArc(source, table.id(read, written, weight), target);
        if (read === written && !copies && alphabet.sizeOf(read) > 1)
          out.addArc(source, table.id(read, read, weight, true), target);
      }
    }
  }
  for (const { state, weight = 0 } of finals) out.setFinal(stateOf(state), weight);
  return finishIfCheap(alphabet, table.labels, reachablePart(out.build()));
}

function symbolsOf(side: ArcSide): readonly string[] {
  if (typeof side !== "string") return side.symbols ?? [];
  return side === "" ? [] : [side];
}

/** In ascending order, so that equal sets have equal lists. */
function classesOf(side: ArcSide, alphabet: Alphabet): number[] {
  if (typeof side === "string") return [side === "" ? EPSILON : alphabet.classOf(side)];
  const ids = new Set(side.symbols?.map((symbol) => alphabet.classOf(symbol)));
  if (side.other) ids.add(OTHER);
  if (side.edge) ids.add(BOUNDARY);
  return [...ids].sort((a, b) => a - b);
}

function isDiffering(side: ArcSide): boolean {
  return typeof side !== "string" && side.differs === true;
}

function reachablePart({ firstArc, label, target, finalWeight }: Graph): Graph {
  return pairGraph((state, _, add) => {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      add(label[arc], target[arc], 0);
    return finalWeight[state];
  });
}
