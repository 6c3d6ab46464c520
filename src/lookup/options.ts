export type Dialect = "foma" | "hfst";
export type Normalization = "auto" | "nfc" | "nfd" | "none";
export type Direction = "down" | "up";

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
