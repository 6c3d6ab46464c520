/** The cuts of one word at a stage of the pipeline, read out of the stage's own automaton. */
import { pairGraph } from "../fst/algebra/products.js";
import {
  commonRefinement,
  EPSILON,
  OTHER,
  subclassesIn,
  superclassesIn,
} from "../fst/core/alphabet.js";
import { sequence } from "../fst/core/atoms.js";
import type { Fst } from "../fst/core/fst.js";
import { follow, type Graph, NO_STATE, NOT_FINAL, relabel } from "../fst/core/graph.js";
import { isCopy } from "../fst/core/labels.js";
import { firstCharacters, sketchOfRanges } from "../fst/core/members.js";
import { PathSearch } from "../fst/paths/paths.js";
import { reduce } from "../fst/reduce/acceptor.js";
import { determinize } from "../fst/reduce/determinize.js";
import type { Letters } from "../ubt/letters.js";
import type { Stage } from "./pipeline.js";

/** Symbols `start` up to `end` of the word, and what they become. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly output: readonly string[];
  readonly bracket: number;
}

/** A cut, as its replacements in order. */
export type Cut = readonly Replacement[];

/** The graph of the stage's cuts whose upper string is in `language`. */
export function cutsOver({ ubt: { letters }, cuts }: Stage, language: Fst): Graph {
  const joint = commonRefinement([language.alphabet, letters.alphabet]);
  const subclasses = subclassesIn(joint, language.alphabet);
  const letterOf = superclassesIn(letters.alphabet, joint);
  const inLetters = language.labels.map(({ upper }) => [
    ...new Set(subclasses(upper).map((id) => letterOf[id])),
  ]);
  const words = determinize(relabel(language.graph, inLetters), letters.firstOutput);
  const graph = pairGraph((state, word, add) => {
    for (let arc = cuts.firstArc[state]; arc < cuts.firstArc[state + 1]; arc++) {
      const letter = cuts.label[arc];
      const next = letters.isSymbol(letter) ? follow(words, word, letter) : word;
      if (next !== NO_STATE) add(letter, cuts.target[arc], next);
    }
    return words.finalWeight[word] === NOT_FINAL ? NOT_FINAL : cuts.finalWeight[state];
  });
  return reduce(graph);
}

export function cutsOfWord(stage: Stage, symbols: readonly string[]): Graph {
  return cutsOver(stage, sequence(symbols));
}

/** Those of a word's cuts that write `lower`. */
export function cutsWriting(cuts: Graph, letters: Letters, lower: readonly string[]): Graph {
  const classes = lower.map((symbol) => letters.alphabet.classOf(symbol));
  // Twice the symbols written, plus one if an output has just spoken for the next symbol.
  const graph = pairGraph((state, progress, add) => {
    for (let arc = cuts.firstArc[state]; arc < cuts.firstArc[state + 1]; arc++) {
      const letter = cuts.label[arc];
      const label =
        letters.isSymbol(letter) || letters.isBracket(letter) ? undefined : letters.labelOf(letter);
      const written = label
        ? label.lower
        : letters.isSymbol(letter) && progress % 2 === 0
          ? letter
          : EPSILON;
      if (written !== EPSILON && written !== classes[progress >> 1]) continue;
      add(
        letter,
        cuts.target[arc],
        2 * ((progress >> 1) + Number(written !== EPSILON)) + Number(!!label?.upper),
      );
    }
    return progress >> 1 === classes.length ? cuts.finalWeight[state] : NOT_FINAL;
  });
  return reduce(graph);
}

/** The cuts of `before` that `after` lacks. */
export function cutsLost(before: Graph, after: Graph): Graph {
  const graph = pairGraph((state, other, add) => {
    for (let arc = before.firstArc[state]; arc < before.firstArc[state + 1]; arc++) {
      add(
        before.label[arc],
        before.target[arc],
        other === NO_STATE ? other : follow(after, other, before.label[arc]),
      );
    }
    return other !== NO_STATE && after.finalWeight[other] !== NOT_FINAL
      ? NOT_FINAL
      : before.finalWeight[state];
  });
  return reduce(graph);
}

/** The strings of letters in a graph of cuts, shortest first. There may be no last. */
export function* letterStrings(graph: Graph, letters: Letters): Generator<number[], void> {
  const steps = Array.from({ length: letters.count }, (_, token) => ({ token, weight: 0 }));
  for (const path of new PathSearch(graph, steps)) yield path.tokens;
}

export function readCut(
  string: readonly number[],
  letters: Letters,
  symbols: readonly string[],
): Cut {
  const replacements: Replacement[] = [];
  let [start, read, copies] = [0, 0, true];
  let output: string[] = [];
  for (const letter of string) {
    if (letters.isSymbol(letter)) {
      if (copies) output.push(symbols[read]);
      [read, copies] = [read + 1, true];
    } else if (!letters.isBracket(letter)) {
      const label = letters.labelOf(letter);
      copies = label.upper === EPSILON || isCopy(label);
      if (!isCopy(label) && label.lower !== EPSILON) output.push(spellClass(letters, label.lower));
    } else if (letters.roleOf(letter) === "open") [start, output] = [read, []];
    else
      replacements.push({
        start,
        end: read,
        output: [...output],
        bracket: letters.bracketOf(letter),
      });
  }
  return replacements;
}

/** The lower symbols of a cut, from symbol `from` of the word up to `to`, which lie between pieces. */
export function lowerSymbols(
  cut: Cut,
  symbols: readonly string[],
  from = 0,
  to = symbols.length,
): string[] {
  const parts: (readonly string[])[] = [];
  let read = from;
  for (const { start, end, output } of cut.filter((one) => one.start >= from && one.end <= to)) {
    parts.push(symbols.slice(read, start), output);
    read = end;
  }
  return [...parts.flat(), ...symbols.slice(read, to)];
}

/** One letter may write any symbol of a class; they are shown as alternatives. */
function spellClass({ alphabet }: Letters, id: number): string {
  if (id === OTHER) return "?";
  const symbols = [...alphabet.named[id]];
  const size = alphabet.sizeOfRanges(id);
  if (size > 0)
    symbols.push(size > 1 ? sketchOfRanges(alphabet, id) : firstCharacters(alphabet, id, 1)[0]);
  return symbols.length < 2 ? symbols.join("") : `[${symbols.join("|")}]`;
}

/** A cut as the paper writes it: `a ⟨aa:x⟩ a`. */
export function formatCut(cut: Cut, symbols: readonly string[]): string {
  const pieces: string[] = [];
  let read = 0;
  for (const { start, end, output } of cut) {
    while (read < start) pieces.push(symbols[read++]);
    pieces.push(`⟨${symbols.slice(start, end).join("") || "0"}:${output.join("") || "0"}⟩`);
    read = end;
  }
  return pieces.concat(symbols.slice(read)).join(" ");
}
