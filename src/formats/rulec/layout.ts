/**
 * rulec's own format: a header, then tagged chunks that start at multiples of eight bytes, so that
 * the graph's arrays can be used where they lie. docs/formats.md gives the layout. Files of every
 * released version must keep opening.
 */
import { RulecError } from "../../base/errors.js";
import { startsWith } from "../shared/byte-reader.js";

/** The high byte and the line end show up a transfer that treated the file as text. */
export const RULEC_MAGIC = "\x89RULEC\r\n";
/** Version 2 adds the chunk `RNGS`. A file with no such chunk is written as version 1. */
export const RULEC_VERSION = 2;
export const CHECKSUM_AT = 12;
/** The checksum covers the rest; the magic and the version are compared exactly. */
export const CHECKED_FROM = 16;
export const HEADER_BYTES = 24;
export const CHUNK_HEADER_BYTES = 16;
export const LABEL_BYTES = 24;
export const DIFFERS = 1;
export const ALIGNMENT = 8;

/** The chunks of one machine. The first opens it. */
export const TAGS = ["MACH", "SYMS", "RNGS", "LABS", "FRST", "ALAB", "ATGT", "FINW"] as const;
export type Tag = (typeof TAGS)[number];

/** This empty chunk comes first in the file of a pmatch script, whose machines mean nothing alone. */
export const PMATCH_TAG = "PMAT";

export function holdsPmatch(bytes: Uint8Array): boolean {
  return startsWith(bytes, RULEC_MAGIC) && startsWith(bytes.subarray(HEADER_BYTES), PMATCH_TAG);
}

export function padded(length: number): number {
  return Math.ceil(length / ALIGNMENT) * ALIGNMENT;
}

/** Typed arrays have the processor's byte order. */
export function requireLittleEndian(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1)
    throw new RulecError("file", "the rulec format needs a little-endian processor");
}
