import { roundWeight } from "../fst/paths/distances.js";
import type { OutputBytes } from "./engine.js";

const MAX_COUNT = 128;

/** Gathers a word's distinct outputs as bytes, in the order of `lightestFirst`. */
export class FewOutputs implements OutputBytes {
  count = 0;
  buffer = new Uint8Array(256);
  private length = 0;
  private readonly starts = new Int32Array(MAX_COUNT);
  private readonly ends = new Int32Array(MAX_COUNT);
  private readonly weights = new Float64Array(MAX_COUNT);

  startOf(index: number): number {
    return this.starts[index];
  }

  endOf(index: number): number {
    return this.ends[index];
  }

  weightOf(index: number): number {
    return this.weights[index];
  }

  clear(): void {
    this.count = this.length = 0;
  }

  /** Returns false if there are too many. */
  add(text: Uint8Array, size: number, pathWeight: number): boolean {
    const { starts, ends, weights } = this;
    const weight = roundWeight(pathWeight);
    let at = 0;
    while (at < this.count && (ends[at] - starts[at] !== size || this.compare(text, size, at)))
      at++;
    if (at === MAX_COUNT) return false;
    if (at < this.count && weights[at] <= weight) return true;
    const start = at < this.count ? starts[at] : this.append(text, size);
    for (; at > 0 && (weight - weights[at - 1] || this.compare(text, size, at - 1)) < 0; at--) {
      starts[at] = starts[at - 1];
      ends[at] = ends[at - 1];
      weights[at] = weights[at - 1];
    }
    starts[at] = start;
    ends[at] = start + size;
    weights[at] = weight;
    return true;
  }

  private append(text: Uint8Array, size: number): number {
    const start = this.length;
    if ((this.length += size) > this.buffer.length) {
      const grown = new Uint8Array(2 * this.length);
      grown.set(this.buffer);
      this.buffer = grown;
    }
    const { buffer } = this;
    for (let at = 0; at < size; at++) buffer[start + at] = text[at];
    this.count++;
    return start;
  }

  private compare(text: Uint8Array, size: number, index: number): number {
    const { buffer } = this;
    const start = this.starts[index];
    const otherSize = this.ends[index] - start;
    for (let at = 0; at < size && at < otherSize; at++)
      if (text[at] !== buffer[start + at]) return rankOf(text[at]) - rankOf(buffer[start + at]);
    return size - otherSize;
  }
}

/** In UTF-16, though not in UTF-8, the characters from U+E000 to U+FFFF come after all others. */
function rankOf(byte: number): number {
  return byte === 0xee || byte === 0xef ? byte + 0x10 : byte;
}
