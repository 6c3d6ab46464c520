/** HFST's binary formats hold weights as 32-bit floats. */
import { RulecError } from "../../base/errors.js";
import type { ByteReader } from "../shared/byte-reader.js";

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

export function floatBits(weight: number): number {
  float[0] = weight;
  if (Number.isFinite(weight) && !Number.isFinite(float[0]))
    throw new RulecError("limit", `the weight ${weight} is too large for HFST's formats`);
  return bits[0];
}

/** Gives each float of a file the shortest decimal that rounds to it, so that 0.1 stays 0.1. */
export function weightWidener(input: ByteReader): (stored: number) => number {
  const known = new Map([[Infinity, Infinity]]);
  return (stored) => {
    if (stored === 0) return 0;
    let weight = known.get(stored);
    if (weight !== undefined) return weight;
    if (!Number.isFinite(stored)) throw input.corrupt("a weight is not a number");
    let digits = 6;
    do weight = Number(stored.toPrecision(digits++));
    while (Math.fround(weight) !== stored);
    known.set(stored, weight);
    return weight;
  };
}

export function floatOfBits(stored: number): number {
  bits[0] = stored;
  return float[0];
}
