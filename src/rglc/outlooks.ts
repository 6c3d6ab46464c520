/**
 * Candidates as each other's rivals. Once a preference has been decided, it often asks only that the
 * two go on alike but for some letters, such as brackets. All that then matters about a rival is its
 * outlook: the strings that it can go on with, those letters left out. Far fewer outlooks differ than
 * states do, and one that holds another makes it redundant.
 */
import { PairTable } from "../base/collections/interning.js";
import { EPSILON } from "../fst/core/alphabet.js";
import {
  EPSILON_LABEL,
  follow,
  type Graph,
  GraphBuilder,
  NO_STATE,
  NOT_FINAL,
} from "../fst/core/graph.js";
import { determinize } from "../fst/reduce/determinize.js";
import { minimize } from "../fst/reduce/minimize.js";
import type { LetterClasses, Rivals } from "./challenges.js";
import type { Preference } from "./preference.js";

/** A rival is a state of the candidates, or an outlook, which is numbered on from those. */
export class CandidateRivals implements Rivals {
  private readonly settled: ReturnType<Preference["indifference"]>;
  private outlookGraph: Graph | undefined;
  private readonly compared = new PairTable();
  private readonly verdicts: (boolean | undefined)[] = [];

  constructor(
    private readonly candidates: Graph,
    preference: Preference,
    private readonly letters: LetterClasses,
  ) {
    const classes = letters.classOf.filter(
      (id, letter) => id !== EPSILON && letters.occursInCandidates(letter),
    );
    this.settled = preference.indifference(new Set(classes));
  }

  step(rival: number, letter: number): number {
    const { stateCount } = this.candidates;
    if (rival < stateCount) return follow(this.candidates, rival, letter);
    const next = follow(this.outlooks, rival - stateCount, letter);
    return next === NO_STATE ? NO_STATE : stateCount + next;
  }

  isFinal(rival: number): boolean {
    const { stateCount } = this.candidates;
    const weight =
      rival < stateCount
        ? this.candidates.finalWeight[rival]
        : this.outlooks.finalWeight[rival - stateCount];
    return weight !== NOT_FINAL;
  }

  seenFrom(rival: number, preferenceState: number): number {
    const isReplaced =
      preferenceState === this.settled?.state && rival < this.candidates.stateCount;
    return isReplaced ? this.candidates.stateCount + this.outlookOf(rival) : rival;
  }

  /** Whether `rival` can go on in every way that `other` can, as far as is easily told. */
  covers(rival: number, other: number): boolean {
    const { stateCount } = this.candidates;
    if (rival < stateCount) return rival === other;
    return this.includes(
      rival - stateCount,
      other < stateCount ? this.outlookOf(other) : other - stateCount,
    );
  }

  private outlookOf(state: number): number {
    return follow(this.outlooks, 0, this.letters.classOf.length + state);
  }

  /** Its start has an arc to the outlook of each state, on a letter past the real ones. */
  private get outlooks(): Graph {
    if (this.outlookGraph) return this.outlookGraph;
    const { stateCount, firstArc, label, target, finalWeight } = this.candidates;
    const { classOf } = this.letters;
    const out = new GraphBuilder();
    for (let state = 0; state < stateCount; state++) out.addArc(classOf.length + state, state + 1);
    out.endState(NOT_FINAL);
    for (let state = 0; state < stateCount; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
        out.addArc(
          this.settled?.ignored.has(classOf[label[arc]]) ? EPSILON_LABEL : label[arc],
          target[arc] + 1,
        );
      out.endState(finalWeight[state] === NOT_FINAL ? NOT_FINAL : 0);
    }
    return (this.outlookGraph = minimize(determinize(out.build(), classOf.length + stateCount)));
  }

  private includes(wide: number, narrow: number): boolean {
    const { compared, verdicts } = this;
    const { firstArc, label, target, finalWeight } = this.outlooks;
    const asked = compared.intern(wide, narrow);
    if (verdicts[asked] !== undefined) return verdicts[asked];
    const reached = new Set([asked]);
    for (const pair of reached) {
      const [a, b] = [compared.first(pair), compared.second(pair)];
      if (a === b || verdicts[pair]) continue;
      if (verdicts[pair] === false || a === NO_STATE || finalWeight[a] > finalWeight[b])
        return (verdicts[asked] = false);
      for (let arc = firstArc[b]; arc < firstArc[b + 1]; arc++)
        reached.add(compared.intern(follow(this.outlooks, a, label[arc]), target[arc]));
    }
    for (const pair of reached) verdicts[pair] = true;
    return true;
  }
}
