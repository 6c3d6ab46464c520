/**
 * Finds the longest match at places that move from left to right through one text. An attempt may
 * read far past its match, and the next would then read the same again. So the states that led to no
 * match are remembered with their positions, and the time is linear in the text.
 */
import { tick } from "../../base/budget/watch.js";
import { STUCK } from "../frontiers.js";

/** A deterministic machine on one text. A position counts symbols, and a state keeps its number. */
export interface Matcher {
  readonly length: number;
  /** The state in which an attempt at `position` starts, or STUCK. */
  start(position: number): number;
  /** The state after the symbol at `position`, or STUCK. */
  next(state: number, position: number): number;
  accepts(state: number, position: number): boolean;
}

/** Reading so few symbols again costs less than remembering them. */
const SHORT_OVERRUN = 32;

export class LongestMatch {
  /** For each position, the states from which no match can be reached. */
  private readonly hopeless = new Map<number, Set<number>>();
  private lastHopeless = -1;
  /** The states that the attempt has been in since its last match. */
  private readonly overrun: number[] = [];

  constructor(private readonly matcher: Matcher) {}

  /** Where the longest match ends, which is `start` if there is none that reads anything. */
  endFrom(start: number): number {
    const { matcher, hopeless, overrun } = this;
    if (start > this.lastHopeless && hopeless.size > 0) hopeless.clear();
    let end = start;
    let position = start;
    for (let state = matcher.start(start); state !== STUCK && position < matcher.length;) {
      state = matcher.next(state, position++);
      if (position <= this.lastHopeless && hopeless.get(position)?.has(state)) state = STUCK;
      if (state !== STUCK && matcher.accepts(state, position)) end = position;
      else overrun[position - end - 1] = state;
    }
    tick(position - start);
    if (position - end > SHORT_OVERRUN) this.remember(end, position);
    return end;
  }

  private remember(end: number, last: number): void {
    for (let position = end + 1; position <= last; position++) {
      const states = this.hopeless.get(position) ?? new Set();
      this.hopeless.set(position, states.add(this.overrun[position - end - 1]));
    }
    this.lastHopeless = Math.max(this.lastHopeless, last);
  }
}
