/**
 * Right contexts as promises about the rest of the cut.
 *
 *   part        one context under way: its state on the upper tape and on the lower
 *   promise     a set of parts, of which one must be completed
 *   obligation  a set of promises, all of which must be kept
 *
 * A promise that can no longer be kept is NO_STATE, and so is an obligation that holds one.
 */
import { PairTable, SetTable } from "../base/collections/interning.js";
import { MoveCache } from "../base/collections/move-cache.js";
import { BOUNDARY, EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { follow, type Graph, NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { languageForest } from "./forest.js";
import type { Letters } from "./letters.js";
import type { ContextSide } from "./types.js";

/** The promise that has been kept, and the obligation with nothing left in it. */
export const KEPT = 0;
/** A tape's state once its context has been read. */
const READ = -2;
/** The part that is READ on both tapes. */
const COMPLETE = 0;

export class RightContexts {
  private readonly graph: Graph;
  private readonly parts = new PairTable();
  private readonly partOfContext: readonly number[];
  private readonly promises = new SetTable();
  private readonly obligations = new SetTable();
  private readonly promiseMoves: MoveCache;
  private readonly obligationMoves: MoveCache;
  /** A move is a class on the upper tape, or this plus a class on the lower. */
  private readonly lowerMoves: number;
  private readonly symbols: readonly number[];
  private readonly readsLower: boolean;
  private readonly keepable: (boolean | undefined)[] = [];

  constructor(sides: readonly ContextSide[], letters: Letters) {
    const languages = sides.flatMap(({ upper, lower }) => [upper ?? [], lower ?? []].flat());
    const { graph, roots } = languageForest(languages, letters.alphabet);
    this.graph = graph;
    let used = 0;
    const rootOf = (language: Fst | undefined): number => (language ? roots[used++] : READ);
    this.parts.intern(READ, READ);
    this.partOfContext = sides.map((side) =>
      this.parts.intern(rootOf(side.upper), rootOf(side.lower)),
    );
    this.readsLower = sides.some((side) => side.lower);
    this.symbols = letters.symbols;
    this.lowerMoves = letters.firstOutput;
    this.promiseMoves = new MoveCache(2 * this.lowerMoves);
    this.obligationMoves = new MoveCache(2 * this.lowerMoves);
    for (const table of [this.promises, this.obligations]) {
      table.begin();
      table.intern();
    }
  }

  /** The promise that one of `contexts` follows. */
  promiseOf(contexts: readonly number[]): number {
    return this.internPromise(contexts.map((context) => this.partOfContext[context]));
  }

  /** The promise that one of two is kept. */
  either(a: number, b: number): number {
    if (a === NO_STATE || a === b) return b;
    if (a === KEPT || b === KEPT) return KEPT;
    return this.internPromise([...membersOf(this.promises, a), ...membersOf(this.promises, b)]);
  }

  /** `obligation`, and `promise` too; or NO_STATE if nothing could keep both. */
  undertake(obligation: number, promise: number): number {
    if (promise === KEPT) return obligation;
    const both = this.internObligation([...membersOf(this.obligations, obligation), promise]);
    return obligation === KEPT || this.readsLower || this.canBeKept(both) ? both : NO_STATE;
  }

  /** Promises that contradict each other far ahead would otherwise pile up in every combination. */
  private canBeKept(obligation: number): boolean {
    const { keepable } = this;
    if (keepable[obligation] !== undefined) return keepable[obligation];
    const reached = new Set([obligation]);
    for (const one of reached) {
      if (keepable[one] ?? this.obligationHoldsAtEnd(one)) return (keepable[obligation] = true);
      for (const symbol of this.symbols) {
        const next = this.moveObligation(one, symbol);
        if (next !== NO_STATE && keepable[next] !== false) reached.add(next);
      }
    }
    for (const one of reached) keepable[one] = false;
    return false;
  }

  /** A promise after one class on each tape; either may be EPSILON. */
  stepPromise(promise: number, upper: number, lower: number): number {
    if (upper !== EPSILON) promise = this.movePromise(promise, upper);
    return lower === EPSILON ? promise : this.movePromise(promise, this.lowerMoves + lower);
  }

  stepObligation(obligation: number, upper: number, lower: number): number {
    if (upper !== EPSILON) obligation = this.moveObligation(obligation, upper);
    return lower === EPSILON
      ? obligation
      : this.moveObligation(obligation, this.lowerMoves + lower);
  }

  promiseHoldsAtEnd(promise: number): boolean {
    return this.stepPromise(promise, BOUNDARY, BOUNDARY) === KEPT;
  }

  obligationHoldsAtEnd(obligation: number): boolean {
    return this.stepObligation(obligation, BOUNDARY, BOUNDARY) === KEPT;
  }

  private movePromise(promise: number, move: number): number {
    if (promise <= KEPT) return promise;
    const cell = this.promiseMoves.cell(promise, move);
    const known = this.promiseMoves.get(cell);
    if (known !== MoveCache.UNKNOWN) return known;
    const parts = membersOf(this.promises, promise).map((part) => this.movePart(part, move));
    return this.promiseMoves.set(cell, this.internPromise(parts));
  }

  private moveObligation(obligation: number, move: number): number {
    if (obligation <= KEPT) return obligation;
    const cell = this.obligationMoves.cell(obligation, move);
    const known = this.obligationMoves.get(cell);
    if (known !== MoveCache.UNKNOWN) return known;
    const promises = membersOf(this.obligations, obligation).map((one) =>
      this.movePromise(one, move),
    );
    return this.obligationMoves.set(cell, this.internObligation(promises));
  }

  private movePart(part: number, move: number): number {
    let upper = this.parts.first(part);
    let lower = this.parts.second(part);
    if (move < this.lowerMoves) upper = this.moveTape(upper, move);
    else lower = this.moveTape(lower, move - this.lowerMoves);
    return upper === NO_STATE || lower === NO_STATE ? NO_STATE : this.parts.intern(upper, lower);
  }

  private moveTape(state: number, symbolClass: number): number {
    if (state === READ) return READ;
    const next = follow(this.graph, state, symbolClass);
    return next !== NO_STATE && this.graph.finalWeight[next] !== NOT_FINAL ? READ : next;
  }

  private internPromise(parts: readonly number[]): number {
    if (parts.includes(COMPLETE)) return KEPT;
    this.promises.begin();
    for (const part of parts) if (part !== NO_STATE) this.promises.add(part);
    return this.promises.pendingCount === 0 ? NO_STATE : this.promises.intern();
  }

  private internObligation(promises: readonly number[]): number {
    if (promises.includes(NO_STATE)) return NO_STATE;
    this.obligations.begin();
    for (const promise of promises) if (promise !== KEPT) this.obligations.add(promise);
    return this.obligations.intern();
  }
}

function membersOf(table: SetTable, id: number): number[] {
  const members: number[] = [];
  for (let at = table.start(id); at < table.start(id + 1); at++) members.push(table.memberAt(at));
  return members;
}
