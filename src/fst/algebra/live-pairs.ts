/**
 * Finds the pairs of states from which a composition can reach its end, without making any pair.
 * Rules guess at right contexts, so most pairs that can be reached may be wrong guesses.
 *
 * For each state of the first machine it keeps the set of the second's states that can finish with
 * it, and grows these sets backwards from the final states until none changes. Few distinct sets
 * occur, about one for each combination of right contexts, so each step is remembered. At worst
 * every arc needs a set of its own; hence the work is counted, and done in instalments.
 */
import { BitSets, EMPTY_SET } from "../../base/collections/bit-sets.js";
import { EPSILON } from "../core/alphabet.js";
import { arcCount, bucketEnds, type Graph, NOT_FINAL } from "../core/graph.js";
import { postOrder } from "../core/trim.js";

/** A graph, and for each of its labels the class that the other machine must match, or EPSILON. */
export interface Operand {
  readonly graph: Graph;
  readonly middle: Int32Array;
}

/** Memory counts as work too, so that it stays in proportion to the composition's own. */
const WORK_PER_WORD_KEPT = 8;
/** The part of an allowance that may be spent before any state is done. */
const ADVANCE = 1 / 8;

export class LivePairs {
  private readonly partners: Partners;
  private readonly order: Int32Array;
  /** For each state of the first machine, its partners. */
  private readonly live: Int32Array;
  /** The same, if its next move may not be a deletion. */
  private readonly liveByMatching: Int32Array;
  /** The last sweep in which a state gained partners. */
  private readonly grownIn: Int32Array;
  private sweep = 1;
  private swept = 0;
  private hasGrown = false;

  constructor(
    private readonly first: Operand,
    second: Operand,
    classCount: number,
  ) {
    const { stateCount } = first.graph;
    this.partners = new Partners(second, classCount);
    this.order = postOrder(first.graph);
    this.live = new Int32Array(stateCount);
    this.liveByMatching = new Int32Array(stateCount);
    this.grownIn = new Int32Array(stateCount);
  }

  /** Only for use once `settle` has succeeded. */
  has(stateA: number, stateB: number): boolean {
    return this.partners.sets.has(this.live[stateA], stateB);
  }

  hasWithoutDeleting(stateA: number, stateB: number): boolean {
    return this.partners.sets.has(this.liveByMatching[stateA], stateB);
  }

  /**
   * Goes on until it is done, which it returns, or until its work in all passes `allowance`. The
   * first sweep gets that bit by bit, so that a hopeless case stops early.
   */
  settle(allowance: number): boolean {
    const { order, partners } = this;
    const [advance, perState] = [allowance * ADVANCE, (allowance * (1 - ADVANCE)) / order.length];
    while (partners.work <= (this.sweep > 1 ? allowance : advance + perState * this.swept)) {
      this.update(order[this.swept++]);
      if (this.swept < order.length) continue;
      if (!this.hasGrown) return true;
      this.sweep++;
      this.swept = 0;
      this.hasGrown = false;
    }
    return false;
  }

  private update(state: number): void {
    const { firstArc, label, target, finalWeight } = this.first.graph;
    const { middle } = this.first;
    const { partners, live, liveByMatching, grownIn, sweep } = this;
    const from = firstArc[state];
    const to = firstArc[state + 1];
    let deletes = false;
    partners.begin(liveByMatching[state]);
    if (sweep === 1 && finalWeight[state] !== NOT_FINAL) partners.include(partners.final);
    for (let arc = from; arc < to; arc++) {
      if (grownIn[target[arc]] < sweep - 1) continue;
      const written = middle[label[arc]];
      if (written === EPSILON) deletes = true;
      else partners.include(partners.before(written, live[target[arc]]));
    }
    partners.work += to - from + 1;
    const byMatching = partners.end();
    if (byMatching === liveByMatching[state] && !deletes) return;
    liveByMatching[state] = byMatching;
    partners.begin(byMatching);
    partners.include(live[state]);
    for (let arc = from; deletes && arc < to; arc++)
      if (middle[label[arc]] === EPSILON) partners.include(live[target[arc]]);
    const all = partners.end();
    if (all === live[state]) return;
    live[state] = all;
    grownIn[state] = sweep;
    this.hasGrown = true;
  }
}

/** Sets of states of the second machine. With a state, each holds those that insert their way to it. */
class Partners {
  readonly sets: BitSets;
  readonly final: number;
  work = 0;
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
  /** For each set, the last union that it was part of. */
  private readonly includedIn: number[] = [];
  private readonly parts: number[] = [];
  private partCount = 0;
  private unionCount = 0;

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

  /** The states that can read a symbol of the class and then be in `set`. */
  before(symbolClass: number, set: number): number {
    const known = this.known[set];
    return (known[symbolClass] ||= this.findBefore(symbolClass, set) + 1) - 1;
  }

  /** A union is made with `begin`, `include` and `end`. */
  begin(set: number): void {
    this.unionCount++;
    this.partCount = 0;
    this.include(set);
  }

  include(set: number): void {
    if (set === EMPTY_SET || this.includedIn[set] === this.unionCount) return;
    this.includedIn[set] = this.unionCount;
    this.parts[this.partCount++] = set;
  }

  end(): number {
    const { sets, parts, partCount } = this;
    if (partCount < 2) return partCount === 0 ? EMPTY_SET : parts[0];
    for (let at = 0; at < partCount; at++) sets.addAll(parts[at]);
    this.work += partCount * sets.width;
    return this.intern();
  }

  private findBefore(symbolClass: number, set: number): number {
    const { firstInBucket, sources, targets, sets } = this;
    const end = firstInBucket[symbolClass + 1];
    for (let at = firstInBucket[symbolClass]; at < end; at++)
      if (sets.has(set, targets[at])) this.add(sources[at]);
    this.work += 2 * (end - firstInBucket[symbolClass]);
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
        this.work++;
      }
    }
  }

  private intern(): number {
    const { sets, classCount } = this;
    const set = sets.intern();
    this.work += 2 * sets.width;
    if (set === this.known.length) {
      this.known.push(new Int32Array(classCount));
      this.includedIn.push(0);
      this.work += WORK_PER_WORD_KEPT * (sets.width + classCount);
    }
    return set;
  }
}
