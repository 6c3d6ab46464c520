import { tick } from "../../base/budget/watch.js";
import { hashWeight, spread } from "../../base/collections/interning.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";

/** A power of two that leaves a hash table at most half full. */
export function tableSize(entries: number): number {
  return 1 << (33 - Math.clz32(entries));
}

/**
 * Finds states of equal signature: the same block and final weight, and arcs that agree in label
 * and in the block they lead to.
 */
export class Signatures {
  /** If not, equal hashes are taken for equal signatures, which saves a pass over the arcs. */
  isExact = true;
  private mask: number;

  /** `slots` holds a state (plus one) for each signature met; `hashOf` has a place for each state. */
  constructor(
    private readonly graph: Graph,
    private readonly blockOf: Int32Array,
    private readonly hashOf: Int32Array,
    private readonly slots: Int32Array,
  ) {
    this.mask = slots.length - 1;
  }

  /** Empties the table, and makes room for `count` signatures. */
  reset(count: number): void {
    this.mask = tableSize(count) - 1;
    this.slots.fill(0, 0, this.mask + 1);
  }

  /** The first state in the table with the signature of `state`, which is entered if none has. */
  firstLike(state: number, ignoresBlock: boolean): number {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { blockOf, slots, mask, hashOf } = this;
    tick(1 + firstArc[state + 1] - firstArc[state]);
    let hash = blockOf[state];
    if (finalWeight[state] !== NOT_FINAL) hash ^= hashWeight(finalWeight[state]);
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      const step = (Math.imul(label[arc], 0x9e3779b1) + blockOf[target[arc]]) | 0;
      hash = (hash + Math.imul(step, (step ^ (step >>> 15)) | 1)) | 0;
    }
    hash = Math.imul(spread(hash), 0x85ebca6b);
    let slot = spread(hash) & mask;
    for (let other = slots[slot] - 1; other >= 0; other = slots[slot] - 1) {
      const isCandidate =
        hashOf[other] === hash && (ignoresBlock || blockOf[other] === blockOf[state]);
      if (isCandidate && (!this.isExact || this.areSame(state, other))) return other;
      slot = (slot + 1) & mask;
    }
    slots[slot] = state + 1;
    hashOf[state] = hash;
    return state;
  }

  private areSame(state: number, other: number): boolean {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { blockOf } = this;
    const end = firstArc[state + 1];
    const shift = firstArc[other] - firstArc[state];
    if (finalWeight[state] !== finalWeight[other] || end + shift !== firstArc[other + 1])
      return false;
    for (let arc = firstArc[state]; arc < end; arc++) {
      if (
        label[arc] !== label[arc + shift] ||
        blockOf[target[arc]] !== blockOf[target[arc + shift]]
      )
        return false;
    }
    return true;
  }
}
