/** Characters by their code points, so that all letters cost 700 ranges and not 140,000 symbols. */

/** The code points from `first` to `last`, and the class that they are in, which is never 0. */
export type Range = readonly [first: number, last: number, id: number];

/** In ascending order, with no overlap and no surrogate. */
export type Ranges = readonly Range[];

export const LAST_CODE_POINT = 0x10ffff;
export const ALL_CHARACTERS: Ranges = [
  [0, 0xd7ff, 1],
  [0xe000, 0x10ffff, 1],
];

/** The code point of a symbol that is one character, and otherwise -1. */
export function codeOf(symbol: string): number {
  const code = symbol.codePointAt(0) ?? -1;
  return symbol.length === (code > 0xffff ? 2 : 1) ? code : -1;
}

/** The class of the range that holds `code`, or 0. */
export function classAt(ranges: Ranges, code: number): number {
  for (let low = 0, high = ranges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (code < ranges[middle][0]) high = middle;
    else if (code > ranges[middle][1]) low = middle + 1;
    else return ranges[middle][2];
  }
  return 0;
}

/**
 * Gives each character of either list the class that `combine` makes of its two. Both to and from
 * `combine`, 0 means none.
 */
export function overlay(a: Ranges, b: Ranges, combine: (a: number, b: number) => number): Ranges {
  const result: [number, number, number][] = [];
  const beyond = [Infinity, Infinity, 0];
  for (let atA = 0, atB = 0, first = 0; atA < a.length || atB < b.length;) {
    const x = a[atA] ?? beyond;
    const y = b[atB] ?? beyond;
    first = Math.max(first, Math.min(x[0], y[0]));
    const last = Math.min(first < x[0] ? x[0] - 1 : x[1], first < y[0] ? y[0] - 1 : y[1]);
    const id = combine(first < x[0] ? 0 : x[2], first < y[0] ? 0 : y[2]);
    const previous = result.at(-1);
    if (previous?.[2] === id && previous[1] === first - 1) previous[1] = last;
    else if (id !== 0) result.push([first, last, id]);
    if (last === x[1]) atA++;
    if (last === y[1]) atB++;
    first = last + 1;
  }
  return result;
}

/** With each class renumbered. Those that become 0 are dropped. */
export function renumbered(ranges: Ranges, newId: (id: number) => number): Ranges {
  return overlay(ranges, [], newId);
}

/** Without those of `symbols` that are characters. */
export function without(ranges: Ranges, symbols: Iterable<string>): Ranges {
  if (ranges.length === 0) return ranges;
  const codes = [...new Set(Array.from(symbols, codeOf))].filter((code) => classAt(ranges, code));
  if (codes.length === 0) return ranges;
  const holes = codes.sort((a, b) => a - b).map((code): Range => [code, code, 1]);
  return overlay(ranges, holes, (id, hole) => (hole ? 0 : id));
}

export function* charactersIn(ranges: Ranges): Generator<string, void> {
  for (const [first, last] of ranges)
    for (let code = first; code <= last; code++) yield String.fromCodePoint(code);
}

/** Small numbers for a file: of each range, the gap before it, its length and its class. */
export function packRanges(ranges: Ranges): number[] {
  return ranges.flatMap(([first, last, id], at) => [
    first - (at > 0 ? ranges[at - 1][1] + 1 : 0),
    last + 1 - first,
    id,
  ]);
}

export function unpackRanges(numbers: readonly number[]): Ranges {
  const ranges: Range[] = [];
  for (let at = 0, end = 0; at < numbers.length; at += 3)
    ranges.push([(end += numbers[at]), (end += numbers[at + 1]) - 1, numbers[at + 2]]);
  return ranges;
}
