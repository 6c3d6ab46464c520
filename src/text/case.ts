/** What Unicode says of case, in no particular language. The platform has the tables. */
import { clustersOf, composed, isOneCharacter } from "./letters.js";

/** For a symbol in a phase: each next phase, with the texts that the symbol may then become. */
export type Casing = (symbol: string, phase: number) => [phase: number, ...texts: string[]][];

export const toUpper: Casing = (symbol) => [[0, symbol.toUpperCase()]];

export const toTitle: Casing = (symbol, hasBegun) => [[1, hasBegun ? symbol : titleCase(symbol)]];

export const toAny: Casing = (symbol) => [
  [
    0,
    symbol,
    symbol.toUpperCase(),
    titleCase(symbol),
    symbol.toLowerCase(),
    lowerCase(symbol, true, false),
  ],
];

/** The phases of lower-casing. At a sigma it guesses whether a cased letter comes next. */
const [AFTER_UNCASED, AFTER_CASED, BEFORE_UNCASED] = [0, 1, 3];
export const BEFORE_CASED = 2;

/** What decides the phase: whether a character is cased, and whether it is passed over. */
export const SIGMA_CONTEXTS = ["\\p{Cased}", "\\p{CI}"];

export const toLower: Casing = (symbol, phase) => {
  const letters = symbol.replace(/\p{CI}/gu, "");
  if (symbol && !letters) return [[phase, symbol.toLowerCase()]];
  if (phase === (/^\p{Cased}/u.test(letters) ? BEFORE_UNCASED : BEFORE_CASED)) return [];
  const [final, medial] = [false, true].map((precedesCased) =>
    lowerCase(symbol, phase !== AFTER_UNCASED, precedesCased),
  );
  if (final === medial) return [[/\p{Cased}$/u.test(letters) ? AFTER_CASED : AFTER_UNCASED, final]];
  return [
    [BEFORE_UNCASED, final],
    [BEFORE_CASED, medial],
  ];
};

export const toLowerWithNoSigma: Casing = (symbol) => [[0, symbol.toLowerCase()]];

/** A long symbol with anything but letters and marks in it, as `+Noun` and every flag have. */
export function isTag(symbol: string): boolean {
  return /[^\p{L}\p{M}]/u.test(symbol) && clustersOf(symbol).length > 1;
}

/** The symbol in lower case. A sigma has its final form after a cased letter, unless one follows. */
function lowerCase(symbol: string, followsCased: boolean, precedesCased: boolean): string {
  const [before, after] = [followsCased ? "a" : "", precedesCased ? "a" : ""];
  return (before + symbol + after).toLowerCase().slice(before.length, after ? -1 : undefined);
}

/** The symbol as it starts a word: `ß` gives `Ss`, `ǆ` gives `ǅ`, and `ch` gives `Ch`. */
function titleCase(symbol: string): string {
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
