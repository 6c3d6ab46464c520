import { PairTable } from "../base/collections/interning.js";
import { EPSILON } from "../fst/core/alphabet.js";
import { NO_STATE } from "../fst/core/graph.js";
import type { ExplorableAcceptor } from "../fst/reduce/acceptor.js";
import type { LeftContexts } from "./left-contexts.js";
import type { Letters } from "./letters.js";
import { KEPT, type RightContexts } from "./right-contexts.js";
import type { Stretches } from "./stretches.js";

const OUTSIDE = NO_STATE;

/**
 * The cuts in which every replacement is in context. A state is a position, the obligation that
 * earlier replacements left, and the stretch of the replacement under way, if any.
 */
export class LicensedCuts implements ExplorableAcceptor {
  private readonly surroundings = new PairTable();
  private readonly states = new PairTable();
  private readonly lettersOutside: readonly number[];
  private readonly lettersAtEnds: (readonly number[] | undefined)[] = [];

  constructor(
    private readonly letters: Letters,
    private readonly left: LeftContexts,
    private readonly right: RightContexts,
    private readonly centres: Stretches,
  ) {
    const opening = Array.from({ length: letters.bracketCount }, (_, bracket) =>
      letters.bracketLetter("open", bracket),
    );
    this.lettersOutside = [...letters.symbols, ...opening];
    this.state(0, KEPT, OUTSIDE);
  }

  get size(): number {
    return this.states.size;
  }

  lettersFrom(state: number): readonly number[] {
    const { centres } = this;
    const stretch = this.states.second(state);
    if (stretch === OUTSIDE) return this.lettersOutside;
    if (centres.close(stretch) === NO_STATE) return centres.lettersFrom(stretch);
    const closing = this.letters.bracketLetter("close", centres.bracketOf(stretch));
    return (this.lettersAtEnds[stretch] ??= [...centres.lettersFrom(stretch), closing]);
  }

  step(state: number, letter: number): number {
    const { letters, left, centres } = this;
    const position = this.surroundings.first(this.states.first(state));
    let obligation = this.surroundings.second(this.states.first(state));
    let stretch = this.states.second(state);
    if (letters.isBracket(letter)) return this.stepBracket(position, obligation, stretch, letter);

    if (stretch !== OUTSIDE) {
      stretch = centres.step(stretch, letter);
      if (stretch === NO_STATE) return NO_STATE;
    } else if (!letters.isSymbol(letter)) return NO_STATE;
    if (obligation !== KEPT) {
      // An output is of no use if the symbol that it goes on to read will break a promise.
      const ahead = letters.isSymbol(letter) ? EPSILON : letters.labelOf(letter).upper;
      if (this.right.stepObligation(obligation, ahead, EPSILON) === NO_STATE) return NO_STATE;
      const read = letters.isSymbol(letter) ? letter : EPSILON;
      obligation = this.right.stepObligation(obligation, read, left.written(position, letter));
      if (obligation === NO_STATE) return NO_STATE;
    }
    return this.state(left.step(position, letter), obligation, stretch);
  }

  isFinal(state: number): boolean {
    const obligation = this.surroundings.second(this.states.first(state));
    return this.states.second(state) === OUTSIDE && this.right.obligationHoldsAtEnd(obligation);
  }

  private stepBracket(
    position: number,
    obligation: number,
    stretch: number,
    letter: number,
  ): number {
    const { letters, centres } = this;
    if (stretch === OUTSIDE) {
      if (letters.roleOf(letter) !== "open") return NO_STATE;
      const opened = centres.open(position, letters.bracketOf(letter));
      return opened === NO_STATE ? NO_STATE : this.state(position, obligation, opened);
    }
    const promise = centres.close(stretch);
    const closing = letters.bracketLetter("close", centres.bracketOf(stretch));
    if (promise === NO_STATE || letter !== closing) return NO_STATE;
    const both = this.right.undertake(obligation, promise);
    return both === NO_STATE ? NO_STATE : this.state(position, both, OUTSIDE);
  }

  private state(position: number, obligation: number, stretch: number): number {
    return this.states.intern(this.surroundings.intern(position, obligation), stretch);
  }
}
