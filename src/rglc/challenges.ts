/**
 * `[rivals .o. preference].l`, determinised on demand: the strings that some rival beats.
 * A state is the set of challenges still open against the string read so far; a challenge is a
 * state of the rivals with a state of the preference.
 */
import type { Acceptor } from "../fst/acceptor.js";
import { EPSILON } from "../fst/alphabet.js";
import { NO_STATE } from "../fst/graph.js";
import { MoveCache, PairTable, SetTable } from "../fst/interning.js";
import { type Move, type Preference, SAME_LETTER } from "./preference.js";

export interface Rivals extends Acceptor {
  /** Whether every way in which a candidate can go on is open to the rival too. */
  acceptsAnyRest?(state: number): boolean;
}

/** How a preference sees the letters of the candidates. */
export interface LetterClasses {
  /** For each letter, its class in the preference's alphabet; EPSILON for an unused number. */
  readonly classOf: readonly number[];
  /** Whether a letter stands for more than one symbol. */
  standsForSeveral(letter: number): boolean;
  /** Whether a letter can occur in a candidate, and not only in a rival. */
  occursInCandidates(letter: number): boolean;
}

/** The state in which the string is beaten however it goes on. */
export const BEATEN = NO_STATE;

export class Challenges {
  readonly start: number;
  private readonly challenges = new PairTable();
  private readonly sets = new SetTable();
  private readonly moves: MoveCache;
  private readonly lettersOfClass: number[][];
  private readonly candidateClasses = new Set<number>();
  /** For each state of the preference, whether it has won if the two strings go on alike. */
  private readonly decided: (boolean | undefined)[] = [];
  private readonly unclosed: number[] = [];
  private isCertain = false;

  constructor(
    private readonly rivals: Rivals,
    private readonly preference: Preference,
    private readonly letters: LetterClasses,
  ) {
    this.moves = new MoveCache(letters.classOf.length);
    this.lettersOfClass = preference.relation.alphabet.members.map(() => []);
    letters.classOf.forEach((id, letter) => {
      if (id === EPSILON) return;
      this.lettersOfClass[id].push(letter);
      if (letters.occursInCandidates(letter)) this.candidateClasses.add(id);
    });
    this.sets.begin();
    this.add(0, 0);
    this.start = this.close();
  }

  step(state: number, letter: number): number {
    const cell = this.moves.cell(state, letter);
    const known = this.moves.get(cell);
    return known === MoveCache.UNKNOWN ? this.moves.set(cell, this.advance(state, letter)) : known;
  }

  /** Whether a string that ends here is beaten. */
  winsAtEnd(state: number): boolean {
    const { sets, challenges } = this;
    for (let at = sets.start(state); at < sets.start(state + 1); at++) {
      const challenge = sets.memberAt(at);
      const preferred = this.preference.isFinal(challenges.second(challenge));
      if (preferred && this.rivals.isFinal(challenges.first(challenge))) return true;
    }
    return false;
  }

  /** Whether a rival in `rivalState` would win by going on as the string does. */
  isDecidedFor(state: number, rivalState: number): boolean {
    const { sets, challenges } = this;
    for (let at = sets.start(state); at < sets.start(state + 1); at++) {
      const challenge = sets.memberAt(at);
      if (challenges.first(challenge) !== rivalState) continue;
      if (this.isDecided(challenges.second(challenge))) return true;
    }
    return false;
  }

  private advance(state: number, letter: number): number {
    const { sets, challenges, preference } = this;
    const worseClass = this.letters.classOf[letter];
    sets.begin();
    for (let at = sets.start(state), end = sets.start(state + 1); at < end; at++) {
      const challenge = sets.memberAt(at);
      const moves = preference.movesOn(challenges.second(challenge), worseClass);
      for (let index = 0; index < moves.length; index++) {
        this.take(moves[index], challenges.first(challenge), letter);
      }
    }
    return this.close();
  }

  private take(move: Move, rival: number, worseLetter: number): void {
    const { better, target } = move;
    if (better === SAME_LETTER) return this.add(this.rivals.step(rival, worseLetter), target);
    if (better === EPSILON) return this.add(rival, target);
    const choices = this.lettersOfClass[better];
    for (let index = 0; index < choices.length; index++) {
      const letter = choices[index];
      if (move.differs && letter === worseLetter && !this.letters.standsForSeveral(letter))
        continue;
      this.add(this.rivals.step(rival, letter), target);
    }
  }

  private add(rival: number, preferenceState: number): void {
    if (rival === NO_STATE) return;
    const challenge = this.challenges.intern(rival, preferenceState);
    if (!this.sets.add(challenge)) return;
    if (this.preference.freeMoves(preferenceState).length > 0) this.unclosed.push(challenge);
    if (this.isDecided(preferenceState) && this.rivals.acceptsAnyRest?.(rival))
      this.isCertain = true;
  }

  /** Lets the rivals run ahead where the preference allows, and interns the set. */
  private close(): number {
    const { challenges, unclosed } = this;
    for (let next = unclosed.pop(); next !== undefined; next = unclosed.pop()) {
      const moves = this.preference.freeMoves(challenges.second(next));
      for (let index = 0; index < moves.length; index++) {
        this.take(moves[index], challenges.first(next), EPSILON);
      }
    }
    const { isCertain } = this;
    this.isCertain = false;
    return isCertain ? BEATEN : this.sets.intern();
  }

  private isDecided(preferenceState: number): boolean {
    return (this.decided[preferenceState] ??= this.preference.acceptsAnyCopy(
      preferenceState,
      this.candidateClasses,
    ));
  }
}
