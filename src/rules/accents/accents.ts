/**
 * Makes machines agree about accents where they meet. A machine has its letters as they were spelled
 * (`text/letters.ts`), and nothing is known of it but its symbols and arcs. So it makes no difference
 * which file it came from, or when it was compiled.
 *
 * Where all symbols are in their composed form, and no step of a cascade has a mark, nothing changes
 * and the cost is one look at each symbol.
 */
import { EMPTY_STRING } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import {
  build,
  graphsOf,
  hasRanges,
  hasWildcard,
  type Machine,
} from "../../fst/unbuilt/machine.js";
import { twinsInRanges } from "../../lookup/lone-symbols.js";
import { clustersOf, composed, mayCombine, tanglesAmong, twinsAmong } from "../../text/letters.js";
import { equatesSpellings, type TextPolicy } from "../../text/policy.js";
import type { Respelling } from "../../text/respelling.js";
import type { ContextSide } from "../../ubt/types.js";
import type { Part } from "../origins.js";
import { restriction, type RestrictionContext } from "../restriction.js";
import type { Rule } from "../rule.js";
import { withTwinsNamed, withWholeLettersNamed } from "./classes.js";
import { respelled } from "./respell.js";
import { symbolsOf } from "./marks.js";
import { withLettersTakenApart, withTanglesUndone } from "./taking-apart.js";
import { withTwinsRead } from "./twins.js";

export class Accents {
  private readonly isOn: boolean;
  /** The letters whose spellings are to stay apart. */
  private readonly apart: ReadonlySet<string>;

  /** A `statement` that has two spellings of a letter is taken to mean both. */
  constructor(policy: TextPolicy, statement = "") {
    this.isOn = equatesSpellings(policy);
    const mayHaveTwins = this.isOn && composed(statement) !== statement;
    this.apart = new Set(
      mayHaveTwins ? twinsAmong(clustersOf(statement)).map(([one]) => composed(one)) : [],
    );
  }

  /** For an operation that compares symbols: all have the spelling that comes first. */
  compared<T extends Machine>(machines: readonly T[]): (T | Fst)[] {
    const respelling = this.respellingOf(machines);
    return machines.map((machine) => inSpelling(machine, respelling));
  }

  /** For one that only strings machines together. Spellings stay, unless a `?` or a class could stand for one. */
  joined<T extends Machine>(machines: readonly T[]): readonly (T | Fst)[] {
    return machines.some(hasWildcard) || machines.some(hasRanges)
      ? this.compared(machines)
      : machines;
  }

  /** The machine, with `symbols` spelled as they are here. */
  spelledAs(symbols: readonly string[], fst: Fst): Fst {
    const twins = this.isOn ? twinsAmong([...symbols, ...symbolsOf(fst)]) : [];
    const changes = twins
      .filter(([first]) => symbols.includes(first) && !this.apart.has(composed(first)))
      .flatMap(([first, ...others]) =>
        others.filter((one) => !symbols.includes(one)).map((one) => [one, [first]] as const),
      );
    return inSpelling(fst, new Map(changes));
  }

  /** For `centre => left _ right`. */
  restriction(centre: Fst, contexts: readonly RestrictionContext[]): Fst {
    const sides = contexts.flatMap(({ left = EMPTY_STRING, right = EMPTY_STRING }) => [
      left,
      right,
    ]);
    const [first, ...others] = this.compared([centre, ...sides]);
    return restriction(
      first,
      contexts.map((_, at) => ({ left: others[2 * at], right: others[2 * at + 1] })),
    );
  }

  /** What the rules look for has one spelling. What they write keeps its own, unless they look at it. */
  rules(rules: readonly Rule[]): readonly Rule[] {
    const contexts = [...new Set(rules.flatMap((rule) => rule.contexts))];
    const sides = contexts.flatMap(({ left, right }) => [left, right]);
    const languages = sides.flatMap(({ upper, lower }) => [upper ?? [], lower ?? []].flat());
    const respelling = this.respellingOf([...languages, ...rules.map(({ centre }) => centre)]);
    if (respelling.size === 0) return rules;
    const readsLower =
      sides.some(({ lower }) => lower) ||
      rules.some(
        ({ arrow }) => arrow.matches !== rules[0].arrow.matches || arrow.matches === "both",
      );
    const side = (given: ContextSide): ContextSide => ({
      ...given,
      upper: given.upper && inSpelling(given.upper, respelling),
      lower: given.lower && inSpelling(given.lower, respelling),
    });
    const shared = new Map(
      rules.map(({ contexts }) => [
        contexts,
        contexts.map(({ left, right }) => ({ left: side(left), right: side(right) })),
      ]),
    );
    return rules.map((rule) => ({
      ...rule,
      centre: inSpelling(rule.centre, respelling, !readsLower),
      contexts: shared.get(rule.contexts) ?? [],
    }));
  }

  /** The steps of a cascade, with what it takes for each to read what the one before it writes. */
  cascade(steps: readonly Part[]): readonly Part[] {
    if (!this.isOn || !steps.some(({ machine }) => symbolsOf(machine).some(mayCombine)))
      return steps;
    const inParts = withLettersTakenApart(
      withWholeLettersNamed(withTanglesUndone(steps)),
      this.apart,
    );
    return withTwinsRead(withTwinsNamed(inParts), this.apart);
  }

  private respellingOf(machines: readonly Machine[]): Respelling {
    const respelling = new Map<string, readonly string[]>();
    const isOdd = (symbol: string): boolean => composed(symbol) !== symbol;
    const hasOdd = (machine: Machine): boolean =>
      graphsOf(machine).some(({ alphabet }) => alphabet.named.some((some) => some.some(isOdd)));
    if (!this.isOn || !machines.some(hasOdd)) return respelling;
    const named = machines.flatMap(symbolsOf);
    const symbols = named.concat(
      machines.flatMap(graphsOf).flatMap(({ alphabet }) => twinsInRanges(named, alphabet)),
    );
    const tangles = tanglesAmong(symbols);
    for (const [first, ...others] of twinsAmong([...symbols, ...[...tangles.values()].flat()])) {
      if (this.apart.has(composed(first))) continue;
      for (const other of others) respelling.set(other, [first]);
    }
    for (const [symbol, letters] of tangles)
      respelling.set(
        symbol,
        letters.flatMap((letter) => respelling.get(letter) ?? letter),
      );
    return respelling;
  }
}

/**
 * A compiled rule may read one spelling and write another, and its `?` then covers the second. To
 * respell that would open a way round the rule, so such a symbol stays.
 */
function inSpelling<T extends Machine>(
  machine: T,
  respelling: Respelling,
  keepsWritten?: boolean,
): T | Fst {
  if (respelling.size === 0) return machine;
  const graphs = graphsOf(machine);
  const knows = (symbol: string): boolean => graphs.some(({ alphabet }) => alphabet.has(symbol));
  const isOpen = hasWildcard(machine);
  const changes = [...respelling].filter(
    ([old, symbols]) => knows(old) && !(isOpen && (symbols.length > 1 || knows(symbols[0]))),
  );
  return changes.length === 0 ? machine : respelled(build(machine), new Map(changes), keepsWritten);
}
