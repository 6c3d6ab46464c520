/**
 * The label strings of a weighted graph, lightest first and then shortest first, each of them
 * once. The search is A* with exact distances to a final state, so each string costs about its own
 * length, even when there are infinitely many and whatever the signs of the weights.
 */
import { MinHeap } from "../../base/collections/heap.js";
import { IntList } from "../../base/collections/int-list.js";
import { PairTable } from "../../base/collections/interning.js";
import { type Components, componentsOf } from "../core/components.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";
import { firstOfSamePair, type Label } from "../core/labels.js";
import { negativeCycle, WEIGHT_TOLERANCE } from "../reduce/silent-weights.js";

/** What a label adds to a path. Token 0 adds nothing to its string. */
export interface PathStep {
  readonly token: number;
  readonly weight: number;
}

export interface Path {
  readonly tokens: number[];
  /** Each state after the first, with the token of the arc into it. */
  trail(): [state: number, token: number][];
  readonly weight: number;
}

/** A path under way, or, in state ENDED, complete. */
interface PathSoFar {
  readonly state: number;
  readonly prefix: number;
  readonly length: number;
  /** By how much its best completion is heavier than the lightest path of all. */
  readonly excess: number;
  readonly bestLength: number;
  readonly serial: number;
  /** The number of the expansion that it came from. */
  readonly parent: number;
}

const ENDED = -1;
const EMPTY_PREFIX = -1;

/** Clears the noise that adding decimal fractions leaves. */
export function roundWeight(weight: number): number {
  return weight === 0 ? 0 : Number(weight.toFixed(9)) + 0;
}

/** Sorted labels that differ in weight alone are one token, so that each row of pairs comes once. */
export function stepsByPair(labels: readonly Label[]): PathStep[] {
  return firstOfSamePair(labels).map((token, id) => ({ token, weight: labels[id].weight }));
}

export class PathSearch {
  /** Whether the graph has infinitely many strings. */
  readonly isInfinite: boolean = false;
  /** For each state, the weight and length of its best way to a final state. */
  private readonly distance: Float64Array;
  private readonly remaining: Int32Array;

  /** Every arc of `graph` must lie on a path from the start to a final state. */
  constructor(
    private readonly graph: Graph,
    private readonly steps: readonly PathStep[],
  ) {
    const { stateCount, firstArc, label, target } = graph;
    const components = componentsOf(graph);
    const { componentOf } = components;
    for (let state = 0; state < stateCount && !this.isInfinite; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        this.isInfinite ||=
          steps[label[arc]].token !== 0 && componentOf[target[arc]] === componentOf[state];
      }
    }
    this.distance = graph.finalWeight.slice(0, stateCount);
    this.remaining = new Int32Array(stateCount);
    for (let component = 0; component < components.count; component++)
      this.settle(components, component);
  }

  *[Symbol.iterator](): Generator<Path, void> {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { distance, remaining } = this;
    const prefixes = new PairTable();
    const expanded = new PairTable();
    // Of equals the newest goes first, which follows one path to its end.
    const queue = new MinHeap<PathSoFar>(
      (a, b) => a.excess - b.excess || a.bestLength - b.bestLength || b.serial - a.serial,
    );
    let serial = 0;
    const parents = new IntList();
    const trailTo = (last: number): [number, number][] => {
      const trail: [number, number][] = [];
      for (let at = last; at > 0; at = parents.data[at]) {
        const prefix = expanded.second(at);
        const isLonger = prefix !== expanded.second(parents.data[at]);
        trail.push([expanded.first(at), isLonger ? prefixes.second(prefix) : 0]);
      }
      return trail.reverse();
    };
    const offer = (
      state: number,
      prefix: number,
      length: number,
      from: number,
      detour: number,
    ): void => {
      const excess = detour > WEIGHT_TOLERANCE ? roundWeight(from + detour) : from;
      const bestLength = length + (state === ENDED ? 0 : remaining[state]);
      queue.push({
        state,
        prefix,
        length,
        excess,
        bestLength,
        serial: serial++,
        parent: expanded.size - 1,
      });
    };
    if (distance[0] !== NOT_FINAL) offer(0, EMPTY_PREFIX, 0, 0, 0);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const { state, prefix, length, excess, parent } = next;
      const seen = expanded.size;
      if (expanded.intern(state, prefix) < seen) continue;
      parents.push(parent);
      if (state === ENDED) {
        const tokens: number[] = [];
        for (let at = prefix; at !== EMPTY_PREFIX; at = prefixes.first(at))
          tokens.push(prefixes.second(at));
        yield {
          tokens: tokens.reverse(),
          weight: roundWeight(distance[0] + excess),
          trail: () => trailTo(parent),
        };
        continue;
      }
      for (let arc = firstArc[state + 1] - 1; arc >= firstArc[state]; arc--) {
        const { token, weight } = this.steps[label[arc]];
        const detour = weight + distance[target[arc]] - distance[state];
        if (token === 0) offer(target[arc], prefix, length, excess, detour);
        else offer(target[arc], prefixes.intern(prefix, token), length + 1, excess, detour);
      }
      if (finalWeight[state] !== NOT_FINAL) {
        offer(ENDED, prefix, length, excess, finalWeight[state] - distance[state]);
      }
    }
  }

  /** Bellman-Ford within one component; those that it leads to are settled already. */
  private settle({ states, first }: Components, component: number): void {
    const { firstArc, label, target } = this.graph;
    const { distance, remaining } = this;
    const size = first[component + 1] - first[component];
    for (let sweep = 0, changed = true; changed; sweep++) {
      if (sweep > size + 1) throw negativeCycle();
      changed = false;
      for (let at = first[component]; at < first[component + 1]; at++) {
        const state = states[at];
        for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
          if (distance[target[arc]] === NOT_FINAL) continue;
          const { token, weight } = this.steps[label[arc]];
          const gain = distance[state] - (weight + distance[target[arc]]);
          const length = remaining[target[arc]] + Number(token !== 0);
          if (gain < -WEIGHT_TOLERANCE || (gain <= WEIGHT_TOLERANCE && length >= remaining[state]))
            continue;
          distance[state] = weight + distance[target[arc]];
          remaining[state] = length;
          changed = true;
        }
      }
    }
  }
}
