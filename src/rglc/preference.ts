import { EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { NOT_FINAL } from "../fst/core/graph.js";
import { isCopy } from "../fst/core/labels.js";

/** In a move, stands for the very letter that the worse string has. */
export const SAME_LETTER = -1;

/** An arc of a preference, as it compares two strings. */
export interface Comparison {
  /** The class read from the better string: EPSILON for nothing, or SAME_LETTER. */
  readonly better: number;
  /** Whether the better string must not have the very symbol that the worse one has. */
  readonly differs: boolean;
  readonly target: number;
}

/** How a preference sees the letters of the candidates. */
export interface LetterClasses {
  /** For each letter, its class in the preference's alphabet; EPSILON for an unused number. */
  readonly classOf: readonly number[];
  /** Its column in a table of moves, in ascending order. Letters that no rival tells apart share one. */
  readonly columnOf: readonly number[];
  /** Whether a letter stands for more than one symbol. */
  standsForSeveral(letter: number): boolean;
  /** Whether a letter can occur in a candidate, and not only in a rival. */
  occursInCandidates(letter: number): boolean;
}

/** The state of a preference that has been decided, and then asks only that two strings go on alike. */
export interface Indifference {
  readonly state: number;
  /** The classes that may still differ, such as brackets. */
  readonly ignored: ReadonlySet<number>;
}

/** A preference relation, better string above worse, indexed by what the worse string reads. */
export class Preference {
  private readonly moves: (Comparison[][] | undefined)[] = [];

  constructor(readonly relation: Fst) {}

  /** For EPSILON, the moves in which only the better string advances. */
  movesOn(state: number, worseClass: number): readonly Comparison[] {
    return (this.moves[state] ??= this.index(state))[worseClass];
  }

  isFinal(state: number): boolean {
    return this.relation.graph.finalWeight[state] !== NOT_FINAL;
  }

  /** Whether from here every string over `classes` is related to itself. */
  acceptsAnyCopy(state: number, classes: Iterable<number>): boolean {
    const loops = (move: Comparison): boolean =>
      move.better === SAME_LETTER && move.target === state;
    return this.isFinal(state) && [...classes].every((id) => this.movesOn(state, id).some(loops));
  }

  /**
   * A state from which any two strings over `classes` are related if, and only if, they are the same
   * without the `ignored` classes.
   */
  indifference(classes: ReadonlySet<number>): Indifference | undefined {
    for (let state = 0; state < this.relation.graph.stateCount; state++) {
      const skipped = new Set(this.movesOn(state, EPSILON).map(({ better }) => better));
      const isIgnored = (id: number): boolean =>
        skipped.has(id) && this.movesOn(state, id).some(({ better }) => better === EPSILON);
      const ignored = new Set([...classes].filter(isIgnored));
      const fits = (worse: number): boolean =>
        this.movesOn(state, worse).every(
          ({ better, target }) =>
            target === state &&
            (better === SAME_LETTER ||
              [better, worse].every((id) => id === EPSILON || ignored.has(id))),
        );
      if (
        ignored.size > 0 &&
        this.acceptsAnyCopy(state, classes) &&
        [EPSILON, ...classes].every(fits)
      )
        return { state, ignored };
    }
    return undefined;
  }

  private index(state: number): Comparison[][] {
    const { alphabet, labels, graph } = this.relation;
    const moves = alphabet.named.map((): Comparison[] => []);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const label = labels[graph.label[arc]];
      const better = isCopy(label) ? SAME_LETTER : label.upper;
      moves[label.lower].push({ better, differs: label.differs, target: graph.target[arc] });
    }
    return moves;
  }
}

/** The classes of the letters that candidates can have. */
export function classesInCandidates(letters: LetterClasses): Set<number> {
  const { classOf } = letters;
  return new Set(
    classOf.filter((id, letter) => id !== EPSILON && letters.occursInCandidates(letter)),
  );
}
