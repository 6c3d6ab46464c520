/**
 * Finds the characters that a class matches, by running it over them. So a class means just what it
 * means to this engine's RegExp. Four fifths of the code points are blank, and are only sampled.
 */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import {
  ALL_CHARACTERS,
  LAST_CODE_POINT,
  overlay,
  type Range,
  type Ranges,
} from "../../fst/core/ranges.js";

const BLOCK = 0x1000;
/** From here on, Unicode fills a block from its start, so one character shows whether it is in use. */
const FIRST_SPARSE = 0x30000;
const BLANK = /[\p{Cn}\p{Co}]/u;
/** In a blank block, only the last two code points of a plane differ from the rest. */
const SAMPLED = 3;
const ESCAPED_CODE = /\\u(?:\{(\p{AHex}+)\}|(\p{AHex}{4}))/gu;
const LOW_SURROGATES = 0xdc00;

/** The text of each block in use, by its first code point, once it has been needed. */
const blockTexts = new Map<number, string>();

/** `source` is one class. All the ranges are in class 1. */
export function rangesMatching(source: string, flags: string): Ranges {
  const runs = new RegExp(`${source}+`, `g${flags}`);
  const mentioned = blocksMentionedIn(source);
  const found: Range[] = [];
  for (let block = 0; block <= LAST_CODE_POINT; block += BLOCK) {
    tick(WORK_PER_ITEM);
    const isBlank =
      block >= FIRST_SPARSE && !mentioned.has(block) && BLANK.test(String.fromCodePoint(block + 1));
    const first = isBlank ? block + BLOCK - SAMPLED : block;
    const text = isBlank ? textOf(first, SAMPLED) : textOfBlock(block);
    const width = block > 0xffff ? 2 : 1;
    for (let match; (match = runs.exec(text));) {
      const from = match.index === 0 ? block : first + match.index / width;
      found.push([from, first + runs.lastIndex / width - 1, 1]);
    }
  }
  return overlay(found, ALL_CHARACTERS, Math.min);
}

function blocksMentionedIn(source: string): Set<number> {
  const unescaped = source.replace(ESCAPED_CODE, (_, long?: string, short?: string) =>
    String.fromCodePoint(Math.min(parseInt(long ?? short ?? "", 16), LAST_CODE_POINT)),
  );
  const codes = Array.from(unescaped, (character) => character.codePointAt(0) ?? 0);
  return new Set(codes.map((code) => code - (code % BLOCK)));
}

function textOfBlock(block: number): string {
  const text = blockTexts.get(block) ?? textOf(block, BLOCK);
  blockTexts.set(block, text);
  return text;
}

function textOf(first: number, count: number): string {
  const codes = new Array<number>(count);
  for (let at = 0; at < count; at++) codes[at] = first + at;
  // The last high surrogate and the first low one would make a pair.
  if (first < LOW_SURROGATES && LOW_SURROGATES < first + count) codes[LOW_SURROGATES - first] = 0;
  return String.fromCodePoint(...codes);
}
