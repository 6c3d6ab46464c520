/**
 * The label strings of a weighted graph, lightest first and then shortest first, each of them
 * once. The search is A* with exact distances to a final state, so each string costs about its own
 * length, even when there are infinitely many and whatever the signs of the weights.
 */
import TinyQueue from "tinyqueue";
import { PairTable } from "../../base/collections/interning.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";
import { firstOfSamePair, type Label } from "../core/labels.js";
import { Distances, excessAfter, roundWeight } from "./distances.js";

/** What a label adds to a path. Token 0 adds nothing to its string. */
export interface PathStep {
  readonly token: number;
  readonly weight: number;
}

export interface Path {
  readonly tokens: number[];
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
}

const ENDED = -1;
const EMPTY_PREFIX = -1;

/** Sorted labels that differ in weight alone are one token, so that each row of pairs comes once. */
export function stepsByPair(labels: readonly Label[]): PathStep[] {
  return firstOfSamePair(labels).map((token, id) => ({ token, weight: labels[id].weight }));
}

export class PathSearch {
  /** Whether the graph has infinitely many strings. */
  readonly isInfinite: boolean;
  private readonly distances: Distances;

  /** Every arc of `graph` must lie on a path from the start to a final state. */
  constructor(
    private readonly graph: Graph,
    private readonly steps: readonly PathStep[],
  ) {
    const costs = steps.map(({ token, weight }) => ({ weight, length: Number(token !== 0) }));
    this.distances = new Distances(graph, costs);
    this.isInfinite = this.distances.isInfinite;
  }

  *[Symbol.iterator](): Generator<Path, void> {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { distances } = this;
    const prefixes = new PairTable();
    const expanded = new PairTable();
    // Of equals the newest goes first, which follows one path to its end.
    const queue = new TinyQueue<PathSoFar>(
      [],
      (a, b) => a.excess - b.excess || a.bestLength - b.bestLength || b.serial - a.serial,
    );
    let serial = 0;
    const offer = (state: number, prefix: number, length: number, excess: number): void => {
      const bestLength = length + (state === ENDED ? 0 : distances.length[state]);
      queue.push({ state, prefix, length, excess, bestLength, serial: serial++ });
    };
    if (distances.weight[0] !== NOT_FINAL) offer(0, EMPTY_PREFIX, 0, 0);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const { state, prefix, length, excess } = next;
      const seen = expanded.size;
      if (expanded.intern(state, prefix) < seen) continue;
      if (state === ENDED) {
        const tokens: number[] = [];
        for (let at = prefix; at !== EMPTY_PREFIX; at = prefixes.first(at))
          tokens.push(prefixes.second(at));
        yield { tokens: tokens.reverse(), weight: roundWeight(distances.weight[0] + excess) };
        continue;
      }
      for (let arc = firstArc[state + 1] - 1; arc >= firstArc[state]; arc--) {
        const { token } = this.steps[label[arc]];
        const after = excessAfter(excess, distances.detourBy(state, arc));
        if (token === 0) offer(target[arc], prefix, length, after);
        else offer(target[arc], prefixes.intern(prefix, token), length + 1, after);
      }
      if (finalWeight[state] !== NOT_FINAL)
        offer(ENDED, prefix, length, excessAfter(excess, distances.detourByEnding(state)));
    }
  }
}
