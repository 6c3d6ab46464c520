/** Follows a cut from the left, knowing at each point which left contexts end there. */
import { PairTable, SetTable } from "../base/collections/interning.js";
import { MoveCache } from "../base/collections/move-cache.js";
import { BOUNDARY, EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { follow, NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { type Forest, languageForest } from "./forest.js";
import type { Letters } from "./letters.js";
import type { ContextSide } from "./types.js";

/** Watches one tape for strings of many languages. A state is the set of partial matches. */
class SuffixWatcher {
  readonly start: number;
  private readonly forest: Forest;
  private readonly sets = new SetTable();
  private readonly moves: MoveCache;
  /** For each class, the states that it leads to from the roots. */
  private readonly openings: (number[] | undefined)[] = [];
  private readonly rootOfState: Int32Array;

  constructor(languages: readonly Fst[], letters: Letters) {
    this.forest = languageForest(languages, letters.alphabet);
    this.moves = new MoveCache(letters.firstOutput);
    const { graph, roots } = this.forest;
    this.rootOfState = new Int32Array(graph.stateCount);
    const distinct = [...new Set(roots)];
    distinct.forEach((root, at) => {
      this.rootOfState.fill(root, root, distinct[at + 1]);
      for (let arc = graph.firstArc[root]; arc < graph.firstArc[root + 1]; arc++) {
        (this.openings[graph.label[arc]] ??= []).push(graph.target[arc]);
      }
    });
    this.sets.begin();
    this.start = this.step(this.sets.intern(), BOUNDARY);
  }

  step(state: number, symbolClass: number): number {
    const { sets, moves } = this;
    const cell = moves.cell(state, symbolClass);
    if (moves.get(cell) !== MoveCache.UNKNOWN) return moves.get(cell);
    sets.begin();
    for (const opened of this.openings[symbolClass] ?? []) sets.add(opened);
    for (let at = sets.start(state); at < sets.start(state + 1); at++) {
      const next = follow(this.forest.graph, sets.memberAt(at), symbolClass);
      if (next !== NO_STATE) sets.add(next);
    }
    return moves.set(cell, sets.intern());
  }

  /** A test of whether the language at an index has just been read. */
  matchesAt(state: number): (language: number) => boolean {
    const { sets, forest } = this;
    const matched = new Set<number>();
    for (let at = sets.start(state); at < sets.start(state + 1); at++) {
      const member = sets.memberAt(at);
      if (forest.graph.finalWeight[member] !== NOT_FINAL) matched.add(this.rootOfState[member]);
    }
    return (language) => matched.has(forest.roots[language]);
  }
}

/** The next symbol is copied: no output stands before it. */
const COPYING = -1;

/** A state, called a position, starts at 0. */
export class LeftContexts {
  private readonly upper: SuffixWatcher;
  private readonly lower: SuffixWatcher | undefined;
  /** For each context and tape, the index of its language in that tape's watcher, or -1. */
  private readonly indexes: readonly { upper: number; lower: number }[];
  /** A position is (upper state, lower half); a lower half is (lower state, class to write). */
  private readonly positions = new PairTable();
  private readonly lowerHalves = new PairTable();
  private readonly holding: (readonly boolean[] | undefined)[] = [];

  /** With no context on the lower tape, on either side, outputs need not be followed at all. */
  constructor(
    sides: readonly ContextSide[],
    private readonly letters: Letters,
    readsLower: boolean,
  ) {
    const upper: Fst[] = [];
    const lower: Fst[] = [];
    this.indexes = sides.map((side) => ({
      upper: side.upper ? upper.push(side.upper) - 1 : -1,
      lower: side.lower ? lower.push(side.lower) - 1 : -1,
    }));
    this.upper = new SuffixWatcher(upper, letters);
    this.lower = readsLower ? new SuffixWatcher(lower, letters) : undefined;
    this.positions.intern(
      this.upper.start,
      this.lowerHalves.intern(this.lower?.start ?? 0, COPYING),
    );
  }

  /** The class that a symbol or output letter adds to the lower tape, as far as contexts care. */
  written(position: number, letter: number): number {
    if (!this.lower) return EPSILON;
    if (this.letters.isSymbol(letter)) {
      const waiting = this.lowerHalves.second(this.positions.second(position));
      return waiting === COPYING ? letter : waiting;
    }
    const { upper, lower } = this.letters.labelOf(letter);
    return upper === EPSILON ? lower : EPSILON;
  }

  /** The position after a symbol or output letter. */
  step(position: number, letter: number): number {
    const { positions, lowerHalves, letters } = this;
    const isSymbol = letters.isSymbol(letter);
    if (!isSymbol && !this.lower) return position;
    const upper = positions.first(position);
    let lowerHalf = positions.second(position);
    if (this.lower) {
      const lower = lowerHalves.first(lowerHalf);
      const written = this.written(position, letter);
      const waits = !isSymbol && letters.labelOf(letter).upper !== EPSILON;
      lowerHalf = lowerHalves.intern(
        written === EPSILON ? lower : this.lower.step(lower, written),
        waits ? letters.labelOf(letter).lower : COPYING,
      );
    }
    return positions.intern(isSymbol ? this.upper.step(upper, letter) : upper, lowerHalf);
  }

  /** For each context, whether its left side holds at `position`. */
  holdingAt(position: number): readonly boolean[] {
    const known = this.holding[position];
    if (known) return known;
    const onUpper = this.upper.matchesAt(this.positions.first(position));
    const onLower = this.lower?.matchesAt(this.lowerHalves.first(this.positions.second(position)));
    return (this.holding[position] = this.indexes.map(
      ({ upper, lower }) => (upper < 0 || onUpper(upper)) && (lower < 0 || !!onLower?.(lower)),
    ));
  }
}
