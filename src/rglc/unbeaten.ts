import type { ExplorableAcceptor } from "../fst/acceptor.js";
import type { Fst } from "../fst/fst.js";
import { NO_STATE } from "../fst/graph.js";
import { PairTable } from "../fst/interning.js";
import { BEATEN, Challenges, type LetterClasses, type Rivals } from "./challenges.js";
import { Preference } from "./preference.js";

/**
 * The heart of r-glc: `candidates - [rivals .o. preference].l`, as one lazy construction. The
 * rivals are the candidates themselves unless others are given. A state is dropped as soon as a
 * rival is certain to win.
 */
export class Unbeaten implements ExplorableAcceptor {
  private readonly challenges: Challenges;
  private readonly states = new PairTable();

  constructor(
    private readonly candidates: ExplorableAcceptor,
    preference: Fst,
    letters: LetterClasses,
    private readonly rivals: Rivals = candidates,
  ) {
    this.challenges = new Challenges(rivals, Preference.of(preference), letters);
    this.states.intern(0, this.challenges.start);
  }

  lettersFrom(state: number): ArrayLike<number> {
    return this.candidates.lettersFrom(this.states.first(state));
  }

  step(state: number, letter: number): number {
    const { states, challenges, candidates } = this;
    if (states.second(state) === BEATEN) return NO_STATE;
    const open = challenges.step(states.second(state), letter);
    if (open === BEATEN) return NO_STATE;
    const next = candidates.step(states.first(state), letter);
    if (next === NO_STATE) return NO_STATE;
    // A rival in the candidate's own state can end in every way that the candidate can.
    if (this.rivals === candidates && challenges.isDecidedFor(open, next)) return NO_STATE;
    return states.intern(next, open);
  }

  isFinal(state: number): boolean {
    const open = this.states.second(state);
    if (open === BEATEN || !this.candidates.isFinal(this.states.first(state))) return false;
    return !this.challenges.winsAtEnd(open);
  }
}
