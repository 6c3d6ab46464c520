/** The cuts of one word at a stage of the pipeline, read out of the stage's own automaton. */
import { reduce } from "../fst/acceptor.js";
import { EPSILON, OTHER } from "../fst/alphabet.js";
import { type Graph, NOT_FINAL } from "../fst/graph.js";
import { isCopy } from "../fst/labels.js";
import { PathSearch } from "../fst/paths.js";
import { pairGraph } from "../fst/products.js";
import type { Letters } from "../ubt/letters.js";
import type { Stage } from "./pipeline.js";

/** Symbols `start` up to `end` of the word, and what they become. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly output: string;
  readonly bracket: number;
}

/** A cut, as its replacements in order. */
export type Cut = readonly Replacement[];

/** The graph of the stage's cuts whose upper symbols are `symbols`. */
export function cutsOfWord({ ubt: { letters }, cuts }: Stage, symbols: readonly string[]): Graph {
  const classes = symbols.map((symbol) => letters.alphabet.classOf(symbol));
  const graph = pairGraph((state, read, add) => {
    for (let arc = cuts.firstArc[state]; arc < cuts.firstArc[state + 1]; arc++) {
      const letter = cuts.label[arc];
      if (!letters.isSymbol(letter)) add(letter, cuts.target[arc], read);
      else if (letter === classes[read]) add(letter, cuts.target[arc], read + 1);
    }
    return read === classes.length ? cuts.finalWeight[state] : NOT_FINAL;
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
  let [start, read, output, copies] = [0, 0, "", true];
  for (const letter of string) {
    if (letters.isSymbol(letter)) {
      if (copies) output += symbols[read];
      [read, copies] = [read + 1, true];
    } else if (!letters.isBracket(letter)) {
      const label = letters.labelOf(letter);
      copies = label.upper === EPSILON || isCopy(label);
      if (!isCopy(label)) output += spellClass(letters, label.lower);
    } else if (letters.roleOf(letter) === "open") [start, output] = [read, ""];
    else replacements.push({ start, end: read, output, bracket: letters.bracketOf(letter) });
  }
  return replacements;
}

/** One letter may write any symbol of a class; they are shown as alternatives. */
function spellClass({ alphabet }: Letters, id: number): string {
  if (id === OTHER) return "?";
  const symbols = alphabet.members[id];
  return symbols.length < 2 ? symbols.join("") : `[${symbols.join("|")}]`;
}

/** A cut as the paper writes it: `a ⟨aa:x⟩ a`. */
export function formatCut(cut: Cut, symbols: readonly string[]): string {
  const pieces: string[] = [];
  let read = 0;
  for (const { start, end, output } of cut) {
    while (read < start) pieces.push(symbols[read++]);
    pieces.push(`⟨${symbols.slice(start, end).join("") || "0"}:${output || "0"}⟩`);
    read = end;
  }
  return pieces.concat(symbols.slice(read)).join(" ");
}
