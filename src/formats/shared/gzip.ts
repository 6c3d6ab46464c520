/** Unpacks gzip a little at a time, so that a bomb is stopped before it fills the memory. */
import { Gunzip, Gzip } from "fflate";
import { tick } from "../../base/budget/watch.js";
import { RulecError } from "../../base/errors.js";
import { corrupt, startsWith } from "./byte-reader.js";
import { ByteWriter } from "./byte-writer.js";
import { crc32 } from "./crc32.js";

export const GZIP_MAGIC = "\x1f\x8b";
const MEBIBYTE = 1 << 20;
/** Machines shrink to a fifth or so, and the most repetitive to a hundredth. */
const MAX_GROWTH = 250;
const ALWAYS_ALLOWED = 64 * MEBIBYTE;
const NEVER_EXCEEDED = 512 * MEBIBYTE;
/** Deflate grows at most a thousandfold, so one step yields at most 16 MiB. */
const STEP = 1 << 14;
const PEEKED_BYTES = 1 << 12;
const TRAILER_BYTES = 8;

export function isGzipped(bytes: Uint8Array): boolean {
  return startsWith(bytes, GZIP_MAGIC);
}

export function gzip(bytes: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  // Without a time stamp, one machine always gives the same bytes.
  const stream = new Gzip({ level: 3, mtime: 0 }, (chunk) => out.bytes(chunk));
  for (let at = 0; at === 0 || at < bytes.length; at += MEBIBYTE) {
    stream.push(bytes.subarray(at, at + MEBIBYTE), at + MEBIBYTE >= bytes.length);
    tick(MEBIBYTE);
  }
  return out.view();
}

/** The start of what gzipped bytes hold, or nothing if they are damaged. */
export function peekGzip(bytes: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  try {
    new Gunzip((chunk) => out.bytes(chunk)).push(
      bytes.subarray(0, PEEKED_BYTES),
      bytes.length <= PEEKED_BYTES,
    );
  } catch {
    // Unpacking the whole will say what is wrong.
  }
  return out.view();
}

export function gunzip(bytes: Uint8Array, fileName: string): Uint8Array {
  const limit = Math.min(NEVER_EXCEEDED, Math.max(ALWAYS_ALLOWED, MAX_GROWTH * bytes.length));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const out = new ByteWriter();
  let memberStart = 0;
  // fflate does not check the trailers.
  const endMember = (end: number): void => {
    if (view.getUint32(end - TRAILER_BYTES, true) !== crc32(out.view().subarray(memberStart)))
      throw corrupt(fileName, "its gzip checksum is wrong");
    memberStart = out.length;
  };
  const stream = new Gunzip((chunk) => {
    if (out.length + chunk.length > limit) {
      throw new RulecError(
        "limit",
        `${fileName} unpacks to more than ${Math.floor(limit / MEBIBYTE)} MiB`,
        {
          hint: "if it is a real machine, unpack it with gunzip and read the result",
        },
      );
    }
    out.bytes(chunk);
  });
  stream.onmember = endMember;
  for (let at = 0; at < bytes.length; at += STEP) {
    const isLast = at + STEP >= bytes.length;
    try {
      stream.push(bytes.subarray(at, at + STEP), isLast);
      if (isLast) endMember(bytes.length);
    } catch (error) {
      throw error instanceof RulecError ? error : corrupt(fileName, "it cannot be unzipped");
    }
    tick(STEP);
  }
  return out.view();
}
