/** What a machine does with marks. */
import { EPSILON, OTHER } from "../../fst/core/alphabet.js";
import type { LabelledGraph } from "../../fst/core/fst.js";
import { isCopy, opposite, type Side } from "../../fst/core/labels.js";
import { graphsOf, type Machine } from "../../fst/unbuilt/machine.js";
import { attaches, composed } from "../../text/letters.js";

export function symbolsOf(machine: Machine): string[] {
  return graphsOf(machine).flatMap(({ alphabet }) => alphabet.symbols());
}

/**
 * The classes after which the machine has a use for `mark` on `side`, treating it unlike an unknown
 * symbol. EPSILON is among them if it has one at the start. It has none for a mark that is only in its ranges.
 */
export function classesBefore(fst: LabelledGraph, side: Side, mark: string): Set<number> {
  const { labels, graph, alphabet } = fst;
  const { stateCount, firstArc, label, target } = graph;
  const id = alphabet.classOf(mark);
  if (id === OTHER || !alphabet.names(mark)) return new Set();
  const effects = labels.map(
    (one) => `${isCopy(one) ? "copy" : one[opposite(side)]} ${one.weight}`,
  );
  const arcsOn = (state: number, symbolClass: number): string => {
    const arcs: string[] = [];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      if (labels[label[arc]][side] === symbolClass)
        arcs.push(`${effects[label[arc]]} ${target[arc]}`);
    return arcs.sort().join();
  };
  const hasUse = Array.from(
    { length: stateCount },
    (_, state) => arcsOn(state, id) !== arcsOn(state, OTHER),
  );
  const before = new Set(hasUse[0] ? [EPSILON] : []);
  for (let arc = 0; arc < firstArc[stateCount]; arc++)
    if (hasUse[target[arc]]) before.add(labels[label[arc]][side]);
  return before;
}

/** Whether it has a use for `mark` where that may be part of a letter, unlike the accent of `ɛ́`. */
export function seesMark(machine: Machine, side: Side, mark: string): boolean {
  const composes = (base: string): boolean => !composed(base + mark).endsWith(mark);
  return graphsOf(machine).some((fst) =>
    [...classesBefore(fst, side, mark)].some(
      (id) =>
        id <= OTHER ||
        !attaches(mark) ||
        fst.alphabet.sizeOfRanges(id) > 0 ||
        fst.alphabet.named[id].some(composes),
    ),
  );
}
