/** What every way of looking words up offers, whether its machine is built or not. */
import { listenerDepth } from "../base/budget/depth.js";
import type { Alignment, LookupOptions, LookupResult, Output } from "./options.js";

export interface Engine {
  /** Takes well-formed UTF-8. The findings hold only until the engine is next used. */
  find(bytes: Uint8Array, start: number, end: number): Findings;
  /** The symbols into which `word` is cut. */
  cut(word: string): string[];
  /** A quicker way for running text: its one output, of weight 0, or nothing if it takes `find`. */
  rewrite?(text: string): string | undefined;
}

/** What one input has come to. It may be asked anything, in any order. */
export interface Findings {
  readonly isEmpty: boolean;
  /** All the outputs, if they are at hand as bytes, so that no string need be made. */
  readonly listed: OutputBytes | undefined;
  collect(options: LookupOptions): LookupResult;
  /** These stay valid while other inputs are looked up. */
  outputs(show?: ShowArc): Outputs;
  /** `word` is the input. */
  align(word: string): Alignment | undefined;
}

/** One or more distinct outputs, as stretches of `buffer`, in the order of a `LookupResult`. */
export interface OutputBytes {
  readonly count: number;
  readonly buffer: Uint8Array;
  startOf(index: number): number;
  endOf(index: number): number;
  weightOf(index: number): number;
}

/** The text that stands for one arc, given what it reads and writes. */
export type ShowArc = (read: string, written: string) => string;

/**
 * Outputs come lightest first. This orders those of one weight: by their code units, or by length
 * and then so. Endless outputs need the second, since `b`, `ab`, `aab`… have no first by code units.
 */
export type TieBreak = "code units" | "length";

/** Distinct outputs, which may be endless. */
export interface Outputs {
  readonly isInfinite: boolean;
  ranked(tieBreak: TieBreak): Generator<Output, void>;
  /** The first of those, in time that is linear even where ranking is not. */
  best(tieBreak: TieBreak): Output | undefined;
}

const encoder = new TextEncoder();
const wordBytes = new Uint8Array(1024);

export function findWord(engine: Engine, word: string): Findings {
  const canShare = 3 * word.length <= wordBytes.length && listenerDepth.value === 0;
  const bytes = canShare ? wordBytes : new Uint8Array(3 * word.length);
  return engine.find(bytes, 0, encoder.encodeInto(word, bytes).written);
}
