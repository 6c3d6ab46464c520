/**
 * Tables that give dense ids to pairs and sets of integers, so that a table doubles as the work
 * queue of the construction that fills it. An id never changes, and finding one takes constant
 * time for each integer of its key. They use open addressing over typed arrays, since a `Map`
 * would need a string or an object for each key.
 */
import { chargeStates } from "../budget/charges.js";
import { tick } from "../budget/watch.js";
import { IntList } from "./int-list.js";
import { giveBack, takeInts, takeZeros } from "./spares.js";

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return (Math.imul(product ^ (product >>> 15), 0x85ebca6b) + value + 1) | 0;
}

const weightBytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Every bit counts, so that neither large nor close weights collide. */
export function hashWeight(weight: number): number {
  // Adding zero turns -0 into 0.
  weightBytes.setFloat64(0, weight + 0);
  return mix(mix(0, weightBytes.getInt32(0)), weightBytes.getInt32(4));
}

/** Folds the well-mixed high bits into the low ones, which choose the slot. */
export function spread(hash: number): number {
  return hash ^ (hash >>> 16);
}

function hashPair(first: number, second: number): number {
  return spread(Math.imul((Math.imul(first, 0x9e3779b1) + second) | 0, 0x85ebca6b));
}

export class PairTable {
  size = 0;
  private pairs: Int32Array = new Int32Array(16);
  /** Each slot holds an id plus one; zero is free. */
  private slots: Int32Array = new Int32Array(16);

  first(id: number): number {
    return this.pairs[2 * id];
  }

  second(id: number): number {
    return this.pairs[2 * id + 1];
  }

  intern(first: number, second: number): number {
    const { slots, pairs } = this;
    const mask = slots.length - 1;
    let slot = hashPair(first, second) & mask;
    for (let id = slots[slot] - 1; id >= 0; id = slots[slot] - 1) {
      if (pairs[2 * id] === first && pairs[2 * id + 1] === second) return id;
      slot = (slot + 1) & mask;
    }
    const id = this.size++;
    chargeStates(this.size);
    pairs[2 * id] = first;
    pairs[2 * id + 1] = second;
    slots[slot] = id + 1;
    if (2 * this.size === slots.length) this.grow();
    return id;
  }

  /** Lets later operations reuse the table's memory. It must not be used afterwards. */
  recycle(): void {
    giveBack(this.pairs);
    giveBack(this.slots);
  }

  private grow(): void {
    const capacity = this.slots.length * (this.size < 4096 ? 8 : 2);
    const pairs = takeInts(capacity);
    pairs.set(this.pairs.subarray(0, 2 * this.size));
    const slots = takeZeros(capacity);
    for (let id = 0; id < this.size; id++) {
      tick();
      let slot = hashPair(pairs[2 * id], pairs[2 * id + 1]) & (capacity - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (capacity - 1);
      slots[slot] = id + 1;
    }
    this.recycle();
    this.pairs = pairs;
    this.slots = slots;
  }
}

/**
 * Interns sets of non-negative integers: `begin`, `add` each member, then `intern`. The hash
 * ignores order and members are stamped as they come, so no set is ever sorted.
 */
export class SetTable {
  size = 0;
  private readonly members = new IntList();
  private readonly bounds = new IntList();
  private readonly hashes = new IntList();
  private readonly stamps = new IntList();
  private slots = new Int32Array(16);
  private stamp = 0;
  private hash = 0;

  constructor() {
    this.bounds.push(0);
  }

  /** The members of set `id` are `memberAt(start(id))` up to, but without, `start(id + 1)`. */
  start(id: number): number {
    return this.bounds.data[id];
  }

  memberAt(index: number): number {
    return this.members.data[index];
  }

  sizeOf(id: number): number {
    return this.bounds.data[id + 1] - this.bounds.data[id];
  }

  /** The member of set `id` that was added at `place`, counting from 0. */
  member(id: number, place: number): number {
    return this.members.data[this.bounds.data[id] + place];
  }

  /** How many members the set under construction has. */
  get pendingCount(): number {
    return this.members.length - this.bounds.data[this.size];
  }

  begin(): void {
    this.members.length = this.bounds.data[this.size];
    this.stamp++;
    this.hash = 0;
  }

  /** Returns whether the member is new to the set under construction. */
  add(member: number): boolean {
    if (member >= this.stamps.length) this.stamps.extendTo(member + 1);
    if (this.stamps.data[member] === this.stamp) return false;
    this.stamps.data[member] = this.stamp;
    this.members.push(member);
    this.hash = (this.hash + spread(mix(0x51ed270b, member))) | 0;
    return true;
  }

  intern(): number {
    tick(1 + this.pendingCount);
    const { slots, hash } = this;
    const mask = slots.length - 1;
    let slot = spread(hash) & mask;
    for (let id = slots[slot] - 1; id >= 0; id = slots[slot] - 1) {
      if (this.hashes.data[id] === hash && this.equalsPending(id)) return id;
      slot = (slot + 1) & mask;
    }
    slots[slot] = this.size + 1;
    this.bounds.push(this.members.length);
    this.hashes.push(hash);
    chargeStates(++this.size);
    if (2 * this.size >= slots.length) this.grow();
    return this.size - 1;
  }

  private equalsPending(id: number): boolean {
    const from = this.bounds.data[id];
    const to = this.bounds.data[id + 1];
    if (to - from !== this.pendingCount) return false;
    const members = this.members.data;
    const stamps = this.stamps.data;
    for (let at = from; at < to; at++) if (stamps[members[at]] !== this.stamp) return false;
    return true;
  }

  private grow(): void {
    const capacity = this.slots.length * (this.size < 4096 ? 8 : 2);
    const slots = new Int32Array(capacity);
    for (let id = 0; id < this.size; id++) {
      tick();
      let slot = spread(this.hashes.data[id]) & (capacity - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (capacity - 1);
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}
