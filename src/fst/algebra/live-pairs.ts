/**
 * Finds the pairs of states from which a composition can reach its end, without making any pair.
 * Rules guess at right contexts, so most pairs that can be reached may be wrong guesses.
 *
 * For each state of the first machine it keeps the set of the second's states that can finish with
 * it, and grows these sets backwards from the final states until none changes. Few distinct sets
 * occur, about one for each combination of right contexts, so each step is remembered. At worst
 * every arc needs a set of its own; hence the work is counted, for `look-ahead.ts` to ration.
 */
import { tick } from "../../base/budget/watch.js";
import { EMPTY_SET } from "../../base/collections/bit-sets.js";
import { IntList } from "../../base/collections/int-list.js";
import { EPSILON } from "../core/alphabet.js";
import { NOT_FINAL } from "../core/graph.js";
import { postOrder } from "../core/trim.js";
import type { Operand, Partners } from "./partners.js";

export class LivePairs {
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
  private arcsSeen = 0;
  /** The distinct sets of the union under way, and for each set the last union that it was part of. */
  private readonly parts: number[] = [];
  private partCount = 0;
  private readonly includedIn = new IntList();
  private unionCount = 0;

  constructor(
    private readonly first: Operand,
    private readonly partners: Partners,
  ) {
    const { stateCount } = first.graph;
    this.order = postOrder(first.graph);
    this.live = new Int32Array(stateCount);
    this.liveByMatching = new Int32Array(stateCount);
    this.grownIn = new Int32Array(stateCount);
  }

  /** Only for use once `advance` has returned true. */
  has(stateA: number, stateB: number): boolean {
    return this.partners.has(this.live[stateA], stateB);
  }

  hasWithoutDeleting(stateA: number, stateB: number): boolean {
    return this.partners.has(this.liveByMatching[stateA], stateB);
  }

  get steps(): number {
    return this.arcsSeen + this.partners.steps;
  }

  get wordsKept(): number {
    return this.partners.wordsKept;
  }

  /** The share of the first machine's states that it has looked at. */
  get coverage(): number {
    return this.sweep > 1 ? 1 : this.swept / this.order.length;
  }

  /** Looks at one more state. Returns whether that ended a sweep in which nothing changed. */
  advance(): boolean {
    this.update(this.order[this.swept++]);
    if (this.swept < this.order.length) return false;
    if (!this.hasGrown) return true;
    this.sweep++;
    this.swept = 0;
    this.hasGrown = false;
    return false;
  }

  private update(state: number): void {
    const { firstArc, label, target, finalWeight } = this.first.graph;
    const { middle } = this.first;
    const { partners, live, liveByMatching, grownIn, sweep } = this;
    const from = firstArc[state];
    const to = firstArc[state + 1];
    let deletes = false;
    this.begin(liveByMatching[state]);
    if (sweep === 1 && finalWeight[state] !== NOT_FINAL) this.include(partners.final);
    for (let arc = from; arc < to; arc++) {
      if (grownIn[target[arc]] < sweep - 1) continue;
      const written = middle[label[arc]];
      if (written === EPSILON) deletes = true;
      else this.include(partners.before(written, live[target[arc]]));
    }
    this.arcsSeen += to - from + 1;
    tick(to - from + 1);
    const byMatching = this.end();
    if (byMatching === liveByMatching[state] && !deletes) return;
    liveByMatching[state] = byMatching;
    this.begin(byMatching);
    this.include(live[state]);
    for (let arc = from; deletes && arc < to; arc++)
      if (middle[label[arc]] === EPSILON) this.include(live[target[arc]]);
    const all = this.end();
    if (all === live[state]) return;
    live[state] = all;
    grownIn[state] = sweep;
    this.hasGrown = true;
  }

  /** A union is made with `begin`, `include` and `end`. */
  private begin(set: number): void {
    this.unionCount++;
    this.partCount = 0;
    this.include(set);
  }

  private include(set: number): void {
    const { includedIn } = this;
    if (set >= includedIn.length) includedIn.extendTo(set + 1);
    if (set === EMPTY_SET || includedIn.data[set] === this.unionCount) return;
    includedIn.data[set] = this.unionCount;
    this.parts[this.partCount++] = set;
  }

  private end(): number {
    const { parts, partCount } = this;
    if (partCount < 2) return partCount === 0 ? EMPTY_SET : parts[0];
    return this.partners.union(parts, partCount);
  }
}
