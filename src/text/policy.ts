import type { Dialect } from "../base/dialect.js";
import type { FlagHandling } from "../fst/flags/operations.js";

export const NORMALIZATIONS = ["auto", "nfc", "nfd", "none"] as const;
/**
 * How composed and decomposed accents are matched.
 * @useDeclaredType
 */
export type Normalization = (typeof NORMALIZATIONS)[number];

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

/** The spelling in which an output is compared with what someone typed. */
export function comparable(text: string, policy: TextPolicy): string {
  return policy.normalize === "none" ? text : text.normalize();
}

/** Whether the spellings of a letter in a grammar are one letter, and not each what it is. */
export function equatesSpellings({ normalize, dialect }: TextPolicy): boolean {
  return normalize !== "none" && dialect !== "hfst";
}
