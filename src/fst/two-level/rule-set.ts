/**
 * Two-level rules. A word is a string of pairs, `lexical:surface`, between two edges. Each rule is
 * an ordinary acceptor whose symbols name pairs, and a grammar is the intersection of its rules.
 * That is never built: `compose-intersect.ts` makes only the states that a lexicon reaches, so the
 * cost is that of the result before it is minimised.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import { groupBy } from "../../base/collections/arrays.js";
import { Reused } from "../../base/collections/reused.js";
import type { Span } from "../../base/errors.js";
import { intersect } from "../algebra/products.js";
import { reverse } from "../algebra/rational.js";
import { reservedSymbol } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import type { Side } from "../core/labels.js";
import { Memo } from "../core/memo.js";
import { type Intersection, intersectionOf, RuleTable } from "./intersection.js";

/** "" is twolc's 0. */
export type SymbolPair = Readonly<Record<Side, string>>;

export const EDGE_PAIR = reservedSymbol("edge");
/** The pair that copies any symbol that no other pair has. */
export const OTHER_PAIR = reservedSymbol("other");

export function pairName({ upper, lower }: SymbolPair): string {
  return upper + reservedSymbol(lower);
}

/** A letter is the number of a pair. */
export const [OTHER_LETTER, EDGE_LETTER, FIRST_PAIR_LETTER] = [1, 2, 3];

/** One arrow of a rule as it was written, for one pair or one expression. */
export interface Half {
  readonly name: string;
  readonly span: Span;
  readonly arrow: "=>" | "<=" | "/<=";
  /** Missing if the centre is an expression. */
  readonly pair?: SymbolPair | undefined;
  readonly centre: Fst;
  /** The words that are in context, with a mark in place of the centre. */
  readonly contexts: Fst;
}

interface NamedLanguage {
  readonly name: string;
  /** The strings of pair names that it allows. */
  readonly language: Fst;
}

export interface PairRule extends NamedLanguage {
  /** What it enforces, if its text is known. */
  readonly halves: readonly Half[];
}

const MAX_JOINED_STATES = 5000;
const MAX_REVERSED_GROWTH = 10;
/** Past this many remembered moves, the next composition starts afresh. */
const MAX_KEPT_MOVES = 500_000;

export class RuleSet {
  /** By letter. The letters that are no feasible pair have two empty sides. */
  readonly pairs: readonly SymbolPair[];
  readonly names: readonly string[];
  /** Every symbol that some pair has. */
  readonly symbols: ReadonlySet<string>;
  /** The parts of each named rule as one. That forgets what only tells the parts apart. */
  readonly joined: readonly NamedLanguage[];
  /** What one composition learns of it serves the next. */
  readonly intersection = new Reused(
    () => this.newIntersection(),
    ({ moveCount }) => moveCount,
    MAX_KEPT_MOVES,
  );
  private readonly tables = new Map<Fst, RuleTable>();
  private readonly letters = {
    upper: new Map<string, number[]>(),
    lower: new Map<string, number[]>(),
  };
  private loosened: RuleSet | undefined;
  private mirror: RuleSet | undefined;

  constructor(
    readonly feasible: readonly SymbolPair[],
    readonly rules: readonly PairRule[],
    memo = new Memo(),
    /** The name by which the rules know a pair. */
    private readonly nameOf = pairName,
  ) {
    const none = { upper: "", lower: "" };
    this.pairs = [none, none, none, ...feasible];
    this.names = ["", OTHER_PAIR, EDGE_PAIR, ...feasible.map((pair) => nameOf(pair))];
    this.symbols = new Set(feasible.flatMap(({ upper, lower }) => [upper, lower]).filter(Boolean));
    this.joined = groupBy(rules, ({ name }) => name).flatMap((parts) =>
      joinWhileSmall(parts, memo),
    );
    feasible.forEach((pair, at) => {
      for (const side of ["upper", "lower"] as const) {
        const letters = this.letters[side].get(pair[side]) ?? [];
        letters.push(FIRST_PAIR_LETTER + at);
        this.letters[side].set(pair[side], letters);
      }
    });
  }

  /** The pairs that have `symbol` on `side`. */
  lettersWith(symbol: string, side: Side): readonly number[] {
    const isOther = symbol !== "" && !this.symbols.has(symbol);
    return isOther ? [OTHER_LETTER] : (this.letters[side].get(symbol) ?? []);
  }

  tableOf({ language }: NamedLanguage): RuleTable {
    const table = this.tables.get(language) ?? new RuleTable(language, this.names);
    this.tables.set(language, table);
    return table;
  }

  newIntersection(): Intersection {
    return intersectionOf(
      this.joined.map((rule) => this.tableOf(rule)),
      this.names.length,
    );
  }

  /** The rules for words that are read from the right, unless one of them is far larger so. */
  get reversed(): RuleSet | undefined {
    const largest = this.joined.reduce(
      (most, { language }) => Math.max(most, language.graph.stateCount),
      MAX_JOINED_STATES,
    );
    const rules = (): PairRule[] =>
      this.rules.map(({ name, language }) => ({ name, language: reverse(language), halves: [] }));
    return (this.mirror ??= attemptWithin(
      MAX_REVERSED_GROWTH * largest,
      () => new RuleSet(this.feasible, rules(), undefined, this.nameOf),
    ));
  }

  /** Rules that take each key, on `side`, for its value, and copy it where they copy that. */
  withAliases(aliases: ReadonlyMap<string, string>, side: Side): RuleSet {
    const originals = new Map<SymbolPair, SymbolPair>();
    for (const [alias, symbol] of aliases) {
      for (const pair of this.feasible.filter((one) => one[side] === symbol)) {
        const isCopy = pair.upper === pair.lower;
        originals.set(isCopy ? { upper: alias, lower: alias } : { ...pair, [side]: alias }, pair);
      }
    }
    const nameOf = (pair: SymbolPair): string => this.nameOf(originals.get(pair) ?? pair);
    return new RuleSet([...this.feasible, ...originals.keys()], this.rules, undefined, nameOf);
  }

  /** The same pairs, with no rule to restrict them. */
  get withoutRules(): RuleSet {
    return (this.loosened ??= new RuleSet(this.feasible, [], undefined, this.nameOf));
  }
}

function joinWhileSmall([first, ...others]: readonly NamedLanguage[], memo: Memo): NamedLanguage[] {
  const joined = [first.language];
  for (const { language } of others) {
    if (joined.includes(language)) continue;
    const last = joined[joined.length - 1];
    const both = memo.once("& if small", [last, language], () =>
      attemptWithin(MAX_JOINED_STATES, () => intersect(last, language)),
    );
    joined.splice(both ? -1 : joined.length, 1, both ?? language);
  }
  return joined.map((language) => ({ name: first.name, language }));
}
