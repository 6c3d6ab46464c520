/**
 * What Unicode says of accents. A cluster is a character with the marks that follow it. Its letters
 * are the characters of its composed form, however it is spelled, and each is one symbol.
 */
import { groupBy } from "../base/collections/arrays.js";

/** Hangul's vowels and finals attach as marks do. */
const CLUSTER = /.[\p{M}\u1160-\u11ff]*/gsu;
const CLUSTER_BEFORE = /(?![\p{M}\u1160-\u11ff])(?<=(.?[\p{M}\u1160-\u11ff]*))/suy;
const ATTACHING = /^[\p{M}\u1160-\u11ff]$/u;
const JAMO = /^[\u1100-\u11ff]$/;

export function clustersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}

export function clusterAt(text: string, at: number): string {
  CLUSTER.lastIndex = at;
  return CLUSTER.exec(text)?.[0] ?? "";
}

/** The cluster that ends at `end`, or "" if none does. */
export function clusterBefore(text: string, end: number): string {
  CLUSTER_BEFORE.lastIndex = end;
  return CLUSTER_BEFORE.exec(text)?.[1] ?? "";
}

export function isOneCharacter(symbol: string): boolean {
  return symbol.length === ((symbol.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

export function attaches(character: string): boolean {
  return ATTACHING.test(character);
}

export function isJamo(character: string): boolean {
  return JAMO.test(character);
}

/** Whether normalising never moves a character past a mark. U+0345 comes after every mark that moves. */
export function staysInPlace(character: string): boolean {
  return character !== "\u0345" && `\u0345${character}`.normalize("NFD")[0] === "\u0345";
}

/** If not, the text has no marks and is in its composed form. */
export function mayCombine(text: string): boolean {
  return /[^\0-\u02ff]/.test(text);
}

export function composed(text: string): string {
  return mayCombine(text) ? text.normalize() : text;
}

export function decomposition(text: string): string[] {
  return Array.from(text.normalize("NFD"));
}

/**
 * The letters of a cluster, each as it is spelled there. From where their spellings interleave, the
 * rest is one tangled symbol.
 */
export function lettersIn(cluster: string): string[] {
  const characters = Array.from(cluster);
  if (composed(cluster) === cluster) return characters;
  const letters: string[] = [];
  let at = 0;
  for (const letter of composed(cluster)) {
    // No letter has more than four parts.
    const spellings = [1, 2, 3, 4].map((length) => characters.slice(at, at + length).join(""));
    const length = 1 + spellings.findIndex((spelling) => composed(spelling) === letter);
    if (length === 0) return [...letters, characters.slice(at).join("")];
    letters.push(spellings[length - 1]);
    at += length;
  }
  return letters;
}

/**
 * Whether a symbol cannot be cut into its letters, as when its marks are out of order. It means those
 * letters in a row, and is one symbol only to keep its spelling.
 */
export function isTangled(symbol: string): boolean {
  const letters = composed(symbol);
  if (letters === symbol || isOneCharacter(letters)) return false;
  return clustersOf(symbol).length === 1 && lettersIn(symbol).length === 1;
}

/** The letters of each of `symbols` that is tangled. */
export function tanglesAmong(symbols: readonly string[]): Map<string, string[]> {
  return new Map(symbols.filter(isTangled).map((symbol) => [symbol, [...composed(symbol)]]));
}

/** The groups of symbols that are spellings of one another. Tangled ones are no part of any. */
export function twinsAmong(symbols: Iterable<string>): string[][] {
  const all = [...symbols];
  if (all.every((symbol) => composed(symbol) === symbol)) return [];
  const plain = [...new Set(all)].filter((symbol) => !isTangled(symbol));
  return groupBy(plain, composed).filter((twins) => twins.length > 1);
}

/** What a grammar knows of accents. Letters are given in their composed form. */
export interface Knowledge {
  names(letter: string): boolean;
  /** Whether it has a use for this part of the letter. */
  sees(part: string, letter: string): boolean;
  /** Whether the letter stays whole in any case. */
  keeps(letter: string): boolean;
}

/** A composed letter, with as many marks taken off as it takes to show those that the grammar sees. */
export function partsOf(letter: string, grammar: Knowledge): string[] {
  const parts = decomposition(letter);
  // Unlike an accent, the first jamo of a syllable is no letter without the others.
  const isSeen = (part: string, at: number): boolean =>
    (at > 0 || isJamo(part)) && grammar.sees(part, letter);
  if (parts.length === 1 || grammar.keeps(letter) || !parts.some(isSeen)) return [letter];
  const ways = parts.flatMap((mark, at) => {
    const rest = composed(parts.toSpliced(at, 1).join(""));
    const comesOff = at > 0 && isOneCharacter(rest) && composed(rest + mark) === letter;
    return comesOff ? { rest, mark, merit: 2 * +isSeen(mark, at) + +grammar.names(rest) } : [];
  });
  const best = ways.sort((a, b) => a.merit - b.merit).at(-1);
  return best ? [...partsOf(best.rest, grammar), best.mark] : parts;
}
