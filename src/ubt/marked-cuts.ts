import { PairTable } from "../base/collections/interning.js";
import { EPSILON } from "../fst/core/alphabet.js";
import { NO_STATE } from "../fst/core/graph.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import type { LeftContexts } from "./left-contexts.js";
import type { Letters } from "./letters.js";
import { KEPT, type RightContexts } from "./right-contexts.js";
import type { Stretches } from "./stretches.js";

/** The second half of a state: odd for a stretch being read, even for the promise it left. */
const reading = (stretch: number): number => (stretch === NO_STATE ? NO_STATE : 2 * stretch + 1);
const promising = (promise: number): number => (promise === NO_STATE ? NO_STATE : 2 * promise);
const UNMARKED = promising(KEPT);

/**
 * The paper's second pair of brackets: cuts with ⟦ ⟧ around a match, which is in context in that
 * very cut and may overlap replacements. Marks change no piece, so a marked cut is licensed
 * exactly when the plain one is, and that is not checked a second time here.
 */
export class MarkedCuts implements Acceptor {
  private readonly states = new PairTable();

  constructor(
    private readonly letters: Letters,
    private readonly left: LeftContexts,
    private readonly right: RightContexts,
    private readonly matches: Stretches,
  ) {
    this.states.intern(0, UNMARKED);
  }

  get size(): number {
    return this.states.size;
  }

  step(state: number, letter: number): number {
    const { letters, left } = this;
    const position = this.states.first(state);
    let mark = this.states.second(state);
    if (letters.isBracket(letter)) {
      const role = letters.roleOf(letter);
      if (role === "open" || role === "close") return state;
      if (role === "closeRival")
        mark = mark & 1 ? promising(this.matches.close(mark >> 1)) : NO_STATE;
      else if (mark !== UNMARKED) return NO_STATE;
      else mark = reading(this.matches.open(position, letters.bracketOf(letter)));
      return mark === NO_STATE ? NO_STATE : this.states.intern(position, mark);
    }
    const read = letters.isSymbol(letter) ? letter : EPSILON;
    if (mark & 1) {
      if (read !== EPSILON) mark = reading(this.matches.step(mark >> 1, read));
    } else if (mark !== UNMARKED) {
      mark = promising(this.right.stepPromise(mark >> 1, read, left.written(position, letter)));
    }
    return mark === NO_STATE ? NO_STATE : this.states.intern(left.step(position, letter), mark);
  }

  isFinal(state: number): boolean {
    const mark = this.states.second(state);
    return (mark & 1) === 0 && this.right.promiseHoldsAtEnd(mark >> 1);
  }

  /** Whether nothing that follows, short of another mark, can be refused. */
  acceptsAnyRest(state: number): boolean {
    return this.states.second(state) === UNMARKED;
  }
}
