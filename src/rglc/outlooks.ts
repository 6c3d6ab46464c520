/**
 * Once a preference between two candidates has been decided, it often asks only that they go on alike
 * but for some letters, such as brackets. All that then matters about a rival is its outlook: the
 * strings that it can go on with, those letters left out. Far fewer outlooks differ than states do,
 * and one that includes another makes it redundant. They cost one subset construction.
 */
import { PairTable } from "../base/collections/interning.js";
import {
  EPSILON_LABEL,
  follow,
  type Graph,
  NO_STATE,
  NOT_FINAL,
  relabel,
} from "../fst/core/graph.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import { determinize } from "../fst/reduce/determinize.js";
import { firstEquivalents } from "../fst/reduce/minimize.js";
import {
  classesInCandidates,
  type Indifference,
  type LetterClasses,
  type Preference,
} from "./preference.js";

/** Nothing if the preference never becomes indifferent. */
export function outlooksOf(
  candidates: Graph,
  preference: Preference,
  letters: LetterClasses,
): Outlooks | undefined {
  const indifference = preference.indifference(classesInCandidates(letters));
  return indifference && new Outlooks(candidates, letters, indifference);
}

/** An acceptor whose states are outlooks. Those with the same strings are one state. */
export class Outlooks implements Acceptor {
  private readonly graph: Graph;
  /** For each state of the graph, the one that stands for it. */
  private readonly standIn: Int32Array;
  private readonly compared = new PairTable();
  private readonly verdicts: (boolean | undefined)[] = [];

  constructor(
    candidates: Graph,
    { classOf }: LetterClasses,
    readonly indifference: Indifference,
  ) {
    const seen = classOf.map((id, letter) => [
      indifference.ignored.has(id) ? EPSILON_LABEL : letter,
    ]);
    this.graph = determinize(relabel(candidates, seen), classOf.length, candidates.stateCount);
    this.standIn = firstEquivalents(this.graph);
  }

  of(candidate: number): number {
    return this.standIn[candidate];
  }

  step(outlook: number, letter: number): number {
    const next = follow(this.graph, outlook, letter);
    return next === NO_STATE ? NO_STATE : this.standIn[next];
  }

  isFinal(outlook: number): boolean {
    return this.graph.finalWeight[outlook] !== NOT_FINAL;
  }

  /** Whether `wide` has every string of `narrow`. It walks both, and keeps what it finds out. */
  includes(wide: number, narrow: number): boolean {
    const { compared, verdicts, standIn } = this;
    const { firstArc, label, target } = this.graph;
    const asked = compared.intern(wide, narrow);
    if (verdicts[asked] !== undefined) return verdicts[asked];
    const reached = new Set([asked]);
    for (const pair of reached) {
      const [a, b] = [compared.first(pair), compared.second(pair)];
      if (a === b || verdicts[pair]) continue;
      if (verdicts[pair] === false || a === NO_STATE || (this.isFinal(b) && !this.isFinal(a)))
        return (verdicts[asked] = false);
      for (let arc = firstArc[b]; arc < firstArc[b + 1]; arc++)
        reached.add(compared.intern(this.step(a, label[arc]), standIn[target[arc]]));
    }
    for (const pair of reached) verdicts[pair] = true;
    return true;
  }
}
