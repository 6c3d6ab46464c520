import type { Emission } from "./oriented.js";

/** The start of an emission that copies the symbol read. */
export const COPY = -1;

/** Emission `e` writes `bytes` from `starts[e]` up to `ends[e]`, unless its start is COPY. */
export interface EmissionBytes {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly weights: Float64Array;
}

export function inBytes(emissions: readonly Emission[]): EmissionBytes {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(3 * emissions.reduce((sum, { text = "" }) => sum + text.length, 0));
  const [starts, ends] = [new Int32Array(emissions.length), new Int32Array(emissions.length)];
  let length = 0;
  emissions.forEach(({ text }, id) => {
    starts[id] = text === undefined ? COPY : length;
    if (text) length += encoder.encodeInto(text, bytes.subarray(length)).written;
    ends[id] = length;
  });
  return { bytes, starts, ends, weights: Float64Array.from(emissions, ({ weight }) => weight) };
}
