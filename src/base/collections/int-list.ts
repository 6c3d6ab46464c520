import { chargeCells } from "../budget/charges.js";

/** A growable list of 32-bit integers, charged to the budget. */
export class IntList {
  /** Valid up to `length`, and replaced when the list grows. */
  data: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  pop(): number {
    return this.data[--this.length];
  }

  /** Makes room for `extra` more values. */
  reserve(extra: number): void {
    const needed = this.length + extra;
    if (needed <= this.data.length) return;
    const grown = new Int32Array(Math.max(chargeCells(needed), 128));
    grown.set(this.view());
    this.data = grown;
  }

  /** Appends zeros until the list has `length` values. */
  extendTo(length: number): void {
    if (length <= this.length) return;
    this.reserve(length - this.length);
    this.length = length;
  }

  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}
