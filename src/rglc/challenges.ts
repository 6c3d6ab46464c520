/**
 * `[rivals .o. preference].l`, determinised on demand: the strings that some rival beats.
 * A state is the set of challenges still open against the string read so far; a challenge is a
 * state of the rivals with a state of the preference. Where that is the state of indifference, and
 * the rivals have outlooks, it is an outlook instead.
 */
import { IntList } from "../base/collections/int-list.js";
import { PairTable, SetTable } from "../base/collections/interning.js";
import { MoveCache } from "../base/collections/move-cache.js";
import { EPSILON } from "../fst/core/alphabet.js";
import { NO_STATE } from "../fst/core/graph.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import type { Contest, Rivals } from "./contest.js";
import type { Outlooks } from "./outlooks.js";
import {
  classesInCandidates,
  type LetterClasses,
  type Preference,
  SAME_LETTER,
} from "./preference.js";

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
  private readonly candidateClasses: ReadonlySet<number>;
  private readonly rivals: Rivals;
  private readonly preference: Preference;
  private readonly letters: LetterClasses;
  /** For each state of the preference, whether it has won if the two strings go on alike. */
  private readonly decided: (boolean | undefined)[] = [];
  /** The challenges that each becomes on each letter, as lists that end in END. */
  private readonly successors = new IntList();
  private readonly successorMoves: MoveCache;
  private readonly prospects = new IntList();
  private readonly unclosed = new IntList();
  private isCertain = false;

  /** `maxDense` is as for `MoveCache`. */
  constructor({ rivals, preference, letters }: Contest, maxDense?: number) {
    this.rivals = rivals;
    this.preference = preference;
    this.letters = letters;
    this.candidateClasses = classesInCandidates(letters);
    this.columnOf = Int32Array.from(letters.columnOf);
    const columnCount = this.columnOf[this.columnOf.length - 1] + 1;
    this.moves = new MoveCache(columnCount, maxDense);
    this.successorMoves = new MoveCache(columnCount, maxDense);
    this.successors.push(END);
    this.lettersOfClass = preference.relation.alphabet.named.map(() => []);
    letters.classOf.forEach((id, letter) => {
      if (id !== EPSILON) this.lettersOfClass[id].push(letter);
    });
    this.sets.begin();
    this.add(this.intern(this.outlooksIn(0)?.of(0) ?? 0, 0));
    this.start = this.close();
  }

  /** The state after a letter, on which the string's candidate has gone to `candidate`. */
  step(state: number, letter: number, candidate: number): number {
    const cell = this.moves.cell(state, this.columnOf[letter]);
    let next = this.moves.get(cell);
    if (next === MoveCache.UNKNOWN) next = this.moves.set(cell, this.advance(state, letter));
    return next !== BEATEN && this.rivals.areCandidates && this.dooms(next, candidate)
      ? BEATEN
      : next;
  }

  /** Whether a string that ends here is beaten. */
  winsAtEnd(state: number): boolean {
    const { sets, challenges, preference } = this;
    for (let at = sets.start(state); at < sets.start(state + 1); at++) {
      const rival = challenges.first(sets.memberAt(at));
      const preferenceState = challenges.second(sets.memberAt(at));
      if (preference.isFinal(preferenceState) && this.rivalsIn(preferenceState).isFinal(rival))
        return true;
    }
    return false;
  }

  /** Whether some rival has won so far, and can end in every way that the candidate can. */
  private dooms(state: number, candidate: number): boolean {
    const { sets, challenges } = this;
    for (let at = sets.start(state); at < sets.start(state + 1); at++) {
      const rival = challenges.first(sets.memberAt(at));
      const preferenceState = challenges.second(sets.memberAt(at));
      if (!this.isDecided(preferenceState)) continue;
      const outlooks = this.outlooksIn(preferenceState);
      if (outlooks ? outlooks.includes(rival, outlooks.of(candidate)) : rival === candidate)
        return true;
    }
    return false;
  }

  private outlooksIn(preferenceState: number): Outlooks | undefined {
    const { outlooks } = this.rivals;
    return outlooks?.indifference.state === preferenceState ? outlooks : undefined;
  }

  private rivalsIn(preferenceState: number): Acceptor {
    return this.outlooksIn(preferenceState) ?? this.rivals;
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
    if (this.rivals.outlooks) this.dropNarrower(this.rivals.outlooks);
    return this.sets.intern();
  }

  /** An outlook that another includes can decide nothing that the other does not. */
  private dropNarrower(outlooks: Outlooks): void {
    const { sets, challenges } = this;
    const all = Array.from({ length: sets.pendingCount }, (_, at) => sets.member(sets.size, at));
    const settled = all.filter((one) => challenges.second(one) === outlooks.indifference.state);
    const narrower = settled.filter((one) =>
      settled.some(
        (other) =>
          other !== one && outlooks.includes(challenges.first(other), challenges.first(one)),
      ),
    );
    if (narrower.length === 0) return;
    sets.begin();
    for (const challenge of all) if (!narrower.includes(challenge)) sets.add(challenge);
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
    const { successors, letters } = this;
    const start = successors.length;
    const rival = this.challenges.first(challenge);
    const source = this.challenges.second(challenge);
    const rivals = this.rivalsIn(source);
    const moves = this.preference.movesOn(source, letters.classOf[worseLetter]);
    for (let index = 0; index < moves.length; index++) {
      const { better, differs, target } = moves[index];
      if (better === SAME_LETTER) this.list(rivals.step(rival, worseLetter), source, target);
      else if (better === EPSILON) this.list(rival, source, target);
      else {
        for (const letter of this.lettersOfClass[better]) {
          const isSame = letter === worseLetter && !letters.standsForSeveral(letter);
          if (!(differs && isSame)) this.list(rivals.step(rival, letter), source, target);
        }
      }
    }
    if (successors.length === start) return NO_SUCCESSORS;
    successors.push(END);
    return start;
  }

  /** The preference has gone from `source` to `target`, and the rival to `rival`. */
  private list(rival: number, source: number, target: number): void {
    if (rival === NO_STATE) return;
    const entered = source === target ? undefined : this.outlooksIn(target);
    this.successors.push(this.intern(entered ? entered.of(rival) : rival, target));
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
