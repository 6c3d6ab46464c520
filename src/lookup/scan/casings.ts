/**
 * The ways in which a token's capitals are read. There are a fixed few, whatever its length, so that
 * a token of many words does not have exponentially many forms.
 */
import type { Line } from "./line.js";

/** Where a cluster stands, if it is a capital that may be lowered. */
const [FIXED, TOKEN_START, WORD_START, WORD_MIDDLE, WORD_END] = [0, 1, 2, 3, 4];
export const PLACE_COUNT = 5;

/** The places at which capitals are lowered, and what that makes of `AN OLD`. */
const LOWERINGS = [
  [TOKEN_START], // aN OLD
  [TOKEN_START, WORD_START, WORD_MIDDLE, WORD_END], // an old
  [WORD_START, WORD_MIDDLE, WORD_END], // An old
  [WORD_MIDDLE, WORD_END], // An Old
];

/** Casing 0 is as typed. Each lowering has two more, since Turkic languages pair I with ı and İ with i. */
export const CASING_COUNT = 1 + 2 * LOWERINGS.length;

export function placeOf(line: Line, at: number, tokenStart: number): number {
  if (!line.isLowerable(at)) return FIXED;
  if (at === tokenStart) return TOKEN_START;
  if (line.startsWord(at)) return WORD_START;
  return line.startsPiece(line.clusterEnd(at)) ? WORD_END : WORD_MIDDLE;
}

/** The cluster under each casing. */
export function casingsOf(cluster: string, place: number): string[] {
  const lower = cluster === "Σ" && place === WORD_END ? "ς" : cluster.toLowerCase();
  const turkic = cluster === "I" ? "ı" : cluster.normalize() === "İ" ? "i" : lower;
  const casings = [cluster];
  for (const places of LOWERINGS)
    if (places.includes(place)) casings.push(lower, turkic);
    else casings.push(cluster, cluster);
  return casings;
}

/** The distinct forms of a token. */
export function formsOf(line: Line, start: number, end: number): string[] {
  const { text } = line;
  let forms = new Array<string>(CASING_COUNT).fill("");
  let copied = start;
  for (let at = start; at < end; at++) {
    if (!line.isLowerable(at)) continue;
    const before = text.slice(copied, at);
    copied = line.clusterEnd(at);
    const casings = casingsOf(text.slice(at, copied), placeOf(line, at, start));
    forms = forms.map((form, casing) => form + before + casings[casing]);
  }
  const rest = text.slice(copied, end);
  return copied === start ? [rest] : Array.from(new Set(forms), (form) => form + rest);
}
