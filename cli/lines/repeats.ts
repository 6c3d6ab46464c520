/** Running text repeats its words, so the answers to short lines are kept and printed again. */
import { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import type { Answerer } from "./answerer.js";

const SLOTS = 1 << 17;
const CAPACITY = 1 << 23;
const [MAX_LINE, MAX_ANSWER] = [64, 0xffff];
/** An entry is its line's length, its answer's length in two bytes, the line and the answer. */
const HEAD = 3;
/** A word list has no repeats. Keeping stops if so many lines in a row are all new. */
const GIVE_UP_AFTER = 4096;

export function withRepeatsKept(answerer: Answerer): Answerer {
  /** A hash and an entry's offset in each. A newcomer takes the slot over. */
  const slots = new Int32Array(2 * SLOTS);
  const entries = new ByteWriter(CAPACITY);
  let newInARow = 0;
  // Offset 0 stands for no entry.
  entries.byte(MAX_LINE + 1);

  const isLineOf = (entry: number, bytes: Uint8Array, start: number, end: number): boolean => {
    const { buffer } = entries;
    if (buffer[entry] !== end - start) return false;
    for (let at = entry + HEAD; start < end;) if (buffer[at++] !== bytes[start++]) return false;
    return true;
  };

  const answer: Answerer["answer"] = (out, bytes, start, end) => {
    if (end - start > MAX_LINE || newInARow > GIVE_UP_AFTER)
      return answerer.answer(out, bytes, start, end);
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    const slot = 2 * ((hash >>> 13) & (SLOTS - 1));
    const entry = slots[slot + 1];
    if (slots[slot] === hash && isLineOf(entry, bytes, start, end)) {
      const { buffer } = entries;
      const from = entry + HEAD + end - start;
      newInARow = 0;
      return out.bytes(buffer, from, from + buffer[entry + 1] + (buffer[entry + 2] << 8));
    }
    newInARow++;
    const written = out.length;
    answerer.answer(out, bytes, start, end);
    const length = out.length - written;
    if (length > MAX_ANSWER || entries.length + HEAD + MAX_LINE + length > CAPACITY) return;
    slots[slot] = hash;
    slots[slot + 1] = entries.length;
    entries.byte(end - start);
    entries.uint16(length);
    entries.bytes(bytes, start, end);
    entries.bytes(out.buffer, written, out.length);
  };
  return { ...answerer, answer };
}
