/**
 * A future is what a lexicon may still supply, as the rules see it: for each rule, the states from
 * which it can accept that. Reading backwards finds it with no guess, wherever the triggers lie.
 * Each rule may choose a surface of its own, so a state that suits a future can still be dead.
 * Futures are numbered in a tree like the intersection's, and EMPTY_SET is the one that no state suits.
 */
import { BitSets, EMPTY_SET } from "../../base/collections/bit-sets.js";
import { PairTable } from "../../base/collections/interning.js";
import { MoveCache } from "../../base/collections/move-cache.js";
import { NO_STATE } from "../core/graph.js";
import { Both, type Intersection, MAX_DENSE_CLASSES, type RuleTable } from "./intersection.js";

/** What the rules are told of a lexicon. */
export interface Supply {
  /** For each class of its symbols, the pairs that have such a symbol. */
  readonly lettersOfClass: readonly (readonly number[])[];
  /** The pairs that the rules can take without it. */
  readonly insertions: readonly number[];
  /** The pairs of which one must follow its end, if any must. */
  readonly ending: readonly number[] | undefined;
}

export interface Work {
  steps: number;
  wordsKept: number;
}

export function futuresOf(rules: Intersection, supply: Supply, work: Work): Futures {
  if (!(rules instanceof Both)) return new RuleFutures(rules, supply, work);
  const [left, right] = [rules.left, rules.right].map((half) => futuresOf(half, supply, work));
  return new JointFutures(rules, left, right, work);
}

/** About what a new entry in a large table costs, in steps. */
const ENTRY_STEPS = 8;

export abstract class Futures {
  /** The future at the end of a word. */
  abstract readonly final: number;
  private readonly known: MoveCache;

  /** Classes that no rule within tells apart have the same column. */
  constructor(
    readonly columnOf: readonly number[],
    protected readonly work: Work,
  ) {
    this.known = new MoveCache(new Set(columnOf).size, MAX_DENSE_CLASSES);
  }

  abstract suits(future: number, state: number): boolean;
  protected abstract findBefore(symbolClass: number, future: number): number;

  /** A symbol of the class, and then `future`. */
  before(symbolClass: number, future: number): number {
    const cell = this.known.cell(future, this.columnOf[symbolClass]);
    const known = this.known.get(cell);
    if (known !== MoveCache.UNKNOWN) return known;
    this.work.steps += ENTRY_STEPS;
    return this.known.set(cell, this.findBefore(symbolClass, future));
  }
}

/** Each is one of the left half with one of the right. */
class JointFutures extends Futures {
  readonly final: number;
  private readonly halves = new PairTable();

  constructor(
    private readonly rules: Both,
    private readonly left: Futures,
    private readonly right: Futures,
    work: Work,
  ) {
    const columns = new PairTable();
    super(
      left.columnOf.map((column, id) => columns.intern(column, right.columnOf[id])),
      work,
    );
    this.halves.intern(EMPTY_SET, EMPTY_SET);
    this.final = this.joining(left.final, right.final);
  }

  suits(future: number, state: number): boolean {
    const { halves, left, right } = this;
    const { states } = this.rules;
    return (
      left.suits(halves.first(future), states.first(state)) &&
      right.suits(halves.second(future), states.second(state))
    );
  }

  protected findBefore(symbolClass: number, future: number): number {
    const { halves, left, right } = this;
    return this.joining(
      left.before(symbolClass, halves.first(future)),
      right.before(symbolClass, halves.second(future)),
    );
  }

  private joining(left: number, right: number): number {
    return left === EMPTY_SET || right === EMPTY_SET ? EMPTY_SET : this.halves.intern(left, right);
  }
}

/** Each is a set of the rule's states. */
class RuleFutures extends Futures {
  readonly final: number;
  private readonly sets: BitSets;
  /** One letter for each way in which the rule can take a class. */
  private readonly lettersOfClass: readonly (readonly number[])[];
  /** For each state, those that reach it by one insertion. */
  private readonly inserters: number[][];

  constructor(
    private readonly rule: RuleTable,
    { lettersOfClass, insertions, ending }: Supply,
    work: Work,
  ) {
    const distinct = lettersOfClass.map(
      (letters) => new Map(letters.map((letter) => [rule.classOf[letter], letter])),
    );
    const keys = distinct.map((byClass) => [...byClass.keys()].sort().join());
    const columns = [...new Set(keys)];
    super(
      keys.map((key) => columns.indexOf(key)),
      work,
    );
    this.lettersOfClass = distinct.map((byClass) => [...byClass.values()]);
    this.sets = new BitSets(rule.ruleStates);
    this.inserters = Array.from({ length: rule.ruleStates }, () => []);
    for (let state = 0; state < rule.ruleStates; state++) {
      for (const letter of insertions) {
        const next = rule.step(state, letter);
        if (next !== NO_STATE) this.inserters[next].push(state);
      }
    }
    for (let state = 0; state < rule.ruleStates; state++) if (rule.isFinal(state)) this.add(state);
    const ended = this.sets.intern();
    this.final = ending ? this.reaching(ending, ended) : ended;
  }

  suits(future: number, state: number): boolean {
    return this.sets.has(future, state);
  }

  protected findBefore(symbolClass: number, future: number): number {
    return this.reaching(this.lettersOfClass[symbolClass], future);
  }

  /** The states that one of `letters` takes into `set`. */
  private reaching(letters: readonly number[], set: number): number {
    const { rule, sets } = this;
    for (const letter of letters) {
      for (let state = 0; state < rule.ruleStates; state++) {
        const next = rule.step(state, letter);
        if (next !== NO_STATE && sets.has(set, next)) this.add(state);
      }
    }
    this.work.steps += letters.length * rule.ruleStates;
    return sets.intern();
  }

  /** Adds the state, and those that insert their way to it. */
  private add(state: number): void {
    if (!this.sets.add(state)) return;
    const waiting = [state];
    for (const reached of waiting)
      for (const inserter of this.inserters[reached])
        if (this.sets.add(inserter)) waiting.push(inserter);
  }
}
