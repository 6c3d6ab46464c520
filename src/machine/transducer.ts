/**
 * The public face of a machine: a `Machine` with the settings by which it reads text. It checks what
 * callers pass in, and never changes but to keep a lookup engine for each direction. An operation
 * costs what the algebra's does.
 */
import {
  among,
  type Check,
  checkOptions,
  checkValue,
  listOf,
  SWITCH,
  TEXT,
} from "../base/checks.js";
import { checkItems } from "../base/fields.js";
import { RulecError, type Source, startOf } from "../base/errors.js";
import { composeCascade } from "../fst/unbuilt/cascade.js";
import { lenientCompose, priorityUnion } from "../fst/algebra/derived.js";
import { complement, crossProduct, intersect, subtract } from "../fst/algebra/products.js";
import { project } from "../fst/algebra/projection.js";
import { concat, repeat, reverse, union, weigh } from "../fst/algebra/rational.js";
import { substituteMachine, substituteSymbol } from "../fst/algebra/substitute.js";
import { pairList, wordList } from "../fst/build/word-list.js";
import { spelledArcCount } from "../fst/core/arcs.js";
import { ANY_SYMBOL, EDGE, EMPTY_LANGUAGE, EMPTY_STRING, oneOf } from "../fst/core/atoms.js";
import { type Fst, isAcceptor, isEmpty, isWeighted } from "../fst/core/fst.js";
import { equivalent, isFunctional } from "../fst/decide/decide.js";
import { type StringPair, stringPairsOf } from "../fst/paths/pairs.js";
import { shortestPaths } from "../fst/paths/shortest.js";
import { invertMachine } from "../fst/unbuilt/compose.js";
import { build, graphsOf, isExplorable, type Machine } from "../fst/unbuilt/machine.js";
import { engineFor } from "../lookup/engine-for.js";
import { type Engine, findWord } from "../lookup/engine.js";
import { keptEngines, lookupsWith } from "../lookup/lookups.js";
import {
  type Alignment,
  DIRECTION,
  type Direction,
  type LookupOptions,
  type LookupResult,
  type Output,
} from "../lookup/options.js";
import { scannerFor } from "../lookup/scan/scanner-for.js";
import { type Token, type TokenOptions, tokensWith } from "../lookup/scan/scanner.js";
import { Accents } from "../rules/accents/accents.js";
import {
  builtAs,
  builtParts,
  derivedFrom,
  hasFlags,
  origins,
  type Part,
} from "../rules/origins.js";
import { type CaseFunction, recase, recasing } from "../rules/recase.js";
import { namingSteps } from "../rules/step-names.js";
import { leniently, renaming } from "../rules/structures.js";
import { Orthography } from "../text/orthography.js";
import { charsOfRegExp } from "../text/classes/chars.js";
import { flagHandlingOf, type TextPolicy } from "../text/policy.js";
import { checkGraph, SYMBOL } from "./graph/check-graph.js";
import { machineOfGraph } from "./graph/from-graph.js";
import { graphOf } from "./graph/to-graph.js";
import type { GraphSpec, MachineGraph } from "./graph/types.js";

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
  readonly #engines = keptEngines((direction) => engineFor(this.core, direction, this.policy));
  readonly #lookups = lookupsWith((direction) => this.engine(direction));
  readonly #tokens = tokensWith((direction) =>
    scannerFor(this.core, this.engine(direction), direction, this.policy),
  );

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

  /** Any one character of a class, such as `/\p{L}/u` or `/[a-f]/i`: `@chars"…"`. */
  static chars(characterClass: RegExp): Transducer {
    checkValue("the class", characterClass, REGEXP);
    return new Transducer(charsOfRegExp(characterClass));
  }

  /** Any one symbol, named or not: `?`. */
  static anySymbol(): Transducer {
    return new Transducer(ANY_SYMBOL);
  }

  /** The edge of the string, for contexts: `.#.`. */
  static edge(): Transducer {
    return new Transducer(EDGE);
  }

  /** The language whose only string is the empty one: `0`. */
  static emptyString(): Transducer {
    return new Transducer(EMPTY_STRING);
  }

  /** The language with no strings. */
  static emptyLanguage(): Transducer {
    return new Transducer(EMPTY_LANGUAGE);
  }

  /** The machine of a graph, which may have empty arcs and be nondeterministic. */
  static fromGraph(graph: GraphSpec): Transducer {
    checkGraph(graph);
    return new Transducer(machineOfGraph(graph), { ...graph.settings });
  }

  /**
   * The states and arcs, as plain data that survives JSON. There is an arc for each pair of named
   * symbols, or with `classes` one for each pair of sets of symbols that behave alike. A class of
   * characters is given by its ranges in either case.
   */
  toGraph(options: { readonly classes?: boolean | undefined } = {}): MachineGraph {
    checkOptions(options, { classes: SWITCH });
    return graphOf(fstOf(this), this.policy, options.classes);
  }

  /**
   * Distinct pairs of strings one at a time, lightest and then shortest first. There may be no last.
   * Flags are obeyed and hidden as by `down`. A symbol that the machine does not know is written as
   * `unknown`, by default `?`. Throws if a cycle has negative weight.
   */
  paths(options: { readonly unknown?: string | undefined } = {}): IterableIterator<StringPair> {
    checkOptions(options, { unknown: SYMBOL });
    const handling = { ...flagHandlingOf(this.policy), invents: false };
    return stringPairsOf(fstOf(this), handling, options.unknown ?? "?");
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

  /**
   * The tokens of running text, each with its analyses. A token is the longest match that does not
   * end inside a word, or else an unknown word, which has no outputs. Capitalised and upper-case
   * words are tried in lower case too.
   */
  tokens(text: string, options: TokenOptions = {}): IterableIterator<Token> {
    return this.#tokens(text, options);
  }

  /** The number of states. */
  get stateCount(): number {
    return fstOf(this).graph.stateCount;
  }

  /** Counted as other tools count, with an arc for each pair of symbols. */
  get arcCount(): number {
    return spelledArcCount(fstOf(this));
  }

  /** The symbols that the machine knows by name, sorted. The characters of a class are not listed. */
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
    return this.derive(builtAs(union(this.#accents.joined(builtParts(choices))), { choices }));
  }

  /** This machine, followed by each of the others. */
  concat(...others: Transducer[]): Transducer {
    const pieces = [this, ...others].map(partOf);
    return this.derive(builtAs(concat(this.#accents.joined(builtParts(pieces))), { pieces }));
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
    const steps = this.#accents.cascade(machines.map(partOf));
    const operands = steps.map((step) => step.machine);
    return composedOf(machines, steps, composeCascade(operands, namingSteps(steps)));
  }

  /** Composes, but an upper string that `filter` would leave with no output keeps its own: `.O.`. */
  lenientCompose(filter: Transducer): Transducer {
    checkValue("the filter", filter, MACHINE);
    const structure = leniently(partOf(this), partOf(filter));
    const [first, second] = this.#accents.compared([fstOf(this), filter.core]);
    return this.derive(builtAs(lenientCompose(build(first), second), structure));
  }

  /** This machine, and `fallback` for the strings that it lacks on `side`: `.P.`, or for lower `.p.`. */
  priorityUnion(
    fallback: Transducer,
    options: { readonly side?: "upper" | "lower" | undefined } = {},
  ): Transducer {
    checkValue("the fallback", fallback, MACHINE);
    checkOptions(options, { side: among(["upper", "lower"]) });
    const [first, second] = this.#accents.compared([fstOf(this), fallback.core]);
    const fst = priorityUnion(build(first), second, options.side ?? "upper");
    return this.derive(builtAs(fst, { choices: [this, fallback].map(partOf), isRanked: true }));
  }

  /** The strings in which each occurrence of this language is in one of the contexts: `=>`. */
  restrict(
    contexts: readonly {
      readonly left?: Transducer | undefined;
      readonly right?: Transducer | undefined;
    }[],
  ): Transducer {
    checkValue("the machine to restrict", this, LANGUAGE);
    checkItems("contexts", contexts, { left: LANGUAGE, right: LANGUAGE });
    const sides = contexts.map(({ left, right }) => ({
      left: left && fstOf(left),
      right: right && fstOf(right),
    }));
    return this.derive(this.#accents.restriction(fstOf(this), sides));
  }

  /** Puts another symbol, each of several, or a machine wherever `symbol` is on an arc. "" deletes it. */
  substitute(symbol: string, replacement: string | readonly string[] | Transducer): Transducer {
    checkValue("the symbol", symbol, SYMBOL);
    const host = partOf(this);
    const whole = this.#accents.spelledAs([symbol], fstOf(this));
    if (replacement instanceof Transducer) {
      const fst = substituteMachine(whole, symbol, fstOf(replacement));
      return this.derive(builtAs(fst, { host, symbol, filler: partOf(replacement) }));
    }
    const names = [replacement].flat();
    for (const name of names) checkValue("the replacement", name, REPLACEMENT);
    const fst = substituteSymbol(whole, symbol, names);
    const structure = renaming(host, new Map([[symbol, names]]), host.span);
    return this.derive(structure ? builtAs(fst, structure) : fst);
  }

  /** Pairs each upper string of this machine with each lower string of the other. */
  cross(other: Transducer): Transducer {
    const [upper, lower] = this.#accents.joined([fstOf(this), fstOf(other)]);
    return this.derive(crossProduct(upper, lower));
  }

  /** Transducers are intersected as languages of symbol pairs, as in foma and HFST. */
  intersect(other: Transducer): Transducer {
    return this.derive(intersect(...this.#comparedWith(other)));
  }

  /** Transducers are subtracted as languages of symbol pairs, as in foma and HFST. */
  subtract(other: Transducer): Transducer {
    return this.derive(subtract(...this.#comparedWith(other)));
  }

  /** Every string that is not on the upper side. */
  complement(): Transducer {
    return this.derive(complement(this.#accents.compared([fstOf(this)])[0]));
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

  /** Puts the strings of both sides in upper case, but for their tags and flags: `_upcase`. */
  upcase(): Transducer {
    return this.#recased("_upcase");
  }

  /** Puts the strings of both sides in lower case, but for their tags and flags: `_downcase`. */
  downcase(): Transducer {
    return this.#recased("_downcase");
  }

  /** Puts the first character of each side in title case, and leaves the rest: `_capitalize`. */
  capitalize(): Transducer {
    return this.#recased("_capitalize");
  }

  /** Lets each letter on both sides be in any case: `_anycase`. */
  anycase(): Transducer {
    return this.#recased("_anycase");
  }

  /** Reads what this machine reads, and writes its output in upper case: `_toupper`. */
  toUpper(): Transducer {
    return this.#recased("_toupper");
  }

  /** Reads what this machine reads, and writes its output in lower case: `_tolower`. */
  toLower(): Transducer {
    return this.#recased("_tolower");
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

  get #accents(): Accents {
    return new Accents(this.policy);
  }

  #recased(name: CaseFunction): Transducer {
    const orthography = new Orthography(this.policy);
    const fst = recase(name, this.core, orthography);
    const structure = recasing(name, partOf(this), orthography);
    return this.derive(structure ? builtAs(fst, structure) : fst);
  }

  #comparedWith(other: Transducer): [Fst, Fst] {
    const [first, second] = this.#accents.compared([fstOf(this), fstOf(other)]);
    return [first, second];
  }

  /** @internal */
  derive(fst: Fst): Transducer {
    return new Transducer(fst, this.policy);
  }

  /** @internal */
  engine(direction: Direction): Engine {
    return this.#engines(direction);
  }
}

/** @internal `whole` is the composition of `machines`. Their steps are kept for `explain`, where they have something to tell. */
export function composedOf(
  machines: readonly Transducer[],
  steps: readonly Part[],
  whole: Machine,
): Transducer {
  const given = steps.map((step) => step.machine);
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

const LANGUAGE: Check = {
  expected: "a Transducer that is an acceptor",
  accepts: (value) => value instanceof Transducer && value.isAcceptor(),
};

const REGEXP: Check = { expected: "a RegExp", accepts: (value) => value instanceof RegExp };

const REPLACEMENT: Check = {
  expected: "a Transducer, a well-formed string or an array of such strings",
  accepts: (value) => value === "" || SYMBOL.accepts(value),
};

const STRING_PAIR: Check = {
  expected: "an array of two strings",
  accepts: (value) => listOf(TEXT).accepts(value) && (value as string[]).length === 2,
};

function stringsOf(what: string, items: Iterable<string>): string[] {
  const list = typeof items?.[Symbol.iterator] === "function" ? [...items] : items;
  checkValue(what, list, listOf(TEXT));
  return list as string[];
}
