/** A few words of a machine that have a given symbol, however rare it is. */
import { EPSILON } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { NOT_FINAL } from "../core/graph.js";
import { predecessorsOf } from "../core/trim.js";
import { stepsToFinal } from "./strings.js";

/** A walk wanders for this many steps, and then takes the shortest way out. */
const LEISURELY_STEPS = 6;

/** Lower strings that have `symbol`: from an arc that writes it, a walk back and a walk on. */
export function wordsWriting(
  { alphabet, labels, graph }: Fst,
  count: number,
): (symbol: string) => string[][] {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const { first, source } = predecessorsOf(graph);
  const toFinal = stepsToFinal(graph);
  const fromStart = new Int32Array(stateCount);
  fromStart[0] = 1;
  for (const queue = [0], queued = queue.values(); ;) {
    const state = queued.next().value;
    if (state === undefined) break;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (fromStart[target[arc]] === 0) queue.push(target[arc]);
      fromStart[target[arc]] ||= fromStart[state] + 1;
    }
  }
  // The choices are fixed, so that a grammar always draws the same warnings.
  let seed = 1;
  const pick = (from: number, to: number): number =>
    from + ((seed = (seed * 48271) % 2147483647) % (to - from));
  const written = (arc: number): string[] => {
    const { lower } = labels[label[arc]];
    const members = alphabet.members[lower];
    return lower === EPSILON || members.length === 0 ? [] : [members[pick(0, members.length)]];
  };
  const before = (state: number): string[] => {
    const symbols: string[] = [];
    for (let steps = 0; state !== 0; steps++) {
      const previous = source[pick(first[state], first[state + 1])];
      if (steps > LEISURELY_STEPS && fromStart[previous] >= fromStart[state]) continue;
      symbols.push(...written(target.indexOf(state, firstArc[previous])));
      state = previous;
    }
    return symbols.reverse();
  };
  const after = (state: number): string[] => {
    const symbols: string[] = [];
    const stops = (steps: number): boolean =>
      finalWeight[state] !== NOT_FINAL &&
      (steps > LEISURELY_STEPS ||
        pick(firstArc[state], firstArc[state + 1] + 1) === firstArc[state]);
    for (let steps = 0; !stops(steps); steps++) {
      const arc = pick(firstArc[state], firstArc[state + 1]);
      if (steps > LEISURELY_STEPS && toFinal[target[arc]] >= toFinal[state]) continue;
      symbols.push(...written(arc));
      state = target[arc];
    }
    return symbols;
  };
  return (symbol) => {
    const wanted = alphabet.classOf(symbol);
    const arcs: [state: number, arc: number][] = [];
    for (let state = 0; state < stateCount; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
        if (labels[label[arc]].lower === wanted) arcs.push([state, arc]);
    }
    const words = Array.from({ length: count }, () => {
      const [state, arc] = arcs[pick(0, arcs.length)];
      return [...before(state), symbol, ...after(target[arc])];
    });
    return [...new Map(words.map((word) => [word.join(), word])).values()].sort(
      (a, b) => a.length - b.length,
    );
  };
}
