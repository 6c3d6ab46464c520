import { among, atLeast } from "../base/checks.js";

export type Direction = "down" | "up";

export const DIRECTION = among(["down", "up"]);
export const LOOKUP_CHECKS = { direction: DIRECTION, limit: atLeast(1), beam: atLeast(0) };

export interface LookupOptions {
  /** `down`, the default, reads the upper side and writes the lower. */
  readonly direction?: Direction | undefined;
  /** Keeps only this many of the lightest outputs. */
  readonly limit?: number | undefined;
  /** Keeps only the outputs that are at most this much heavier than the lightest. */
  readonly beam?: number | undefined;
}

export interface Output {
  readonly output: string;
  readonly weight: number;
}

export interface LookupResult {
  /** Distinct strings, lightest first, and in code-unit order among equals. */
  readonly outputs: string[];
  readonly weights: number[];
  /** Whether a limit cut the list short. */
  readonly truncated: boolean;
}

/** How many outputs a lookup with no limit gives: of finitely many, and of infinitely many. */
export const MAX_OUTPUTS = 100_000;
export const MAX_OUTPUTS_IF_INFINITE = 100;
