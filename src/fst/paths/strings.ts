/** A machine's paths as rows of symbols. */
import { tick } from "../../base/budget/watch.js";
import { PairTable } from "../../base/collections/interning.js";
import { nameOfClass, withNamesApart } from "../core/arcs.js";
import { type Fst, isEmpty } from "../core/fst.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";
import { isCopy, type Label } from "../core/labels.js";
import { type Members, membersOf } from "../core/members.js";
import { predecessorsOf } from "../core/trim.js";
import { roundWeight } from "./distances.js";
import { EMPTY_PREFIX, PathSearch, type Spelling, stepsByPair } from "./paths.js";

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

/** The pairs of symbols that the labels stand for, in a machine with its names apart. */
class Pairs {
  private readonly members: Members[];

  constructor(private readonly fst: Fst) {
    const { alphabet } = fst;
    this.members = alphabet.named.map((_, id) =>
      alphabet.sizeOfRanges(id) > 0
        ? membersOf(alphabet, id)
        : [nameOfClass(alphabet, id, { epsilon: "", other: "?" })],
    );
  }

  countOf(token: number): number {
    const label = this.fst.labels[token];
    return this.members[label.upper].length * this.partnerCount(label);
  }

  /** Each step is a label, and the number of one of its pairs. */
  pathOf(
    steps: readonly (readonly [token: number, choice: number])[],
    weight: number,
  ): SpelledPath {
    const path: SpelledPath = { upper: [], lower: [], weight };
    for (const [token, choice] of steps) {
      const label = this.fst.labels[token];
      const [partners, lowers] = [this.partnerCount(label), this.members[label.lower]];
      const read = Math.floor(choice / partners);
      const first = label.upper === label.lower ? read + Number(label.differs) : 0;
      path.upper.push(this.members[label.upper].at(read) ?? "");
      path.lower.push(lowers.at((first + (choice % partners)) % lowers.length) ?? "");
    }
    return path;
  }

  private partnerCount(label: Label): number {
    if (isCopy(label)) return 1;
    return Math.max(1, this.members[label.lower].length - Number(label.differs));
  }
}

/** Lightest first, and then shortest first. */
export function pathsOf(machine: Fst): Paths {
  const fst = withNamesApart(machine);
  const search = new PathSearch(fst.graph, stepsByPair(fst.labels));
  const pairs = new Pairs(fst);
  return {
    isInfinite: search.isInfinite,
    *[Symbol.iterator]() {
      const [prefixes, steps] = [new PairTable(), new PairTable()];
      const spelling: Spelling = {
        choiceCount: (token) => pairs.countOf(token),
        extend: (prefix, token, choice) => prefixes.intern(prefix, steps.intern(token, choice)),
      };
      for (const { prefix, weight } of search.spelledBy(spelling)) {
        const taken: [number, number][] = [];
        for (let at = prefix; at !== EMPTY_PREFIX; at = prefixes.first(at))
          taken.push([steps.first(prefixes.second(at)), steps.second(prefixes.second(at))]);
        yield pairs.pathOf(taken.reverse(), weight);
      }
    },
  };
}

/** Random walks without end, unless the machine is empty. */
export function randomPaths(machine: Fst, random: () => number = Math.random): Paths {
  const fst = withNamesApart(machine);
  const { labels, graph } = fst;
  const { firstArc, label, target, finalWeight } = graph;
  const pairs = new Pairs(fst);
  const steps = stepsToFinal(graph);
  const walk = (): SpelledPath => {
    const taken: [token: number, choice: number][] = [];
    for (let state = 0; ;) {
      const degree = firstArc[state + 1] - firstArc[state];
      const hurries = taken.length > LEISURELY_STEPS;
      if (
        finalWeight[state] !== NOT_FINAL &&
        (degree === 0 || hurries || random() < STOPPING_CHANCE)
      ) {
        const weight = roundWeight(
          taken.reduce((sum, [token]) => sum + labels[token].weight, finalWeight[state]),
        );
        return pairs.pathOf(taken, weight);
      }
      const arc = firstArc[state] + Math.floor(random() * degree);
      if (hurries && steps[target[arc]] >= steps[state]) continue;
      const count = pairs.countOf(label[arc]);
      taken.push([label[arc], count > 1 ? Math.floor(random() * count) : 0]);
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
