import { MultiMap } from "mnemonist";
import { EPSILON } from "../fst/core/alphabet.js";
import type { Explorer } from "../fst/core/explorer.js";
import { NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import type { Side } from "../fst/core/labels.js";
import type { ExplorableAcceptor } from "../fst/reduce/acceptor.js";
import type { LetterLabels } from "./unbracket.js";

/** A state with so few letters is searched, and one with more gets an index. */
const FEW_LETTERS = 8;
/** About what the tables behind one state hold. */
const CELLS_PER_STATE = 24;

/** What `unbracket` makes of cuts, arc by arc, as it is read from one side. */
export class Unbracketed implements Explorer {
  /** The class that each letter's label reads. */
  private readonly reads: Int32Array;
  private readonly indexes = new Map<ArrayLike<number>, MultiMap<number, number>>();

  constructor(
    private readonly cuts: ExplorableAcceptor,
    private readonly letterLabels: LetterLabels,
    side: Side,
  ) {
    const { labels, labelOf } = letterLabels;
    this.reads = labelOf.map((id) => labels[id][side]);
  }

  get footprint(): number {
    return CELLS_PER_STATE * this.cuts.size;
  }

  finalWeight(state: number): number {
    return this.cuts.isFinal(state) ? 0 : NOT_FINAL;
  }

  read(
    state: number,
    symbolClass: number,
    visit: (label: number, target: number) => void,
  ): undefined {
    const { cuts, reads } = this;
    const { labelOf, symbolAfter } = this.letterLabels;
    const letters = this.lettersFrom(state, symbolClass);
    for (let at = 0; at < letters.length; at++) {
      const letter = letters[at];
      if (reads[letter] !== symbolClass) continue;
      let target = cuts.step(state, letter);
      if (target !== NO_STATE && symbolAfter[letter] !== EPSILON)
        target = cuts.step(target, symbolAfter[letter]);
      if (target !== NO_STATE) visit(labelOf[letter], target);
    }
  }

  /** At least those that read the class. */
  private lettersFrom(state: number, symbolClass: number): ArrayLike<number> {
    const letters = this.cuts.lettersFrom(state);
    if (letters.length <= FEW_LETTERS) return letters;
    let index = this.indexes.get(letters);
    if (!index) {
      this.indexes.set(letters, (index = new MultiMap<number, number>()));
      for (const letter of Array.from(letters)) index.set(this.reads[letter], letter);
    }
    return index.get(symbolClass) ?? [];
  }
}
