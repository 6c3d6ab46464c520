/**
 * Finds the stretches of a text that run from right to left. Left to itself, a browser joins such
 * stretches across the signs between them, and mirrors those, so that `->` reads as `<-`. When each
 * is isolated, symbols stand in the order in which they were written.
 */
import type { Stretch } from "../src/index.js";

/** The blocks that Unicode keeps for scripts that run from right to left, and the mark RLM. */
const LETTER = String.raw`[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]`;
/** lexc writes a space in a word as `% `. */
const WORD = String.raw`${LETTER}(?:${LETTER}|[\p{M}\u200c\u200d]|% (?=${LETTER}))*`;
const WORDS = new RegExp(WORD, "gu");
/** Words, joined by any signs but those that would be mirrored. */
const PHRASES = new RegExp(String.raw`${WORD}(?:[^\p{L}\p{Bidi_M}]+${WORD})*[.!?]?`, "gu");
/** An escape or an edge, or else quotes, braces or a comment that have no sign of a rule in them. */
const PROSE = /%.|\.#\.|("[^"]*"|\{[^{}=;_>]*\}|(?:[#!]|\/\/)[^#!=;_<>|\n]*$)/gm;

function stretchesOf(pattern: RegExp, text: string, offset = 0): Stretch[] {
  return Array.from(text.matchAll(pattern), ({ index, 0: { length } }) => ({
    start: offset + index,
    end: offset + index + length,
  }));
}

/** In a word or a sentence, spaces and punctuation are part of what runs from right to left. */
export function rightToLeftInText(text: string): Stretch[] {
  return stretchesOf(PHRASES, text);
}

/** In a grammar, they part symbols, except in strings and comments. */
export function rightToLeftInCode(code: string): Stretch[] {
  const words = stretchesOf(WORDS, code);
  if (words.length === 0) return words;
  const phrases = [...code.matchAll(PROSE)].flatMap(({ 1: prose = "", index }) =>
    stretchesOf(PHRASES, prose, index),
  );
  const isAlone = ({ start }: Stretch): boolean =>
    !phrases.some((phrase) => phrase.start <= start && start < phrase.end);
  return [...phrases, ...words.filter(isAlone)].sort((a, b) => a.start - b.start);
}
