/** The members of a class for those who list or show them, at no cost for the ones that they skip. */
import type { Alphabet } from "./alphabet.js";
import { overlay, type Ranges } from "./ranges.js";

/** Like an array, which it may be. */
export interface Members {
  readonly length: number;
  at(index: number): string | undefined;
}

const CONTROLS: Ranges = [[0, 0x1f, 1]];
const RANGES_SHOWN = 4;

/** `first`, and then the characters of the class's ranges. Controls make poor examples, and come last. */
export function membersOf(alphabet: Alphabet, id: number, first = alphabet.named[id]): Members {
  const size = alphabet.sizeOfRanges(id);
  if (size === 0) return first;
  const ranges = [0, 1].flatMap((wanted) =>
    overlay(alphabet.rangesOf(id), CONTROLS, (own, control) => (control === wanted ? own : 0)),
  );
  return {
    length: first.length + size,
    at(index) {
      if (index < first.length) return first[index];
      let offset = index - first.length;
      for (const [from, to] of ranges) {
        if (from + offset <= to) return String.fromCodePoint(from + offset);
        offset -= to + 1 - from;
      }
      return undefined;
    },
  };
}

/** Up to `count` characters of the class's ranges. */
export function firstCharacters(alphabet: Alphabet, id: number, count: number): string[] {
  const members = membersOf(alphabet, id, []);
  return Array.from({ length: Math.min(count, members.length) }, (_, at) => members.at(at) ?? "");
}

/** The ranges of a class in short, as in `[0-9]` or `[A-Za-zªµ…]`. */
export function sketchOfRanges(alphabet: Alphabet, id: number): string {
  const ranges = alphabet.rangesOf(id);
  const shown = ranges
    .slice(0, RANGES_SHOWN)
    .map(([first, last]) =>
      first === last
        ? visible(first)
        : `${visible(first)}${last > first + 1 ? "-" : ""}${visible(last)}`,
    );
  return `[${shown.join("")}${ranges.length > RANGES_SHOWN ? "…" : ""}]`;
}

function visible(code: number): string {
  const character = String.fromCodePoint(code);
  if (/[-[\\\]^]/.test(character)) return `\\${character}`;
  return /[\p{C}\p{M}\p{Z}]/u.test(character) ? `\\u{${code.toString(16)}}` : character;
}
