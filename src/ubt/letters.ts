/**
 * The letters in which a cut is written, which make the UBT an acceptor.
 *
 *   symbol   one upper symbol; it is copied unless an output comes before it
 *   output   a label of a centre other than a plain copy; the symbol it reads, if any, comes next
 *   ⟨k  ⟩k   around a replacement by a rule with bracket k
 *   ⟦k  ⟧k   around a match of such a rule, put forward as a rival to the cut
 *
 * So `a -> b` cuts `cad` as `c ⟨ a:b a ⟩ d`. Keeping outputs apart from symbols lets a preference
 * say "the same upper string" with an identity on symbols. None of these letters is a user's
 * symbol, so `?` cannot match a bracket.
 */
import { type Alphabet, BOUNDARY, OTHER } from "../fst/core/alphabet.js";
import type { Label } from "../fst/core/labels.js";

export const BRACKET_ROLES = ["open", "close", "openRival", "closeRival"] as const;
export type BracketRole = (typeof BRACKET_ROLES)[number];

/** What a preference may know of a letter. Preferences are machines over these names. */
export const SYMBOL_NAME = "symbol";
export const OUTPUT_NAME = "output";
export function bracketName(role: BracketRole, bracket: number): string {
  return `${role} ${bracket}`;
}

/** Letters are numbered: symbol classes, then outputs, then brackets. */
export class Letters {
  readonly firstOutput: number;
  readonly firstBracket: number;
  readonly count: number;
  readonly symbols: readonly number[];

  /** Output letter `firstOutput + i` stands for `labels[i]`. */
  constructor(
    readonly alphabet: Alphabet,
    readonly labels: readonly Label[],
    readonly bracketCount: number,
  ) {
    this.firstOutput = alphabet.classCount;
    this.firstBracket = this.firstOutput + labels.length;
    this.count = this.firstBracket + BRACKET_ROLES.length * bracketCount;
    this.symbols = alphabet.named.map((_, id) => id).filter((id) => id === OTHER || id > BOUNDARY);
  }

  isSymbol(letter: number): boolean {
    return letter < this.firstOutput;
  }

  isOutput(letter: number): boolean {
    return !this.isSymbol(letter) && !this.isBracket(letter);
  }

  isBracket(letter: number): boolean {
    return letter >= this.firstBracket;
  }

  labelOf(output: number): Label {
    return this.labels[output - this.firstOutput];
  }

  bracketLetter(role: BracketRole, bracket: number): number {
    return this.firstBracket + BRACKET_ROLES.length * bracket + BRACKET_ROLES.indexOf(role);
  }

  roleOf(letter: number): BracketRole {
    return BRACKET_ROLES[(letter - this.firstBracket) % BRACKET_ROLES.length];
  }

  bracketOf(letter: number): number {
    return Math.floor((letter - this.firstBracket) / BRACKET_ROLES.length);
  }

  nameOf(letter: number): string {
    if (this.isBracket(letter)) return bracketName(this.roleOf(letter), this.bracketOf(letter));
    return this.isSymbol(letter) ? SYMBOL_NAME : OUTPUT_NAME;
  }
}
