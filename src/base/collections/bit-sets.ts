import { tick } from "../budget/watch.js";
import { mix } from "./interning.js";

export const EMPTY_SET = 0;

/**
 * Gives dense ids to sets of the numbers below a bound, each stored as one row of bits. To make a
 * set, `add` or `addAll` its members and `intern` it.
 */
export class BitSets {
  size = 0;
  /** The words of one row. */
  readonly width: number;
  private words: Int32Array;
  private readonly pending: Int32Array;
  /** A set whose hash is taken is listed under the next free number. */
  private readonly idOfHash = new Map<number, number>();

  constructor(bound: number) {
    this.width = (bound + 31) >> 5;
    this.pending = new Int32Array(this.width);
    this.words = new Int32Array(16 * this.width);
    this.intern();
  }

  has(set: number, member: number): boolean {
    return (this.words[set * this.width + (member >> 5)] & (1 << member)) !== 0;
  }

  /** Returns whether the member is new to the set under construction. */
  add(member: number): boolean {
    const word = this.pending[member >> 5];
    this.pending[member >> 5] = word | (1 << member);
    return (word & (1 << member)) === 0;
  }

  addAll(set: number): void {
    tick(this.width);
    const { words, pending, width } = this;
    for (let at = 0, row = set * width; at < width; at++) pending[at] |= words[row + at];
  }

  /** Ends the set under construction, and starts an empty one. */
  intern(): number {
    tick(this.width);
    const { pending, width, idOfHash } = this;
    let hash = 0;
    for (let at = 0; at < width; at++) hash = mix(hash, pending[at]);
    let id = idOfHash.get((hash >>= 2));
    while (id !== undefined && !this.equalsPending(id)) id = idOfHash.get(++hash);
    if (id === undefined) idOfHash.set(hash, (id = this.append()));
    for (let at = 0; at < width; at++) pending[at] = 0;
    return id;
  }

  private equalsPending(set: number): boolean {
    const { words, pending, width } = this;
    let at = 0;
    while (at < width && words[set * width + at] === pending[at]) at++;
    return at === width;
  }

  private append(): number {
    const row = this.size * this.width;
    if (row === this.words.length) {
      const larger = new Int32Array(4 * row);
      larger.set(this.words);
      this.words = larger;
    }
    this.words.set(this.pending, row);
    return this.size++;
  }
}
