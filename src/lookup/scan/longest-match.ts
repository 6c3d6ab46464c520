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
const STRIDE = 32;

export class LongestMatch {
  /** For every position that is a multiple of STRIDE, the states from which no match can be reached. */
  private readonly hopeless = new Map<number, Set<number>>();
  private lastHopeless = -1;

  constructor(private readonly matcher: Matcher) {}

  /** Where the longest match ends, which is `start` if there is none that reads anything. */
  endFrom(start: number): number {
    const { matcher, hopeless } = this;
    if (start > this.lastHopeless && hopeless.size > 0) hopeless.clear();
    let end = start;
    let position = start;
    let overrun: [position: number, state: number][] | undefined;
    for (let state = matcher.start(start); state !== STUCK && position < matcher.length;) {
      state = matcher.next(state, position++);
      const isMarked = position % STRIDE === 0;
      if (state === STUCK || (isMarked && hopeless.get(position)?.has(state))) break;
      if (matcher.accepts(state, position)) {
        end = position;
        overrun = undefined;
      } else if (isMarked && position - end > STRIDE) (overrun ??= []).push([position, state]);
    }
    tick(position - start);
    if (overrun) for (const [at, state] of overrun) this.remember(at, state);
    return end;
  }

  private remember(position: number, state: number): void {
    this.hopeless.set(position, (this.hopeless.get(position) ?? new Set()).add(state));
    this.lastHopeless = Math.max(this.lastHopeless, position);
  }
}
