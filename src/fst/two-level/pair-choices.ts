/** What each arc of a lexicon offers to two-level rules. */
import { Alphabet, commonRefinement, EPSILON, FIRST_NAMED_CLASS } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import type { Graph } from "../core/graph.js";
import { overAlphabet } from "../core/harmonize.js";
import { type Label, LabelTable, opposite, type Side, SILENT } from "../core/labels.js";
import { flagsAmong } from "../flags/flags.js";
import { OTHER_LETTER, type RuleSet } from "./rule-set.js";

/** The letter of a move that the rules do not see. */
export const UNSEEN = 0;

/** A pair for the rules to step on, and the label that results. */
export interface PairChoice {
  readonly letter: number;
  readonly label: number;
  /** Only insertions can stand outside the edges. */
  readonly mayBeOutside: boolean;
}

export interface Offers {
  /** The lexicon, with a class for each symbol of the rules. */
  readonly graph: Graph;
  readonly choicesOfLabel: readonly (readonly PairChoice[])[];
  readonly readingNothing: readonly PairChoice[];
  /** Those of the result. */
  readonly alphabet: Alphabet;
  readonly labels: readonly Label[];
}

/** The rules read the lexicon's lower side with their own `side`. */
export function offersOf(lexicon: Fst, rules: RuleSet, side: Side): Offers {
  const flags = flagsAmong(lexicon.alphabet.symbols(), undefined).filter(
    (flag) => !rules.symbols.has(flag),
  );
  const classes = [...Array.from(rules.symbols, (symbol) => [symbol]), flags];
  const alphabet = commonRefinement([
    lexicon.alphabet,
    Alphabet.of(classes.filter((symbols) => symbols.length > 0)),
  ]);
  const fine = overAlphabet(lexicon, alphabet);
  const unseen = new Set([EPSILON, ...flags.map((flag) => alphabet.classOf(flag))]);
  const table = new LabelTable();

  const rewriting = (label: Label, symbol: string): PairChoice[] =>
    rules.lettersWith(symbol, side).map((letter) => {
      if (letter === OTHER_LETTER) return { letter, label: table.idOf(label), mayBeOutside: false };
      const pair = rules.pairs[letter];
      const written = pair[opposite(side)];
      const lower = written === "" ? EPSILON : alphabet.classOf(written);
      return {
        letter,
        label: table.id(label.upper, lower, label.weight),
        mayBeOutside: pair.upper === "",
      };
    });
  const choicesOfLabel = fine.labels.map((label): PairChoice[] => {
    if (label.lower >= FIRST_NAMED_CLASS && !unseen.has(label.lower))
      return rewriting(label, alphabet.oneIn(label.lower));
    const letter = unseen.has(label.lower) ? UNSEEN : OTHER_LETTER;
    return [
      {
        letter,
        label: table.idOf(label),
        mayBeOutside: side === "lower" && label.lower === EPSILON,
      },
    ];
  });
  const readingNothing = rewriting(SILENT, "");
  return { graph: fine.graph, choicesOfLabel, readingNothing, alphabet, labels: table.labels };
}
