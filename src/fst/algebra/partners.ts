import { tick } from "../../base/budget/watch.js";
import { BitSets } from "../../base/collections/bit-sets.js";
import { EPSILON } from "../core/alphabet.js";
import { arcCount, bucketEnds, type Graph, NOT_FINAL } from "../core/graph.js";

/** A graph, and for each of its labels the class that the other machine must match, or EPSILON. */
export interface Operand {
  readonly graph: Graph;
  readonly middle: Int32Array;
}

/**
 * Numbered sets of states of the second machine, of which EMPTY_SET is the empty one. With a state,
 * each holds those that insert their way to it.
 */
export interface Partners {
  /** The states that can end. */
  readonly final: number;
  has(set: number, state: number): boolean;
  /** The states that can read a symbol of the class and then be in `set`. */
  before(symbolClass: number, set: number): number;
  /** Of the first `count` of `sets`, which are at least two. */
  union(sets: readonly number[], count: number): number;
  /** The work done so far, in arcs looked at and words of a set. */
  readonly steps: number;
  readonly wordsKept: number;
}

/** For a second machine that is built. */
export class GraphPartners implements Partners {
  private readonly sets: BitSets;
  readonly final: number;
  steps = 0;
  wordsKept = 0;
  /**
   * The arcs that read class `c` are in bucket `c`, and the insertions that lead to state `s` in
   * bucket `classCount + s`.
   */
  private readonly firstInBucket: Int32Array;
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;
  private readonly stack: Int32Array;
  /** For each set and class, the result of `before` plus one. */
  private readonly known: Int32Array[] = [];

  constructor(
    { graph, middle }: Operand,
    private readonly classCount: number,
  ) {
    const { stateCount, firstArc, label, target, finalWeight } = graph;
    const count = arcCount(graph);
    const bucketOf = new Int32Array(count);
    for (let arc = 0; arc < count; arc++)
      bucketOf[arc] =
        middle[label[arc]] === EPSILON ? classCount + target[arc] : middle[label[arc]];
    this.firstInBucket = bucketEnds(bucketOf, count, classCount + stateCount);
    this.sources = new Int32Array(count);
    this.targets = new Int32Array(count);
    for (let state = 0; state < stateCount; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const place = --this.firstInBucket[bucketOf[arc]];
        this.sources[place] = state;
        this.targets[place] = target[arc];
      }
    }
    this.stack = new Int32Array(stateCount);
    this.sets = new BitSets(stateCount);
    this.intern();
    for (let state = 0; state < stateCount; state++)
      if (finalWeight[state] !== NOT_FINAL) this.add(state);
    this.final = this.intern();
  }

  has(set: number, state: number): boolean {
    return this.sets.has(set, state);
  }

  before(symbolClass: number, set: number): number {
    const known = this.known[set];
    return (known[symbolClass] ||= this.findBefore(symbolClass, set) + 1) - 1;
  }

  union(parts: readonly number[], count: number): number {
    const { sets } = this;
    for (let at = 0; at < count; at++) sets.addAll(parts[at]);
    this.steps += count * sets.width;
    return this.intern();
  }

  private findBefore(symbolClass: number, set: number): number {
    const { firstInBucket, sources, targets, sets } = this;
    const end = firstInBucket[symbolClass + 1];
    tick(end - firstInBucket[symbolClass]);
    for (let at = firstInBucket[symbolClass]; at < end; at++)
      if (sets.has(set, targets[at])) this.add(sources[at]);
    this.steps += 2 * (end - firstInBucket[symbolClass]);
    return this.intern();
  }

  private add(state: number): void {
    const { firstInBucket, sources, sets, stack } = this;
    if (!sets.add(state)) return;
    stack[0] = state;
    for (let height = 1; height > 0;) {
      const bucket = this.classCount + stack[--height];
      for (let at = firstInBucket[bucket]; at < firstInBucket[bucket + 1]; at++) {
        if (sets.add(sources[at])) stack[height++] = sources[at];
        this.steps++;
      }
    }
  }

  private intern(): number {
    const { sets, classCount } = this;
    const set = sets.intern();
    this.steps += 2 * sets.width;
    if (set === this.known.length) {
      this.known.push(new Int32Array(classCount));
      this.wordsKept += sets.width + classCount;
    }
    return set;
  }
}
