/**
 * The label strings of a weighted graph, lightest first and then shortest first, each of them
 * once. The search is A* with exact distances to a final state, so each string costs about its own
 * length, even when there are infinitely many and whatever the signs of the weights.
 */
import TinyQueue from "tinyqueue";
import { tick } from "../../base/budget/watch.js";
import { PairTable } from "../../base/collections/interning.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";
import { firstOfSamePair, type Label } from "../core/labels.js";
import { Distances, excessAfter, roundWeight } from "./distances.js";

/** What a label adds to a path. Token 0 adds nothing to its string. */
export interface PathStep {
  readonly token: number;
  readonly weight: number;
  /** By default 1, or 0 for token 0. */
  readonly length?: number;
}

export interface Path {
  readonly tokens: number[];
  readonly weight: number;
}

/** Numbers what paths have spelled so far. Of the paths that spell the same, only the best goes on. */
export interface Spelling {
  /** In how many ways a token can be spelled. */
  choiceCount(token: number): number;
  /** The prefix after `prefix` and that choice, or nothing if there is no such choice after all. */
  extend(prefix: number, token: number, choice: number): number | undefined;
}

/** A path under way, or, in state ENDED, complete. Its last token is not yet part of its prefix. */
interface PathSoFar {
  readonly state: number;
  readonly prefix: number;
  readonly token: number;
  choice: number;
  readonly length: number;
  /** By how much its best completion is heavier than the lightest path of all. */
  readonly excess: number;
  readonly bestLength: number;
  readonly serial: number;
}

const ENDED = -1;
export const EMPTY_PREFIX = -1;

/** Sorted labels that differ in weight alone are one token, so that each row of pairs comes once. */
export function stepsByPair(labels: readonly Label[]): PathStep[] {
  return firstOfSamePair(labels).map((token, id) => ({ token, weight: labels[id].weight }));
}

export class PathSearch {
  /** Whether the graph has infinitely many strings. */
  readonly isInfinite: boolean;
  private readonly steps: readonly Required<PathStep>[];
  private readonly distances: Distances;

  /** Every arc of `graph` must lie on a path from the start to a final state. */
  constructor(
    private readonly graph: Graph,
    steps: readonly PathStep[],
  ) {
    this.steps = steps.map(({ token, weight, length = Number(token !== 0) }) => ({
      token,
      weight,
      length,
    }));
    this.distances = new Distances(graph, this.steps);
    this.isInfinite = this.distances.isInfinite;
  }

  *[Symbol.iterator](): Generator<Path, void> {
    const prefixes = new PairTable();
    const extend = (prefix: number, token: number): number => prefixes.intern(prefix, token);
    for (const { prefix, weight } of this.spelledBy({ choiceCount: () => 1, extend })) {
      const tokens: number[] = [];
      for (let at = prefix; at !== EMPTY_PREFIX; at = prefixes.first(at))
        tokens.push(prefixes.second(at));
      yield { tokens: tokens.reverse(), weight };
    }
  }

  /** A token's choices are taken one at a time, so it costs nothing to have many. */
  *spelledBy(spelling: Spelling): Generator<{ prefix: number; weight: number }, void> {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { distances } = this;
    const expanded = new PairTable();
    // Of equals the newest goes first, which follows one path to its end.
    const queue = new TinyQueue<PathSoFar>(
      [],
      (a, b) => a.excess - b.excess || a.bestLength - b.bestLength || b.serial - a.serial,
    );
    let serial = 0;
    const offer = (
      state: number,
      prefix: number,
      token: number,
      length: number,
      excess: number,
    ): void => {
      const bestLength = length + (state === ENDED ? 0 : distances.length[state]);
      queue.push({ state, prefix, token, choice: 0, length, excess, bestLength, serial: serial++ });
    };
    if (distances.weight[0] !== NOT_FINAL) offer(0, EMPTY_PREFIX, 0, 0, 0);
    for (let next = queue.peek(); next; next = queue.peek()) {
      tick();
      const { state, token, length, excess } = next;
      const prefix = token === 0 ? next.prefix : spelling.extend(next.prefix, token, next.choice);
      if (token === 0 || ++next.choice === spelling.choiceCount(token)) queue.pop();
      const seen = expanded.size;
      if (prefix === undefined || expanded.intern(state, prefix) < seen) continue;
      if (state === ENDED) {
        yield { prefix, weight: roundWeight(distances.weight[0] + excess) };
        continue;
      }
      for (let arc = firstArc[state + 1] - 1; arc >= firstArc[state]; arc--) {
        const after = excessAfter(excess, distances.detourBy(state, arc));
        const step = this.steps[label[arc]];
        offer(target[arc], prefix, step.token, length + step.length, after);
      }
      if (finalWeight[state] !== NOT_FINAL)
        offer(ENDED, prefix, 0, length, excessAfter(excess, distances.detourByEnding(state)));
    }
  }
}
