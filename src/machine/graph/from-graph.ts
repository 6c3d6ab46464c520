/**
 * Makes a machine of a checked graph. Its sides may overlap, so they are first cut into classes that
 * do not, and an arc becomes one for each pair of those.
 */
import {
  type Alphabet,
  BOUNDARY,
  commonRefinement,
  EPSILON,
  FIRST_NAMED_CLASS,
  OTHER,
  subclassesIn,
} from "../../fst/core/alphabet.js";
import { pairGraph } from "../../fst/algebra/products.js";
import { oneWithin } from "../../fst/core/atoms.js";
import { ArcList, type Graph } from "../../fst/core/graph.js";
import { LabelTable } from "../../fst/core/labels.js";
import { ALL_CHARACTERS, overlay } from "../../fst/core/ranges.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { finishIfCheap } from "../../fst/unbuilt/unfinished.js";
import { chargeArcs } from "../../base/budget/charges.js";
import type { ArcSide, GraphSpec, SymbolSet } from "./types.js";

export function machineOfGraph({
  start,
  arcs,
  finals,
  alphabet: symbols = [],
  ranges = [],
}: GraphSpec): Machine {
  const sides = new Set<ArcSide>();
  for (const { upper, lower } of arcs) sides.add(upper).add(lower);
  const own = ownAlphabets(sides);
  const alphabet = commonRefinement([alphabetOf({ symbols, ranges }), ...own.values()]);
  const classes = new Map(Array.from(own, ([side, one]) => [side, classesOf(side, one, alphabet)]));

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

/** After JSON, each arc has its own copy of a set. Equal ranges still share an alphabet. */
function ownAlphabets(sides: Iterable<ArcSide>): Map<ArcSide, Alphabet> {
  const shared = new Map<string, Alphabet>();
  return new Map(
    Array.from(sides, (side): [ArcSide, Alphabet] => {
      if (typeof side === "string") return [side, alphabetOf({ symbols: side ? [side] : [] })];
      const key = JSON.stringify([side.symbols, side.ranges]);
      if (!shared.has(key)) shared.set(key, alphabetOf(side));
      return [side, shared.get(key) as Alphabet];
    }),
  );
}

/** It has one class, or none for an empty set. */
function alphabetOf({ symbols = [], ranges = [] }: SymbolSet): Alphabet {
  const joined: [number, number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = joined.at(-1);
    if (previous && first <= previous[1]) previous[1] = Math.max(previous[1], last);
    else joined.push([first, last, 1]);
  }
  return oneWithin(overlay(joined, ALL_CHARACTERS, Math.min), symbols).alphabet;
}

/** In ascending order, so that equal sets have equal lists. */
function classesOf(side: ArcSide, own: Alphabet, alphabet: Alphabet): number[] {
  if (typeof side === "string") return [side === "" ? EPSILON : alphabet.classOf(side)];
  const ids = new Set(
    own.hasRanges
      ? subclassesIn(alphabet, own)(FIRST_NAMED_CLASS)
      : side.symbols?.map((symbol) => alphabet.classOf(symbol)),
  );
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
