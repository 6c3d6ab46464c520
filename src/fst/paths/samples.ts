/** A few words of a machine that have a given symbol, however rare it is. */
import { tick } from "../../base/budget/watch.js";
import type { Fst } from "../core/fst.js";
import { NOT_FINAL } from "../core/graph.js";
import { membersOf } from "../core/members.js";
import { predecessorsOf } from "../core/trim.js";
import { stepsFrom, stepsToFinal } from "./strings.js";

/** A walk wanders for this many steps, and then takes the shortest way out. */
const LEISURELY_STEPS = 6;

/** Lower strings that have `symbol`: from an arc that writes it, a walk back and a walk on. */
export function wordsWriting(
  { alphabet, labels, graph }: Fst,
  count: number,
): (symbol: string) => string[][] {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const { first, source } = predecessorsOf(graph);
  const toFinal = stepsToFinal(graph, { first, source });
  const fromStart = stepsFrom([0], firstArc, target, stateCount);
  const arcsWriting = alphabet.named.map((): number[] => []);
  const sourceOf = new Int32Array(firstArc[stateCount]);
  for (let state = 0; state < stateCount; state++) {
    tick();
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      sourceOf[arc] = state;
      arcsWriting[labels[label[arc]].lower].push(arc);
    }
  }
  // The choices are fixed, so that a grammar always draws the same warnings.
  let seed = 1;
  const pick = (from: number, to: number): number =>
    from + ((seed = (seed * 48271) % 2147483647) % (to - from));
  const written = (arc: number): string[] => {
    const { lower } = labels[label[arc]];
    const members = membersOf(alphabet, lower);
    return members.length === 0 ? [] : [members.at(pick(0, members.length)) ?? ""];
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
    const arcs = arcsWriting[alphabet.classOf(symbol)];
    const words = Array.from({ length: count }, () => {
      const arc = arcs[pick(0, arcs.length)];
      const state = sourceOf[arc];
      return [...before(state), symbol, ...after(target[arc])];
    });
    return [...new Map(words.map((word) => [word.join(), word])).values()].sort(
      (a, b) => a.length - b.length,
    );
  };
}
