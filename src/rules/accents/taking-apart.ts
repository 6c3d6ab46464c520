/**
 * Where a step of a cascade has a use for a mark, the letters with that mark pass between the steps in
 * parts. A step that names such a letter still gets it whole, and the cascade's own two sides have it
 * whole. This is done by further steps, so rules that are not built stay so.
 */
import { DefaultMap } from "mnemonist";
import { compose } from "../../fst/algebra/compose.js";
import { contains, termComplement } from "../../fst/algebra/derived.js";
import { complement } from "../../fst/algebra/products.js";
import { star, union } from "../../fst/algebra/rational.js";
import { pairList, wordList } from "../../fst/build/word-list.js";
import { ANY_SYMBOL, oneOf } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Side } from "../../fst/core/labels.js";
import { build, graphsOf, hasWildcard } from "../../fst/unbuilt/machine.js";
import { Oriented } from "../../lookup/oriented.js";
import {
  composed,
  decomposition,
  isOneCharacter,
  partsOf,
  tanglesAmong,
} from "../../text/letters.js";
import type { Respelling } from "../../text/respelling.js";
import { origins, type Part } from "../origins.js";
import { seesMark, symbolsOf } from "./marks.js";
import { respelled } from "./respell.js";

/** A tangled symbol keeps its spelling until it comes to a step that has a use for some part of it. */
export function withTanglesUndone(steps: readonly Part[]): Part[] {
  return steps.flatMap((step, at) => {
    const tangles = tanglesAmong(symbolsOf(step.machine));
    if (tangles.size === 0) return step;
    const later = steps.slice(at + 1).flatMap(({ machine }) => graphsOf(machine));
    const readers = later.map((fst) => new Oriented(fst, "upper", { normalize: "none" }));
    const isMet = ([symbol]: [string, string[]]): boolean => {
      const parts = decomposition(symbol);
      const isKin = (other: string): boolean =>
        decomposition(other).every((part) => parts.includes(part));
      return readers.some(
        (reader) =>
          !reader.readsUnknown ||
          reader.fst.alphabet.hasRanges ||
          reader.usedAmong([...parts, ...reader.fst.alphabet.symbols().filter(isKin)]).length > 0,
      );
    };
    const met = [...tangles].filter(isMet);
    const isLaterLexicon = at > 0 && !hasWildcard(step.machine);
    const reading = isLaterLexicon
      ? { ...step, machine: respelled(build(step.machine), tangles, true) }
      : step;
    return met.length > 0 ? [reading, between(step, splitting(new Map(met)))] : reading;
  });
}

export function withLettersTakenApart(
  steps: readonly Part[],
  apart: ReadonlySet<string>,
): readonly Part[] {
  const letters = steps.map(({ machine }) => lettersAmong(symbolsOf(machine), apart));
  const parts = partsInCascade(steps, letters);
  if (parts.size === 0) return steps;
  /** Those of some letters that are taken apart, by their spellings. */
  const among = (symbols: readonly string[]): Respelling =>
    new Map(
      symbols.flatMap((symbol) => {
        const row = parts.get(composed(symbol));
        return row ? [[symbol, row]] : [];
      }),
    );
  const all = oneSpellingEach(among(letters.flat()));
  const result: Part[] = [];
  steps.forEach((step, at) => {
    const own = among(letters[at]);
    const isOpen = hasWildcard(step.machine);
    if (at === 0 && isOpen) {
      const named = new Set(letters[at].map(composed));
      const others = new Map([...all].filter(([letter]) => !named.has(composed(letter))));
      if (others.size > 0)
        result.push(between(step, compose(fullyJoined(others), splitting(others))));
    }
    if (at > 0 && own.size > 0) result.push(between(step, joining(oneSpellingEach(own))));
    result.push(step);
    if (at < steps.length - 1 && own.size > 0) result.push(between(step, splitting(own)));
    if (at === steps.length - 1 && isOpen) result.push(between(step, joining(all)));
  });
  return result;
}

function lettersAmong(symbols: readonly string[], apart: ReadonlySet<string>): string[] {
  return [...new Set([...symbols, ...[...tanglesAmong(symbols).values()].flat()])].filter(
    (symbol) => {
      const letter = composed(symbol);
      return isOneCharacter(letter) && !apart.has(letter) && decomposition(letter).length > 1;
    },
  );
}

/** The parts of each letter that some step does not name, though it has a use for one of them. */
function partsInCascade(
  steps: readonly Part[],
  letters: readonly string[][],
): Map<string, string[]> {
  const named = letters.map((some) => new Set(some.map(composed)));
  const all = new Set(letters.flat().map(composed));
  const seen = new Set<string>();
  const takenApart = new Set<string>();
  steps.forEach(({ machine }, at) => {
    const sees = (side: Side): DefaultMap<string, boolean> =>
      new DefaultMap((mark: string) => seesMark(machine, side, mark));
    const [reads, writes] = [sees("upper"), sees("lower")];
    // Nothing comes before a lexicon, and what a step writes matters only to those after it.
    const mayRead = at > 0 || hasWildcard(machine);
    const knowledge = {
      names: (letter: string) => named[at].has(letter),
      keeps: (letter: string) => named[at].has(letter),
      sees(mark: string, letter: string): boolean {
        const isNamedLater = named.slice(at + 1).some((later) => later.has(letter));
        const hasUse = (mayRead && reads.get(mark)) || (isNamedLater && writes.get(mark));
        if (hasUse) seen.add(mark);
        return hasUse;
      },
    };
    for (const letter of all) if (partsOf(letter, knowledge).length > 1) takenApart.add(letter);
  });
  const joint = {
    names: (letter: string) => all.has(letter),
    keeps: (letter: string) => all.has(letter) && !takenApart.has(letter),
    sees: (mark: string) => seen.has(mark),
  };
  return new Map(Array.from(takenApart, (letter) => [letter, partsOf(letter, joint)]));
}

function oneSpellingEach(letters: Respelling): Respelling {
  const first = new Map([...letters].reverse().map((entry) => [composed(entry[0]), entry]));
  return new Map(first.values());
}

function splitting(letters: Respelling): Fst {
  const pairs = pairList(Array.from(letters, ([letter, parts]) => [[letter], parts]));
  return star(union([pairs, termComplement(oneOf([...letters.keys()]))]));
}

function joining(letters: Respelling): Fst {
  const pairs = pairList(unjoined(letters).map(([row, letter]) => [row, [letter]]));
  return compose(star(union([pairs, ANY_SYMBOL])), fullyJoined(letters));
}

function fullyJoined(letters: Respelling): Fst {
  return complement(contains(wordList(unjoined(letters).map(([row]) => row))));
}

/** The rows that make up each letter: its parts, or a lesser letter and the rest of them. */
function unjoined(letters: Respelling): [row: readonly string[], letter: string][] {
  const letterOf = new Map(Array.from(letters, ([letter, parts]) => [parts.join(" "), letter]));
  return [...letters].flatMap(([letter, parts]) =>
    parts.flatMap((_, length): [readonly string[], string][] => {
      const lesser = letterOf.get(parts.slice(0, length).join(" "));
      if (length === 0) return [[parts, letter]];
      return lesser ? [[[lesser, ...parts.slice(length)], letter]] : [];
    }),
  );
}

function between({ span }: Part, machine: Fst): Part {
  origins.set(machine, { onlyRespells: true });
  return { machine, span };
}
