/**
 * `[rivals .o. preference].l`, determinised on demand: the strings that some rival beats.
 * A state is the set of challenges still open against the string read so far; a challenge is a
 * state of the rivals with a state of the preference.
 */
import { IntList } from "../base/collections/int-list.js";
import { PairTable, SetTable } from "../base/collections/interning.js";
import { MoveCache } from "../base/collections/move-cache.js";
import { EPSILON } from "../fst/core/alphabet.js";
import { NO_STATE } from "../fst/core/graph.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import { type Preference, SAME_LETTER } from "./preference.js";

export interface Rivals extends Acceptor {
  /** Whether every way in which a candidate can go on is open to the rival too. */
  acceptsAnyRest?(state: number): boolean;
  /** A rival that is as good as `state` to a preference in the given state. */
  seenFrom?(state: number, preferenceState: number): number;
  /** Whether a rival can go on in every way that another can. */
  covers?(state: number, other: number): boolean;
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

/** The state in which the string is beaten however it goes on. */
export const BEATEN = NO_STATE;

/** What a challenge does next: wait for a letter, let its rival run ahead, or win whatever comes. */
const [WAITS, RUNS_AHEAD, CERTAIN] = [0, 1, 2];
const END = -1;
const NO_SUCCESSORS = 0;

export class Challenges {
  readonly start: number;
  private readonly challenges = new PairTable();
  private readonly sets = new SetTable();
  private readonly columnOf: Int32Array;
  private readonly moves: MoveCache;
  private readonly lettersOfClass: number[][];
  private readonly candidateClasses = new Set<number>();
  /** For each state of the preference, whether it has won if the two strings go on alike. */
  private readonly decided: (boolean | undefined)[] = [];
  /** The challenges that each becomes on each letter, as lists that end in END. */
  private readonly successors = new IntList();
  private readonly successorMoves: MoveCache;
  private readonly prospects = new IntList();
  private readonly unclosed = new IntList();
  private isCertain = false;

  constructor(
    private readonly rivals: Rivals,
    private readonly preference: Preference,
    private readonly letters: LetterClasses,
    maxDense?: number,
  ) {
    this.columnOf = Int32Array.from(letters.columnOf);
    const columnCount = this.columnOf[this.columnOf.length - 1] + 1;
    this.moves = new MoveCache(columnCount, maxDense);
    this.successorMoves = new MoveCache(columnCount, maxDense);
    this.successors.push(END);
    this.lettersOfClass = preference.relation.alphabet.members.map(() => []);
    letters.classOf.forEach((id, letter) => {
      if (id === EPSILON) return;
      this.lettersOfClass[id].push(letter);
      if (letters.occursInCandidates(letter)) this.candidateClasses.add(id);
    });
    this.sets.begin();
    this.add(this.intern(0, 0));
    this.start = this.close();
  }

  step(state: number, letter: number): number {
    const cell = this.moves.cell(state, this.columnOf[letter]);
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
      if (!this.isDecided(challenges.second(challenge))) continue;
      if (this.rivals.covers?.(challenges.first(challenge), rivalState)) return true;
    }
    return false;
  }

  private advance(state: number, letter: number): number {
    const { sets } = this;
    sets.begin();
    for (let at = sets.start(state), end = sets.start(state + 1); at < end; at++) {
      this.addSuccessors(sets.memberAt(at), letter);
    }
    return this.close();
  }

  /** Lets the rivals run ahead where the preference allows, and interns the set. */
  private close(): number {
    const { unclosed } = this;
    while (unclosed.length > 0 && !this.isCertain) this.addSuccessors(unclosed.pop(), EPSILON);
    const { isCertain } = this;
    this.isCertain = false;
    unclosed.length = 0;
    if (isCertain) return BEATEN;
    if (this.rivals.covers) this.dropCovered();
    return this.sets.intern();
  }

  /** Of two rivals at one state of the preference, one that the other covers can decide nothing. */
  private dropCovered(): void {
    const { sets, challenges, rivals } = this;
    const covers = (one: number, other: number): boolean =>
      challenges.second(one) === challenges.second(other) &&
      !!rivals.covers?.(challenges.first(one), challenges.first(other));
    const all = Array.from({ length: sets.pendingCount }, (_, at) => sets.member(sets.size, at));
    const decided = all.filter((challenge) => this.isDecided(challenges.second(challenge)));
    const covered = decided.filter((one) =>
      decided.some((other) => other !== one && covers(other, one)),
    );
    if (covered.length === 0) return;
    sets.begin();
    for (const challenge of all) if (!covered.includes(challenge)) sets.add(challenge);
  }

  /** With EPSILON for the letter, only the rival moves. */
  private addSuccessors(challenge: number, letter: number): void {
    const cell = this.successorMoves.cell(challenge, this.columnOf[letter]);
    let at = this.successorMoves.get(cell);
    if (at === MoveCache.UNKNOWN)
      at = this.successorMoves.set(cell, this.listSuccessors(challenge, letter));
    for (const { data } = this.successors; data[at] !== END; at++) this.add(data[at]);
  }

  private add(challenge: number): void {
    if (!this.sets.add(challenge)) return;
    const prospect = this.prospects.data[challenge];
    if (prospect === CERTAIN) this.isCertain = true;
    else if (prospect === RUNS_AHEAD) this.unclosed.push(challenge);
  }

  private listSuccessors(challenge: number, worseLetter: number): number {
    const { successors, rivals, letters } = this;
    const start = successors.length;
    const rival = this.challenges.first(challenge);
    const moves = this.preference.movesOn(
      this.challenges.second(challenge),
      letters.classOf[worseLetter],
    );
    for (let index = 0; index < moves.length; index++) {
      const { better, differs, target } = moves[index];
      if (better === SAME_LETTER) this.list(rivals.step(rival, worseLetter), target);
      else if (better === EPSILON) this.list(rival, target);
      else {
        for (const letter of this.lettersOfClass[better]) {
          const isSame = letter === worseLetter && !letters.standsForSeveral(letter);
          if (!(differs && isSame)) this.list(rivals.step(rival, letter), target);
        }
      }
    }
    if (successors.length === start) return NO_SUCCESSORS;
    successors.push(END);
    return start;
  }

  private list(rival: number, preferenceState: number): void {
    if (rival === NO_STATE) return;
    const seen = this.rivals.seenFrom?.(rival, preferenceState) ?? rival;
    this.successors.push(this.intern(seen, preferenceState));
  }

  private intern(rival: number, preferenceState: number): number {
    const challenge = this.challenges.intern(rival, preferenceState);
    if (challenge < this.prospects.length) return challenge;
    if (this.isDecided(preferenceState) && this.rivals.acceptsAnyRest?.(rival))
      this.prospects.push(CERTAIN);
    else
      this.prospects.push(
        this.preference.movesOn(preferenceState, EPSILON).length > 0 ? RUNS_AHEAD : WAITS,
      );
    return challenge;
  }

  private isDecided(preferenceState: number): boolean {
    return (this.decided[preferenceState] ??= this.preference.acceptsAnyCopy(
      preferenceState,
      this.candidateClasses,
    ));
  }
}
