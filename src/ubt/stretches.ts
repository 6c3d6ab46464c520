/**
 * Reads the stretch between two brackets for all rules at once. A state, called a stretch, is a
 * set of readings: a state in one group's automaton, with the promise that this group's contexts
 * would make, given the left contexts that held at the opening bracket.
 */
import { PairTable, SetTable } from "../base/collections/interning.js";
import { NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { LabelSet } from "../fst/core/label-set.js";
import type { Forest } from "./forest.js";
import type { LeftContexts } from "./left-contexts.js";
import type { RightContexts } from "./right-contexts.js";

/** What the contexts know of a group of rules. */
export interface GroupContexts {
  readonly bracket: number;
  /** Indexes into the left and right contexts. */
  readonly contexts: readonly number[];
}

/** A stretch's moves, worked out on its first use. */
interface Branches {
  readonly letters: number[];
  readonly targets: number[];
  /** What closing the stretch here would promise, or NO_STATE if it cannot close. */
  readonly promise: number;
}

export class Stretches {
  private readonly readings = new PairTable();
  private readonly sets = new SetTable();
  private readonly bracketOfStretch: number[] = [];
  private readonly moves: (Branches | undefined)[] = [];
  private readonly openings: (number | undefined)[][];
  private readonly letterSet: LabelSet;
  private readonly readingsAfter: number[][] = [];

  constructor(
    private readonly forest: Forest,
    private readonly groups: readonly GroupContexts[],
    private readonly left: LeftContexts,
    private readonly right: RightContexts,
    letterCount: number,
  ) {
    this.openings = groups.map(() => []);
    this.letterSet = new LabelSet(letterCount);
  }

  /** The stretch that `bracket` opens at a position, or NO_STATE if no left context holds. */
  open(position: number, bracket: number): number {
    const known = this.openings[bracket][position];
    if (known !== undefined) return known;
    const holding = this.left.holdingAt(position);
    const readings: number[] = [];
    this.groups.forEach((group, index) => {
      if (group.bracket !== bracket) return;
      const contexts = group.contexts.filter((context) => holding[context]);
      if (contexts.length === 0) return;
      readings.push(this.readings.intern(this.forest.roots[index], this.right.promiseOf(contexts)));
    });
    return (this.openings[bracket][position] = this.intern(readings, bracket));
  }

  step(stretch: number, letter: number): number {
    const { letters, targets } = this.movesOf(stretch);
    let low = 0;
    for (let high = letters.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (letters[middle] < letter) low = middle + 1;
      else high = middle;
    }
    return low < letters.length && letters[low] === letter ? targets[low] : NO_STATE;
  }

  lettersFrom(stretch: number): readonly number[] {
    return this.movesOf(stretch).letters;
  }

  /** The promise made by closing the stretch here, or NO_STATE if it is not complete. */
  close(stretch: number): number {
    return this.movesOf(stretch).promise;
  }

  bracketOf(stretch: number): number {
    return this.bracketOfStretch[stretch];
  }

  private movesOf(stretch: number): Branches {
    return this.moves[stretch] ?? this.expand(stretch);
  }

  private expand(stretch: number): Branches {
    const { firstArc, label, target, finalWeight } = this.forest.graph;
    const { sets, readings, letterSet, readingsAfter } = this;
    let promise = NO_STATE;
    for (let at = sets.start(stretch); at < sets.start(stretch + 1); at++) {
      const state = readings.first(sets.memberAt(at));
      const promised = readings.second(sets.memberAt(at));
      if (finalWeight[state] !== NOT_FINAL) promise = this.right.either(promise, promised);
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        if (letterSet.add(label[arc])) readingsAfter[label[arc]] = [];
        readingsAfter[label[arc]].push(readings.intern(target[arc], promised));
      }
    }
    const letters: number[] = [];
    for (let at = 0, count = letterSet.drain(); at < count; at++)
      letters.push(letterSet.sorted[at]);
    const targets = letters.map((letter) =>
      this.intern(readingsAfter[letter], this.bracketOf(stretch)),
    );
    return (this.moves[stretch] = { letters, targets, promise });
  }

  private intern(readings: readonly number[], bracket: number): number {
    if (readings.length === 0) return NO_STATE;
    this.sets.begin();
    for (const reading of readings) this.sets.add(reading);
    const stretch = this.sets.intern();
    if (stretch === this.moves.length) {
      this.moves.push(undefined);
      this.bracketOfStretch.push(bracket);
    }
    return stretch;
  }
}
