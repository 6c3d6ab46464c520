/** How a grammar's text becomes symbols. It depends on nothing but the text and the settings. */
import type { Source } from "../base/errors.js";
import { clustersOf, composed, isOneCharacter, lettersIn, mayCombine } from "./letters.js";
import { equatesSpellings, type TextPolicy } from "./policy.js";

export class Orthography {
  /** Whether a letter is one symbol however it is spelled. */
  readonly equatesSpellings: boolean;
  private readonly form: string | undefined;

  constructor(policy: TextPolicy) {
    this.equatesSpellings = equatesSpellings(policy);
    this.form = /^nf/.test(policy.normalize ?? "") ? policy.normalize?.toUpperCase() : undefined;
  }

  /** The text of a file as it is to be read. */
  source(name: string, text: string): Source {
    return { name, text: this.normalized(text) };
  }

  normalized(text: string): string {
    return this.form ? text.normalize(this.form) : text;
  }

  /** With each letter that is spelled in parts as one character, for a class. */
  inWholeLetters(text: string): string {
    return this.characters(text)
      .map((letter) => (isOneCharacter(letter) ? letter : composed(letter)))
      .join("");
  }

  /** One symbol for each letter, spelled as it is in `text`. */
  characters(text: string): string[] {
    if (!this.equatesSpellings || !mayCombine(text)) return Array.from(text);
    return clustersOf(text).flatMap(lettersIn);
  }
}
