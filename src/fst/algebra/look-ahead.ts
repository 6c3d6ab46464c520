/**
 * Decides whether a composition finds its live pairs first (`live-pairs.ts`). That can save nearly
 * all of the work, or cost more than the whole, and nothing tells which beforehand. So it is a race.
 * The composition makes pairs, and whenever they have doubled, looking ahead may spend as much as
 * they have cost. Whichever ends first wins, and the loser has wasted a bounded share.
 */
import { arcCount } from "../core/graph.js";
import { LivePairs } from "./live-pairs.js";
import type { Operand, Partners } from "./partners.js";

/** What things cost, in steps of looking ahead. Memory has a price so that it stays in proportion. */
const PRICE = { arc: 32, pair: 64, wordKept: 8 };
/** Setting out to look ahead costs about as much as making this many pairs, whatever the sizes. */
const PAIRS_TO_SET_OUT = 400;
/** It gets this share of its due at once, and the rest as it covers the first machine. */
const DOWN_PAYMENT = 1 / 8;

/** The second machine of a composition. */
export interface Second {
  readonly stateCount: number;
  readonly arcCount: number;
  partners(): Partners;
}

export class LookAhead {
  private live: LivePairs | undefined;
  /** The pairs that may be made before its next turn, beyond two for each state met of the first. */
  private surplus: number;

  constructor(
    private readonly first: Operand,
    private readonly second: Second,
  ) {
    this.surplus = PAIRS_TO_SET_OUT + (first.graph.stateCount >> 1) + second.stateCount;
  }

  isDue(pairs: number, statesMet: number): boolean {
    return pairs > 2 * statesMet + this.surplus;
  }

  /** Takes a turn, given what the composition has made. Gives the live pairs if it finds them all. */
  takeTurn(pairs: number, arcs: number): LivePairs | undefined {
    const { first, second } = this;
    const live = (this.live ??= new LivePairs(first, second.partners()));
    const due = PRICE.arc * (arcCount(first.graph) + second.arcCount + arcs) + PRICE.pair * pairs;
    // Paying by coverage stops a hopeless case early.
    while (
      live.steps + PRICE.wordKept * live.wordsKept <=
      due * (DOWN_PAYMENT + (1 - DOWN_PAYMENT) * live.coverage)
    )
      if (live.advance()) return live;
    this.surplus *= 2;
    return undefined;
  }
}
