/** Reads input as lines, in memory bounded by the longest line. */
import { isUtf8 } from "node:buffer";
import type { RulecError } from "../../src/base/errors.js";
import { encodingOf, strictDecoder, wrongEncoding } from "../../src/text/encodings.js";
import { readInput } from "../io.js";

const NAME = "standard input";
const CHUNK = 1 << 16;
const [LF, CR] = [10, 13];

/** Reads what is ready into `buffer` at `offset`, and returns how much. It gives 0 at the end. */
export type Fill = (buffer: Uint8Array, offset: number) => number;

export function notUtf8(line: number): RulecError {
  return wrongEncoding(NAME, line, "utf-8");
}

/** Hands over each line of standard input as soon as it has come. */
export function readLines(encoding: string | undefined, onLine: (line: string) => void): void {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let lineCount = 0;
  readBlocks(utf8Input(encoding), true, (block) =>
    forEachLine(block, true, (bytes, start, end, isSound) => {
      const line = bytes.subarray(start, end);
      lineCount++;
      if (!isSound && !isUtf8(line)) throw notUtf8(lineCount);
      onLine(decoder.decode(line));
    }),
  );
}

/** Like `readExactBlocks`, but the last line gets an end, and a CR LF that came in two is one end. */
export function readBlocks(
  fill: Fill,
  endsAtCr: boolean,
  onBlock: (block: Uint8Array) => void,
): void {
  let endedInCr = false;
  readExactBlocks(fill, endsAtCr, (block, isLast) => {
    const lines = block.subarray(Number(endedInCr && block[0] === LF));
    endedInCr = block.at(-1) === CR;
    if (!isLast) return onBlock(lines);
    const ended = new Uint8Array(lines.length + 1).fill(LF);
    ended.set(lines);
    onBlock(ended);
  });
}

/**
 * Hands over all the whole lines that have come, and last of all a line with no end. Their bytes
 * last only until `onBlock` returns.
 */
export function readExactBlocks(
  fill: Fill,
  endsAtCr: boolean,
  onBlock: (block: Uint8Array, isLast: boolean) => void,
): void {
  const otherEnd = endsAtCr ? CR : LF;
  let buffer = new Uint8Array(4 * CHUNK);
  let length = 0;
  for (;;) {
    if (buffer.length - length < 3 * CHUNK) {
      const grown = new Uint8Array(2 * buffer.length);
      grown.set(buffer);
      buffer = grown;
    }
    const scanned = length;
    const count = fill(buffer, length);
    if (count === 0) break;
    length += count;
    let end = length;
    while (end > scanned && buffer[end - 1] !== LF && buffer[end - 1] !== otherEnd) end--;
    if (end === scanned) continue;
    onBlock(buffer.subarray(0, end), false);
    buffer.copyWithin(0, end, length);
    length -= end;
  }
  if (length > 0) onBlock(buffer.subarray(0, length), true);
}

/** A line ends at LF or CR LF, and perhaps at CR. `isSound` says that all are well-formed UTF-8. */
export function forEachLine(
  bytes: Uint8Array,
  endsAtCr: boolean,
  onLine: (bytes: Uint8Array, start: number, end: number, isSound: boolean) => void,
): void {
  const isSound = isUtf8(bytes);
  const { length } = bytes;
  for (let start = 0, at = 0; at < length; at++) {
    const byte = bytes[at];
    if (byte > CR || (byte !== LF && byte !== CR)) continue;
    const isPair = byte === CR && at + 1 < length && bytes[at + 1] === LF;
    if (byte === CR && !isPair && !endsAtCr) continue;
    onLine(bytes, start, at, isSound);
    if (isPair) at++;
    start = at + 1;
  }
}

/**
 * Reads standard input as UTF-8, whatever it comes in. The buffer needs room for three chunks.
 * `keepsMark` is for the byte-order mark of input that is UTF-8 already.
 */
export function utf8Input(declared: string | undefined, keepsMark = false): Fill {
  const raw = new Uint8Array(CHUNK);
  let pending = readInput(raw, 0);
  // A byte-order mark may arrive in pieces.
  for (let more = pending; more > 0 && pending < 3 && raw[0] >= 0xef; pending += more)
    more = readInput(raw, pending);
  const decoder = strictDecoder(encodingOf(raw.subarray(0, pending), declared), NAME);
  const encoder = new TextEncoder();
  let isOver = pending === 0;

  return (buffer, offset) => {
    while (!isOver) {
      if (decoder.encoding === "utf-8" && pending === 0) return readInput(buffer, offset);
      const chunk = raw.subarray(0, pending || readInput(raw, 0));
      pending = 0;
      isOver = chunk.length === 0;
      let written: number;
      if (decoder.encoding === "utf-8") {
        const hasMark = chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf;
        const text = chunk.subarray(hasMark && !keepsMark ? 3 : 0);
        buffer.set(text, offset);
        written = text.length;
      } else {
        try {
          ({ written } = encoder.encodeInto(
            decoder.decode(chunk, { stream: !isOver }),
            buffer.subarray(offset),
          ));
        } catch {
          throw wrongEncoding(NAME, undefined, decoder.encoding);
        }
      }
      if (written > 0) return written;
    }
    return 0;
  };
}
