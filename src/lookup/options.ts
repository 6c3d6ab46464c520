import { SECONDS } from "../base/budget/time-limit.js";
import { among, atLeast } from "../base/checks.js";

/** `down` reads the upper side and writes the lower, and `up` does the opposite. */
export type Direction = "down" | "up";

export const DIRECTION = among(["down", "up"]);
export const LOOKUP_CHECKS = {
  direction: DIRECTION,
  limit: atLeast(1),
  beam: atLeast(0),
  maxSeconds: SECONDS,
};

/** Which way a word is looked up, and which of its outputs are kept. */
export interface LookupOptions {
  /** `down`, the default, reads the upper side and writes the lower. */
  readonly direction?: Direction | undefined;
  /** Keeps only this many of the lightest outputs. */
  readonly limit?: number | undefined;
  /** Keeps only the outputs that are at most this much heavier than the lightest. */
  readonly beam?: number | undefined;
  /** The most time that the lookup may take. It then fails with an error of kind `limit`. */
  readonly maxSeconds?: number | undefined;
}

/** One output, with the weight of its lightest path. */
export interface Output {
  readonly output: string;
  readonly weight: number;
}

/** The outputs of one word. */
export interface LookupResult {
  /** Distinct strings, lightest first, and in code-unit order among equals. */
  readonly outputs: string[];
  /** The weight of each output. */
  readonly weights: number[];
  /** Whether a limit cut the list short. */
  readonly truncated: boolean;
}

/** How many outputs a lookup with no limit gives: of finitely many, and of infinitely many. */
export const MAX_OUTPUTS = 100_000;
export const MAX_OUTPUTS_IF_INFINITE = 100;

/** Replaces the part of a word from `start` up to `end`, which are UTF-16 indices. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** An output, and the edits that turn the word into it. They are in order, and do not overlap. */
export interface Alignment {
  readonly output: string;
  readonly edits: Edit[];
}

/** The functions may be taken off the object. */
export interface Lookups {
  /** The lower strings of `word`. Throws rather than cut the list short; `lookup` does not. */
  readonly down: (word: string) => string[];
  /** The upper strings of `word`. Throws rather than cut the list short; `lookup` does not. */
  readonly up: (word: string) => string[];
  /** The outputs of `word` with their weights, and whether the list was cut short. */
  readonly lookup: (word: string, options?: LookupOptions) => LookupResult;
  /** The best output of `word` and how it came about, or nothing if it has none. */
  readonly align: (
    word: string,
    options?: Pick<LookupOptions, "direction">,
  ) => Alignment | undefined;
}
