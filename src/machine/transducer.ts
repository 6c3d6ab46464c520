/**
 * The public face of a machine: a `Machine` with the settings by which it reads text. It checks what
 * callers pass in, and never changes but to keep a lookup engine for each direction. An operation
 * costs what the algebra's does.
 */
import { type Check, checkOptions, checkValue, listOf, TEXT } from "../base/checks.js";
import { RulecError, type Source, startOf } from "../base/errors.js";
import { composeCascade } from "../fst/unbuilt/cascade.js";
import { complement, crossProduct, intersect, subtract } from "../fst/algebra/products.js";
import { project } from "../fst/algebra/projection.js";
import { concat, repeat, reverse, union, weigh } from "../fst/algebra/rational.js";
import { pairList, wordList } from "../fst/build/word-list.js";
import { spelledArcCount } from "../fst/core/arcs.js";
import { oneOf } from "../fst/core/atoms.js";
import { type Fst, isAcceptor, isEmpty, isWeighted } from "../fst/core/fst.js";
import { equivalent, isFunctional } from "../fst/decide/decide.js";
import { shortestPaths } from "../fst/paths/shortest.js";
import { invertMachine } from "../fst/unbuilt/compose.js";
import { build, graphsOf, isExplorable, type Machine } from "../fst/unbuilt/machine.js";
import { engineFor } from "../lookup/engine-for.js";
import { type Engine, findWord } from "../lookup/engine.js";
import { lookupsWith } from "../lookup/lookups.js";
import {
  type Alignment,
  DIRECTION,
  type Direction,
  type LookupOptions,
  type LookupResult,
  type Output,
} from "../lookup/options.js";
import {
  builtAs,
  builtParts,
  derivedFrom,
  hasFlags,
  origins,
  type Part,
} from "../rules/origins.js";
import { namingSteps } from "../rules/step-names.js";
import type { TextPolicy } from "../text/policy.js";

/** @internal */
export interface Grammar {
  readonly source: Source;
  readonly definitions: ReadonlyMap<string, Machine>;
  /** Whether its script ended under `flag-is-epsilon`. */
  readonly isPassedByFlags?: boolean;
}

/**
 * A weighted finite-state transducer. It never changes: each operation returns a new one, already
 * determinised and minimised. Two-level rules, and what is compiled with `lazy`, are not built until
 * an operation or a property needs them whole, and lookup in them is the same before and after.
 */
export class Transducer {
  /** @internal */
  readonly core: Machine;
  /** @internal */
  readonly policy: TextPolicy;
  /** @internal The text that the machine was compiled from, and the names that it defined. */
  readonly grammar: Grammar | undefined;
  readonly #engines: Partial<Record<Direction, Engine>> = {};
  readonly #lookups = lookupsWith((direction) => this.engine(direction));

  /** @internal */
  constructor(core: Machine, policy: TextPolicy = {}, grammar?: Grammar) {
    this.grammar = grammar;
    this.core = core;
    this.policy = policy;
  }

  /** Any one of `names`, each a single symbol however long. Nothing needs escaping. */
  static symbols(names: Iterable<string>): Transducer {
    const list = stringsOf("the names", names);
    if (list.includes("")) throw new RulecError("invalid", "a symbol cannot be empty");
    return new Transducer(oneOf(list));
  }

  /** Any one of `words`, with a symbol for each character. Nothing needs escaping. */
  static words(words: Iterable<string>): Transducer {
    return new Transducer(wordList(stringsOf("the words", words)));
  }

  /** Maps the first string of each entry to the second. Nothing needs escaping. */
  static pairs(entries: Iterable<readonly [string, string]>): Transducer {
    const list = typeof entries?.[Symbol.iterator] === "function" ? [...entries] : entries;
    checkValue("the entries", list, listOf(STRING_PAIR));
    return new Transducer(pairList(Array.from(list, ([upper, lower]) => [[...upper], [...lower]])));
  }

  /** The lower strings of `word`. Throws rather than cut the list short; `lookup` does not. */
  down(word: string): string[] {
    return this.#lookups.down(word);
  }

  /** The upper strings of `word`. Throws rather than cut the list short; `lookup` does not. */
  up(word: string): string[] {
    return this.#lookups.up(word);
  }

  /** The outputs of `word` with their weights, and whether the list was cut short. */
  lookup(word: string, options: LookupOptions = {}): LookupResult {
    return this.#lookups.lookup(word, options);
  }

  /** The best output of `word` and the edits that make it, or nothing if it has none. */
  align(word: string, options: Pick<LookupOptions, "direction"> = {}): Alignment | undefined {
    return this.#lookups.align(word, options);
  }

  /** Distinct outputs one at a time, lightest and then shortest first. There may be no last. */
  outputs(
    word: string,
    options: { readonly direction?: Direction | undefined } = {},
  ): IterableIterator<Output> {
    checkOptions(options, { direction: DIRECTION });
    checkValue("a word", word, TEXT);
    return findWord(this.engine(options.direction ?? "down"), word)
      .outputs()
      .ranked("length");
  }

  /** The number of states. */
  get stateCount(): number {
    return fstOf(this).graph.stateCount;
  }

  /** Counted as other tools count, with an arc for each pair of symbols. */
  get arcCount(): number {
    return spelledArcCount(fstOf(this));
  }

  /** The symbols that the machine knows by name, sorted. */
  get alphabet(): string[] {
    return fstOf(this).alphabet.symbols().sort();
  }

  /** Whether it accepts nothing, not even the empty string. */
  isEmpty(): boolean {
    return isEmpty(fstOf(this));
  }

  /** Whether every arc copies its symbol, so that the machine stands for a language. */
  isAcceptor(): boolean {
    return isAcceptor(fstOf(this));
  }

  /** Whether any weight is other than 0. */
  isWeighted(): boolean {
    return graphsOf(this.core).some(isWeighted);
  }

  /** Whether no upper string has two lower strings. */
  isFunctional(): boolean {
    return isFunctional(fstOf(this));
  }

  /**
   * Whether both stand for the same relation, or `undefined` if that could not be decided. It is
   * always decided for unweighted languages and functions.
   */
  equivalent(other: Transducer): boolean | undefined {
    return equivalent(fstOf(this), fstOf(other));
  }

  /** The pairs of this machine and of each of the others. */
  union(...others: Transducer[]): Transducer {
    const choices = [this, ...others].map(partOf);
    return this.derive(builtAs(union(builtParts(choices)), { choices }));
  }

  /** This machine, followed by each of the others. */
  concat(...others: Transducer[]): Transducer {
    const pieces = [this, ...others].map(partOf);
    return this.derive(builtAs(concat(builtParts(pieces)), { pieces }));
  }

  /** From `min` to `max` copies in a row; `max` may be `Infinity`. */
  repeat(min: number, max = min): Transducer {
    if (!Number.isInteger(min) || min < 0 || !(Number.isInteger(max) || max === Infinity)) {
      throw new RulecError("invalid", "repetition counts must be whole numbers, at least 0");
    }
    return this.derive(builtAs(repeat(fstOf(this), min, max), { repeated: partOf(this) }));
  }

  /** Any number of copies in a row, or none. */
  star(): Transducer {
    return this.repeat(0, Infinity);
  }

  /** One or more copies in a row. */
  plus(): Transducer {
    return this.repeat(1, Infinity);
  }

  /** This machine, or the empty string. */
  optional(): Transducer {
    return this.repeat(0, 1);
  }

  /** This machine, then each of the others on its output. */
  compose(...others: Transducer[]): Transducer {
    const machines = [this, ...others];
    const steps = machines.map(partOf);
    return composedOf(machines, steps, composeCascade(machines.map(coreOf), namingSteps(steps)));
  }

  /** Pairs each upper string of this machine with each lower string of the other. */
  cross(other: Transducer): Transducer {
    return this.derive(crossProduct(fstOf(this), fstOf(other)));
  }

  /** Transducers are intersected as languages of symbol pairs, as in foma and HFST. */
  intersect(other: Transducer): Transducer {
    return this.derive(intersect(fstOf(this), fstOf(other)));
  }

  /** Transducers are subtracted as languages of symbol pairs, as in foma and HFST. */
  subtract(other: Transducer): Transducer {
    return this.derive(subtract(fstOf(this), fstOf(other)));
  }

  /** Every string that is not on the upper side. */
  complement(): Transducer {
    return this.derive(complement(fstOf(this)));
  }

  /** The language of its upper strings. */
  upper(): Transducer {
    return this.derive(project(fstOf(this), "upper"));
  }

  /** The language of its lower strings. */
  lower(): Transducer {
    return this.derive(project(fstOf(this), "lower"));
  }

  /** Swaps the upper and lower sides. */
  invert(): Transducer {
    return new Transducer(
      derivedFrom(this.core, invertMachine(this.core), "inverseOf"),
      this.policy,
      this.grammar && { ...this.grammar, definitions: new Map() },
    );
  }

  /** Reverses the strings on both sides. */
  reverse(): Transducer {
    return this.derive(reverse(fstOf(this)));
  }

  /** Adds `weight` to every path. */
  weigh(weight: number): Transducer {
    if (!Number.isFinite(weight))
      throw new RulecError("invalid", "a weight must be a finite number");
    return this.derive(weigh(fstOf(this), weight));
  }

  /** The machine of the `count` lightest paths. Throws if a cycle has negative weight. */
  shortestPaths(count = 1): Transducer {
    return this.derive(shortestPaths(fstOf(this), count));
  }

  /** @internal */
  derive(fst: Fst): Transducer {
    return new Transducer(fst, this.policy);
  }

  /** @internal */
  engine(direction: Direction): Engine {
    return (this.#engines[direction] ??= engineFor(this.core, direction, this.policy));
  }
}

/** @internal `whole` is the composition of `machines`. Their steps are kept for `explain`, where they have something to tell. */
export function composedOf(
  machines: readonly Transducer[],
  steps: readonly Part[],
  whole: Machine,
): Transducer {
  const given = machines.map(coreOf);
  if (!given.includes(whole) && given.some((step) => origins.has(step) || isExplorable(step)))
    origins.set(whole, { steps, passesFlags: given.some(hasFlags) ? false : undefined });
  const definitions = new Map(machines.flatMap(({ grammar }) => [...(grammar?.definitions ?? [])]));
  const [{ policy, grammar }] = machines;
  return new Transducer(whole, policy, grammar && { ...grammar, definitions });
}

/** @internal */
export function partOf(machine: Transducer): Part {
  const core = coreOf(machine);
  const source = machine.grammar?.source ?? { name: "<machine>", text: "" };
  return { machine: core, span: startOf(source) };
}

/** @internal */
export const MACHINE: Check = {
  expected: "a Transducer",
  accepts: (value) => value instanceof Transducer,
};

/** @internal */
export function coreOf(machine: Transducer): Machine {
  checkValue("a machine", machine, MACHINE);
  return machine.core;
}

/** @internal Builds the machine, if it is not built. */
export function fstOf(machine: Transducer): Fst {
  return build(coreOf(machine));
}

const STRING_PAIR: Check = {
  expected: "an array of two strings",
  accepts: (value) => listOf(TEXT).accepts(value) && (value as string[]).length === 2,
};

function stringsOf(what: string, items: Iterable<string>): string[] {
  const list = typeof items?.[Symbol.iterator] === "function" ? [...items] : items;
  checkValue(what, list, listOf(TEXT));
  return list as string[];
}
