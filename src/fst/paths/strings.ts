/** A machine's paths as rows of symbols. */
import { tick } from "../../base/budget/watch.js";
import { nameOfClass, spelledOut } from "../core/arcs.js";
import { type Fst, isEmpty } from "../core/fst.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";
import type { Label } from "../core/labels.js";
import { predecessorsOf } from "../core/trim.js";
import { roundWeight } from "./distances.js";
import { PathSearch, stepsByPair } from "./paths.js";

/** A random walk stops at a final state with this chance, and after so many steps heads for one. */
const STOPPING_CHANCE = 0.15;
const LEISURELY_STEPS = 40;

/** The two sides have the same length; "" is epsilon and "?" an unknown symbol. */
export interface SpelledPath {
  readonly upper: string[];
  readonly lower: string[];
  readonly weight: number;
}

export interface Paths extends Iterable<SpelledPath> {
  readonly isInfinite: boolean;
}

/** Lightest first, and then shortest first. */
export function pathsOf(machine: Fst): Paths {
  const { alphabet, labels, graph } = spelledOut(machine);
  const search = new PathSearch(graph, stepsByPair(labels));
  const nameOf = (id: number): string => nameOfClass(alphabet, id, { epsilon: "", other: "?" });
  return {
    isInfinite: search.isInfinite,
    *[Symbol.iterator]() {
      for (const { tokens, weight } of search) {
        const upper = tokens.map((id) => nameOf(labels[id].upper));
        yield { upper, lower: tokens.map((id) => nameOf(labels[id].lower)), weight };
      }
    },
  };
}

/** Random walks without end, unless the machine is empty. */
export function randomPaths(machine: Fst, random: () => number = Math.random): Paths {
  const { alphabet, labels, graph } = spelledOut(machine);
  const { firstArc, label, target, finalWeight } = graph;
  const nameOf = (id: number): string => nameOfClass(alphabet, id, { epsilon: "", other: "?" });
  const steps = stepsToFinal(graph);
  const walk = (): SpelledPath => {
    const taken: Label[] = [];
    for (let state = 0; ;) {
      const degree = firstArc[state + 1] - firstArc[state];
      const hurries = taken.length > LEISURELY_STEPS;
      if (
        finalWeight[state] !== NOT_FINAL &&
        (degree === 0 || hurries || random() < STOPPING_CHANCE)
      ) {
        const weight = roundWeight(
          taken.reduce((sum, one) => sum + one.weight, finalWeight[state]),
        );
        return {
          upper: taken.map((one) => nameOf(one.upper)),
          lower: taken.map((one) => nameOf(one.lower)),
          weight,
        };
      }
      const arc = firstArc[state] + Math.floor(random() * degree);
      if (hurries && steps[target[arc]] >= steps[state]) continue;
      taken.push(labels[label[arc]]);
      state = target[arc];
    }
  };
  return {
    isInfinite: true,
    *[Symbol.iterator]() {
      while (!isEmpty(machine)) yield walk();
    },
  };
}

/** For each label, up to `limit` of them, the labels around it on a short path that takes it. */
export function pathsThroughLabels(
  graph: Graph,
  limit: number,
): { before: number[]; label: number; after: number[] }[] {
  const { firstArc, label, target } = graph;
  const steps = stepsToFinal(graph);
  const entries = new Map<number, { from: number; label: number } | undefined>([[0, undefined]]);
  const paths = new Map<number, { before: number[]; label: number; after: number[] }>();
  for (const state of entries.keys()) {
    tick();
    for (let arc = firstArc[state]; arc < firstArc[state + 1] && paths.size < limit; arc++) {
      if (!entries.has(target[arc])) entries.set(target[arc], { from: state, label: label[arc] });
      if (paths.has(label[arc])) continue;
      const [before, after]: number[][] = [[], []];
      for (let entry = entries.get(state); entry; entry = entries.get(entry.from))
        before.push(entry.label);
      for (let at = target[arc]; steps[at] > 1;) {
        let next = firstArc[at];
        while (steps[target[next]] !== steps[at] - 1) next++;
        after.push(label[next]);
        at = target[next];
      }
      paths.set(label[arc], { before: before.reverse(), label: label[arc], after });
    }
  }
  return [...paths.values()];
}

/** For each state, the fewest arcs that lead to a final state, plus one. */
export function stepsToFinal(graph: Graph, { first, source } = predecessorsOf(graph)): Int32Array {
  const finals: number[] = [];
  for (let state = 0; state < graph.stateCount; state++)
    if (graph.finalWeight[state] !== NOT_FINAL) finals.push(state);
  return stepsFrom(finals, first, source, graph.stateCount);
}

/** Breadth first from `starts`, which count 1. The neighbours of `s` start at `next[first[s]]`. */
export function stepsFrom(
  starts: readonly number[],
  first: Int32Array,
  next: Int32Array,
  stateCount: number,
): Int32Array {
  const steps = new Int32Array(stateCount);
  const queue = new Int32Array(stateCount);
  queue.set(starts);
  for (const state of starts) steps[state] = 1;
  for (let done = 0, count = starts.length; done < count; done++) {
    tick();
    const state = queue[done];
    for (let at = first[state]; at < first[state + 1]; at++) {
      if (steps[next[at]] !== 0) continue;
      steps[next[at]] = steps[state] + 1;
      queue[count++] = next[at];
    }
  }
  return steps;
}
