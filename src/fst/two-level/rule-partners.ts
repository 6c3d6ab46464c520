/**
 * Lets a composition look ahead (`algebra/live-pairs.ts`) in an intersection that is not built. A set
 * of its states is given as a set of futures, and holds the states that suit one of them.
 */
import { EMPTY_SET } from "../../base/collections/bit-sets.js";
import { SetTable } from "../../base/collections/interning.js";
import { MoveCache } from "../../base/collections/move-cache.js";
import type { Partners } from "../algebra/partners.js";
import { type Futures, futuresOf, type Supply, type Work } from "./futures.js";
import type { Intersection } from "./intersection.js";

export class RulePartners implements Partners, Work {
  steps = 0;
  wordsKept = 0;
  readonly final: number;
  private readonly futures: Futures;
  private readonly sets = new SetTable();
  private readonly knownBefore: MoveCache;
  private readonly knownHeld = new MoveCache(Infinity);

  constructor(rules: Intersection, supply: Supply) {
    this.futures = futuresOf(rules, supply, this);
    this.knownBefore = new MoveCache(supply.lettersOfClass.length, 0);
    // The first set gets the number EMPTY_SET.
    this.setOf([]);
    this.final = this.setOf([this.futures.final]);
  }

  has(set: number, state: number): boolean {
    const { knownHeld, futures } = this;
    const cell = knownHeld.cell(set, state);
    if (knownHeld.get(cell) === MoveCache.UNKNOWN)
      knownHeld.set(
        cell,
        Number(this.membersOf(set).some((future) => futures.suits(future, state))),
      );
    return knownHeld.get(cell) === 1;
  }

  before(symbolClass: number, set: number): number {
    const { knownBefore, futures } = this;
    const cell = knownBefore.cell(set, symbolClass);
    const known = knownBefore.get(cell);
    if (known !== MoveCache.UNKNOWN) return known;
    const earlier = this.membersOf(set).map((future) => futures.before(symbolClass, future));
    return knownBefore.set(cell, this.setOf(earlier));
  }

  union(sets: readonly number[], count: number): number {
    return this.setOf(sets.slice(0, count).flatMap((set) => this.membersOf(set)));
  }

  private membersOf(set: number): number[] {
    const { sets } = this;
    const members: number[] = [];
    for (let at = sets.start(set); at < sets.start(set + 1); at++) members.push(sets.memberAt(at));
    return members;
  }

  private setOf(futures: readonly number[]): number {
    const { sets } = this;
    const known = sets.size;
    sets.begin();
    for (const future of futures) if (future !== EMPTY_SET) sets.add(future);
    const set = sets.intern();
    this.steps += futures.length;
    if (set === known) this.wordsKept += futures.length;
    return set;
  }
}
