/** The memory in which two threads share a block of lines, cut into slices. */
import type { LabelledGraph } from "../../src/fst/core/fst.js";
import type { Side } from "../../src/fst/core/labels.js";
import type { LookupPolicy } from "../../src/lookup/oriented.js";
import type { Service } from "./answerer.js";

export const SLICE_BYTES = 1 << 12;
export const MAX_SLICES = 128;
/** The room for one slice's answers. Pages that are never written cost nothing. */
export const ANSWER_BYTES = 64 * SLICE_BYTES;

/** What has become of a slice. The main thread answers one that is CLOSED to the helper. */
export const [CLOSED, FREE, TAKEN, ANSWERED] = [0, 1, 2, 3];

export type Slices = ReturnType<typeof sharedSlices>;

export function sharedSlices(): Record<"input" | "answers", Uint8Array> &
  Record<"blockCount" | "status" | "bounds" | "answerLengths" | "lineCounts", Int32Array> {
  const integers = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));
  return {
    input: new Uint8Array(new SharedArrayBuffer(MAX_SLICES * SLICE_BYTES)),
    answers: new Uint8Array(new SharedArrayBuffer(MAX_SLICES * ANSWER_BYTES)),
    blockCount: integers(1),
    status: integers(MAX_SLICES),
    bounds: integers(MAX_SLICES + 1),
    answerLengths: integers(MAX_SLICES),
    lineCounts: integers(MAX_SLICES),
  };
}

/** What the helper is started with. */
export interface Brief extends Omit<Service, "engine"> {
  readonly slices: Slices;
  readonly endsAtCr: boolean;
  readonly machine: Omit<LabelledGraph, "alphabet"> & {
    readonly alphabet: Pick<LabelledGraph["alphabet"], "named" | "ranges">;
  };
  readonly side: Side;
  readonly policy: LookupPolicy;
  readonly symbols: readonly string[];
}
