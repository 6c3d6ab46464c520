import { PairTable } from "../base/collections/interning.js";
import { arcCount, type Graph, GraphBuilder, NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { type Acceptor, reduce } from "../fst/reduce/acceptor.js";
import { BEATEN, Challenges, type LetterClasses, type Rivals } from "./challenges.js";
import type { Preference } from "./preference.js";
import { CandidateRivals } from "./outlooks.js";

/**
 * The heart of r-glc: `candidates - [rivals .o. preference].l`, as one subset construction. The
 * candidates are a deterministic graph, and their own rivals unless others are given. A state is
 * dropped as soon as a rival is certain to win.
 */
export function unbeaten(
  candidates: Graph,
  preference: Preference,
  letters: LetterClasses,
  rivals?: Rivals,
): Graph {
  const { firstArc, label, target, finalWeight } = candidates;
  const challenges = new Challenges(
    rivals ?? new CandidateRivals(candidates, preference, letters),
    preference,
    letters,
  );
  const pairs = new PairTable();
  const out = new GraphBuilder(candidates.stateCount, arcCount(candidates));
  if (challenges.start === BEATEN) out.endState(NOT_FINAL);
  else pairs.intern(0, challenges.start);

  const after = (open: number, arc: number): number => {
    const next = challenges.step(open, label[arc]);
    // A rival that has won so far, and can end in every way that the candidate can, wins.
    return next !== BEATEN && !rivals && challenges.isDecidedFor(next, target[arc]) ? BEATEN : next;
  };
  // A state with one way on is paired with the challenges after that arc, complemented. Far fewer
  // of those differ, and of a table's states most are of this kind.
  const addArc = (arc: number, open: number): void => {
    const state = target[arc];
    const isPassed =
      firstArc[state + 1] === firstArc[state] + 1 && finalWeight[state] === NOT_FINAL;
    const next = isPassed ? after(open, firstArc[state]) : open;
    if (next !== BEATEN) out.addArc(label[arc], pairs.intern(state, isPassed ? ~next : next));
  };
  for (let id = 0; id < pairs.size; id++) {
    const state = pairs.first(id);
    const open = pairs.second(id);
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      const next = open < 0 ? ~open : after(open, arc);
      if (next !== BEATEN) addArc(arc, next);
    }
    out.endState(finalWeight[state] === NOT_FINAL || challenges.winsAtEnd(open) ? NOT_FINAL : 0);
  }
  pairs.recycle();
  return reduce(out.build());
}

/** The same, move by move, for candidates that are not built. */
export class Unbeaten implements Acceptor {
  private readonly challenges: Challenges;
  private readonly pairs = new PairTable();

  constructor(
    private readonly candidates: Acceptor,
    preference: Preference,
    letters: LetterClasses,
    rivals: Rivals,
  ) {
    // Only a few moves of each state will be made, so none gets a row.
    this.challenges = new Challenges(rivals, preference, letters, 0);
    this.pairs.intern(0, this.challenges.start);
  }

  get size(): number {
    return this.pairs.size;
  }

  candidateOf(state: number): number {
    return this.pairs.first(state);
  }

  step(state: number, letter: number): number {
    const { pairs } = this;
    const open = pairs.second(state);
    const candidate = open === BEATEN ? NO_STATE : this.candidates.step(pairs.first(state), letter);
    const next = candidate === NO_STATE ? BEATEN : this.challenges.step(open, letter);
    return next === BEATEN ? NO_STATE : pairs.intern(candidate, next);
  }

  isFinal(state: number): boolean {
    const open = this.pairs.second(state);
    return (
      open !== BEATEN &&
      this.candidates.isFinal(this.candidateOf(state)) &&
      !this.challenges.winsAtEnd(open)
    );
  }
}
