import { among, atLeast } from "../fst/checks.js";
import type { Dialect } from "../fst/dialect.js";
import type { FlagHandling } from "../fst/flag-operations.js";

export const NORMALIZATIONS = ["auto", "nfc", "nfd", "none"] as const;
export type Normalization = (typeof NORMALIZATIONS)[number];
export type Direction = "down" | "up";

export const DIRECTION = among(["down", "up"]);
export const LOOKUP_CHECKS = { direction: DIRECTION, limit: atLeast(1), beam: atLeast(0) };

/** How a machine reads text. */
export interface TextPolicy {
  /** With `foma`, text is cut into symbols as `flookup` cuts it. */
  readonly dialect?: Dialect | undefined;
  /**
   * `auto`, the default, reads input that is canonically equivalent to a symbol as that symbol.
   * `nfc` and `nfd` convert the input first, and `none` takes it as it comes.
   */
  readonly normalize?: Normalization | undefined;
  /** Whether flag diacritics are tested; they are by default. */
  readonly obeyFlags?: boolean | undefined;
  /** Whether flag diacritics are printed; they are not by default. */
  readonly showFlags?: boolean | undefined;
  /** Whose flag diacritics a machine has if no dialect is chosen. */
  readonly flagDialect?: Dialect | undefined;
}

export function flagHandlingOf(policy: TextPolicy): FlagHandling {
  return {
    dialect: policy.dialect ?? policy.flagDialect,
    obeys: policy.obeyFlags !== false,
    shows: policy.showFlags === true,
    invents: policy.dialect === "foma",
  };
}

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
export const MOST_OUTPUTS = 100_000;
export const MOST_OF_INFINITE = 100;
