/**
 * A machine takes a letter apart for a mark that it names, and keeps whole a letter that it names
 * (`text/spelling.ts`). Ranges name nothing, so under `\p{L}` or `\P{L}` every letter is read whole.
 * A class that is about accents names the few members that say so, and those names then last through
 * every operation, whatever becomes of the class.
 */
import { MAX_LISTED } from "../../fst/core/alphabet.js";
import {
  charactersIn,
  classAt,
  codeOf,
  LAST_CODE_POINT,
  overlay,
  type Ranges,
} from "../../fst/core/ranges.js";
import { attaches, decomposition, isJamo } from "../letters.js";

/** No character outside these is composed of others. */
const MAY_BE_COMPOSED: Ranges = [
  [0xc0, 0x33ff, 1],
  [0xac00, 0xd7a3, 1],
  [0x10000, 0x16fff, 1],
];

/** The members of a class that a machine must know by name. */
export function membersToName(ranges: Ranges): string[] {
  return [...marksTakenOff(ranges), ...lettersKeptWhole(ranges)];
}

/** Those of `ranges`, or else all, that are the composed form of several characters. */
export function* composedCharacters(ranges = MAY_BE_COMPOSED): Generator<string, void> {
  for (const character of charactersIn(overlay(ranges, MAY_BE_COMPOSED, Math.min)))
    if (character.normalize("NFD") !== character && character.normalize() === character)
      yield character;
}

/** A class is about marks if it has some, but neither composed letters nor the unassigned rest. */
function marksTakenOff(ranges: Ranges): string[] {
  if (classAt(ranges, LAST_CODE_POINT)) return [];
  // A vowel sign in two parts stays whole if the class has it so.
  const ownParts = new Set<string>();
  for (const character of composedCharacters(ranges)) {
    if (/\p{L}/u.test(character)) return [];
    if (attaches(character)) for (const part of decomposition(character)) ownParts.add(part);
  }
  const nearby = [...charactersIn(overlay(ranges, MAY_BE_COMPOSED, Math.min))];
  const marks = nearby.filter((one) => (attaches(one) || isJamo(one)) && !ownParts.has(one));
  if (marks.length === 0) return [];
  const parts = new Set([...composedCharacters()].join("").normalize("NFD"));
  return marks.filter((mark) => parts.has(mark));
}

/** A small class is about `é` if it lacks `e`. */
function lettersKeptWhole(ranges: Ranges): string[] {
  const size = ranges.reduce((sum, [first, last]) => sum + last + 1 - first, 0);
  const lacksBase = (letter: string): boolean => !classAt(ranges, codeOf(decomposition(letter)[0]));
  return size > MAX_LISTED ? [] : [...charactersIn(ranges)].filter(lacksBase);
}
