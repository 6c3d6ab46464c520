/**
 * The heart of r-glc: `candidates - [rivals .o. preference].l`, as one subset construction. A state
 * is one of the candidates with the challenges that are open against it (`challenges.ts`), and is
 * dropped as soon as one of those is certain to win. It is made whole, or move by move.
 */
import { PairTable } from "../base/collections/interning.js";
import { arcCount, type Graph, GraphBuilder, NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { type ExplorableAcceptor, reduce } from "../fst/reduce/acceptor.js";
import { BEATEN, Challenges } from "./challenges.js";
import type { Contest } from "./contest.js";

/**
 * The candidates are a deterministic graph. Most states of a table are corridors: they are not final
 * and have one arc. A corridor is paired with the challenges after its arc, of which far fewer differ.
 */
export function unbeaten(candidates: Graph, contest: Contest): Graph {
  const { firstArc, label, target, finalWeight } = candidates;
  const challenges = new Challenges(contest);
  const states = new PairTable();
  const out = new GraphBuilder(candidates.stateCount, arcCount(candidates));
  const isCorridor = (candidate: number): boolean =>
    firstArc[candidate + 1] === firstArc[candidate] + 1 && finalWeight[candidate] === NOT_FINAL;
  const stateOf = (candidate: number, open: number): number => {
    if (open !== BEATEN && isCorridor(candidate))
      open = challenges.step(open, label[firstArc[candidate]], target[firstArc[candidate]]);
    return open === BEATEN ? NO_STATE : states.intern(candidate, open);
  };

  if (stateOf(0, challenges.start) === NO_STATE) out.endState(NOT_FINAL);
  for (let state = 0; state < states.size; state++) {
    const candidate = states.first(state);
    const open = states.second(state);
    const hasStepped = isCorridor(candidate);
    for (let arc = firstArc[candidate], end = firstArc[candidate + 1]; arc < end; arc++) {
      const after = hasStepped ? open : challenges.step(open, label[arc], target[arc]);
      const next = after === BEATEN ? NO_STATE : stateOf(target[arc], after);
      if (next !== NO_STATE) out.addArc(label[arc], next);
    }
    const isFinal = finalWeight[candidate] !== NOT_FINAL && !challenges.winsAtEnd(open);
    out.endState(isFinal ? 0 : NOT_FINAL);
  }
  states.recycle();
  return reduce(out.build());
}

/** The same, move by move. */
export class Unbeaten implements ExplorableAcceptor {
  private readonly challenges: Challenges;
  private readonly states = new PairTable();

  constructor(
    private readonly candidates: ExplorableAcceptor,
    contest: Contest,
  ) {
    // Only a few moves of each state will be made, so none gets a row.
    this.challenges = new Challenges(contest, 0);
    this.states.intern(0, this.challenges.start);
  }

  get size(): number {
    return this.states.size + this.candidates.size;
  }

  lettersFrom(state: number): ArrayLike<number> {
    return this.candidates.lettersFrom(this.states.first(state));
  }

  step(state: number, letter: number): number {
    const { states } = this;
    const open = states.second(state);
    const candidate =
      open === BEATEN ? NO_STATE : this.candidates.step(states.first(state), letter);
    const after = candidate === NO_STATE ? BEATEN : this.challenges.step(open, letter, candidate);
    return after === BEATEN ? NO_STATE : states.intern(candidate, after);
  }

  isFinal(state: number): boolean {
    const open = this.states.second(state);
    return (
      open !== BEATEN &&
      this.candidates.isFinal(this.states.first(state)) &&
      !this.challenges.winsAtEnd(open)
    );
  }
}
