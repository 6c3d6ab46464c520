import { MultiMap } from "mnemonist";
import { EPSILON } from "../fst/core/alphabet.js";
import type { Explorer } from "../fst/core/explorer.js";
import { NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import type { Label, Side } from "../fst/core/labels.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import { Unbeaten } from "../rglc/unbeaten.js";
import { LicensedCuts } from "./cuts.js";
import type { Ubt } from "./ubt.js";
import { passesOf } from "../rules/passes.js";
import type { Plan } from "../rules/plan.js";

/** A state with so few letters is searched, and one with more gets an index. */
const FEW_LETTERS = 8;
/** About what the tables behind one state hold. */
const CELLS_PER_STATE = 24;

/** The cuts that no constraint removes, as a transducer. */
export class Winners implements Explorer {
  private readonly licensed: LicensedCuts;
  /** Each takes the one before it for its candidates. */
  private readonly stages: Unbeaten[] = [];
  private readonly winners: Acceptor;
  private readonly reads: Int32Array;
  private readonly indexes = new Map<number, MultiMap<number, number>>();

  constructor(
    plan: Plan,
    private readonly ubt: Ubt,
    private readonly labels: readonly Label[],
    private readonly labelOf: Int32Array,
    side: Side,
  ) {
    const { licensed, marked } = ubt.freshAutomata();
    let cuts: Acceptor = (this.licensed = licensed);
    for (const { preference, letters, comparesCuts } of passesOf(plan.steps, ubt)) {
      for (const rivals of comparesCuts ? [cuts] : marked)
        this.stages.push((cuts = new Unbeaten(cuts, preference, letters, rivals)));
    }
    this.winners = cuts;
    this.reads = labelOf.map((id) => labels[id][side]);
  }

  get footprint(): number {
    return (
      CELLS_PER_STATE * this.stages.reduce((sum, stage) => sum + stage.size, this.licensed.size)
    );
  }

  finalWeight(state: number): number {
    return this.winners.isFinal(state) ? 0 : NOT_FINAL;
  }

  read(
    state: number,
    symbolClass: number,
    visit: (label: number, target: number) => void,
  ): undefined {
    const { winners, reads, labelOf, labels, stages } = this;
    let cut = state;
    for (let at = stages.length - 1; at >= 0; at--) cut = stages[at].candidateOf(cut);
    const letters = this.lettersFrom(cut, symbolClass);
    for (let at = 0; at < letters.length; at++) {
      const letter = letters[at];
      if (reads[letter] !== symbolClass) continue;
      let target = winners.step(state, letter);
      // An output comes before the symbol that its label reads.
      const { upper } = labels[labelOf[letter]];
      if (target !== NO_STATE && upper !== EPSILON && !this.ubt.letters.isSymbol(letter))
        target = winners.step(target, upper);
      if (target !== NO_STATE) visit(labelOf[letter], target);
    }
  }

  /** At least those that read the class. */
  private lettersFrom(cut: number, symbolClass: number): readonly number[] {
    let index = this.indexes.get(cut);
    if (!index) {
      const letters = this.licensed.lettersFrom(cut);
      if (letters.length <= FEW_LETTERS) return letters;
      this.indexes.set(cut, (index = new MultiMap<number, number>()));
      for (const letter of letters) index.set(this.reads[letter], letter);
    }
    return index.get(symbolClass) ?? [];
  }
}
