/** What Unicode says of case, in no particular language. The platform has the tables. */
import { clustersOf, composed, isOneCharacter } from "./letters.js";

/** A long symbol with anything but letters and marks in it, as `+Noun` and every flag have. */
export function isTag(symbol: string): boolean {
  return /[^\p{L}\p{M}]/u.test(symbol) && clustersOf(symbol).length > 1;
}

/** The symbol in lower case. A sigma has its final form after a cased letter, unless one follows. */
export function lowerCase(symbol: string, followsCased: boolean, precedesCased: boolean): string {
  const [before, after] = [followsCased ? "a" : "", precedesCased ? "a" : ""];
  return (before + symbol + after).toLowerCase().slice(before.length, after ? -1 : undefined);
}

/** The symbol as it starts a word: `ß` gives `Ss`, `ǆ` gives `ǅ`, and `ch` gives `Ch`. */
export function titleCase(symbol: string): string {
  return symbol.replace(/^\p{CWT}/u, (letter) => {
    const upper = letter.toUpperCase();
    // A digraph's title case comes straight after its capital.
    const next = String.fromCodePoint((upper.codePointAt(0) ?? 0) + 1);
    if (/\p{Lt}/u.test(next) && next.toUpperCase() === upper) return next;
    if (isOneCharacter(upper)) return upper;
    // Of several capitals only the first stays one, and a Greek iota goes back under its vowel.
    const title = upper
      .replace(/(?<=.)\u0399/, "\u0345")
      .replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
    return isOneCharacter(composed(title)) ? composed(title) : title;
  });
}
