import { isUtf8 } from "node:buffer";
import { encodingOf, strictDecoder, wrongEncoding } from "../src/text/encodings.js";
import { readInput } from "./io.js";

const NAME = "standard input";
const CHUNK = 1 << 16;
const [LF, CR] = [10, 13];

export interface LineReader {
  /** The line is well-formed UTF-8, and its bytes last only until this returns. */
  line(bytes: Uint8Array, start: number, end: number): void;
  /** Called before waiting for more input, so that a program at the other end gets its answers. */
  flush(): void;
}

/** Streams standard input line by line, in memory bounded by the longest line. */
export function readLines(encoding: string | undefined, reader: LineReader): void {
  const fill = utf8Input(encoding);
  let buffer = new Uint8Array(4 * CHUNK);
  let length = 0;
  let lineCount = 0;
  let endedInCr = false;
  for (let isLast = false; !isLast;) {
    if (buffer.length - length < 3 * CHUNK) {
      const grown = new Uint8Array(2 * buffer.length);
      grown.set(buffer);
      buffer = grown;
    }
    const scanned = length;
    const count = fill(buffer, length);
    length += count;
    isLast = count === 0;
    if (isLast && length > 0) buffer[length++] = LF;
    let end = length;
    while (end > scanned && buffer[end - 1] !== LF && buffer[end - 1] !== CR) end--;
    const start: number = Number(endedInCr && scanned === 0 && buffer[0] === LF);
    endedInCr = end === length && buffer[end - 1] === CR;
    if (end === scanned) continue;
    try {
      lineCount = readWholeLines(buffer, start, end, lineCount, reader);
    } finally {
      reader.flush();
    }
    buffer.copyWithin(0, end, length);
    length -= end;
  }
}

function readWholeLines(
  bytes: Uint8Array,
  start: number,
  end: number,
  linesBefore: number,
  reader: LineReader,
): number {
  const isWellFormed = isUtf8(bytes.subarray(start, end));
  let lineCount = linesBefore;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte > CR || (byte !== LF && byte !== CR)) continue;
    lineCount++;
    if (!isWellFormed && !isUtf8(bytes.subarray(start, at)))
      throw wrongEncoding(NAME, lineCount, "utf-8");
    reader.line(bytes, start, at);
    if (byte === CR && at + 1 < end && bytes[at + 1] === LF) at++;
    start = at + 1;
  }
  return lineCount;
}

/** Reads standard input as UTF-8, whatever it comes in. The buffer needs room for three chunks. */
function utf8Input(declared: string | undefined): (buffer: Uint8Array, offset: number) => number {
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
        const text = chunk.subarray(
          chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf ? 3 : 0,
        );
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
