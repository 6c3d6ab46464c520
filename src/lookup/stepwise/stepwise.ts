/**
 * Lookup in a cascade that is never composed. Each word is composed with the steps one after
 * another, which gives the part of the whole machine that it needs, and is looked up in that.
 *
 * Before that the word must be cut into symbols, as the whole machine would cut it. The steps do not
 * always show how (`significance.ts`), so a word may have several readings (`readings.ts`). If they
 * all have the same outputs, those are right. Otherwise the cascade is composed after all, and only
 * where that passes the limit is the first reading taken on trust.
 */
import { stateLimit } from "../../base/budget/limit.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import { ignore } from "../../fst/algebra/products.js";
import { union } from "../../fst/algebra/rational.js";
import { oneOf } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { invertMachine } from "../../fst/unbuilt/compose.js";
import type { Steps } from "../../fst/unbuilt/machine.js";
import { inAnySpelling } from "../../text/any-spelling.js";
import { equatesSpellings, type TextPolicy } from "../../text/policy.js";
import { cutsOf } from "../../text/tokenizer.js";
import { type Engine, type Findings, findWord } from "../engine.js";
import { Lookup } from "../lookup.js";
import type { Direction } from "../options.js";
import { Oriented, sideReadBy } from "../oriented.js";
import { type WordReading, readingsOf } from "./readings.js";
import { Significance } from "./significance.js";
import { UncomposedCascade } from "./uncomposed.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class StepwiseLookup implements Engine {
  private readonly cascade: UncomposedCascade;
  private readonly significance: Significance;
  private readonly respell: ((word: Fst) => Fst) | undefined;
  /** Under each limit at which composing was tried, lookup in the whole, if it fitted. */
  private readonly wholes = new Map<number, Lookup | undefined>();
  /** Explaining a word asks for it several times in a row. */
  private last:
    { readonly word: string; readonly limit: number; readonly lookup: Lookup } | undefined;

  constructor(
    branches: readonly Steps[],
    private readonly makeWhole: () => Fst,
    private readonly direction: Direction,
    private readonly policy: TextPolicy,
  ) {
    const inTurn = (steps: Steps): Steps =>
      direction === "down" ? steps : steps.map(invertMachine).reverse();
    this.cascade = new UncomposedCascade(branches.map(inTurn));
    this.significance = new Significance(this.cascade, policy);
    if (!this.significance.mayReadUnknown && equatesSpellings(policy))
      this.respell = inAnySpelling(this.cascade.alphabet.symbols());
  }

  find(bytes: Uint8Array, start: number, end: number): Findings {
    return this.lookupFor(decoder.decode(bytes.subarray(start, end))).find(bytes, start, end);
  }

  cut(word: string): string[] {
    return this.lookupFor(word).cut(word);
  }

  private lookupFor(word: string): Lookup {
    const limit = stateLimit();
    if (this.last?.word !== word || this.last.limit !== limit)
      this.last = { word, limit, lookup: this.wholes.get(limit) ?? this.settle(word) };
    return this.last.lookup;
  }

  private settle(word: string): Lookup {
    const { first, others } = readingsOf(word, this.significance, this.policy);
    const lookup = this.lookupUnder(first, word);
    if (others?.length === 0) return lookup;
    const answer = others && answerOf(lookup, word);
    const agrees = (other: WordReading): boolean =>
      answerOf(this.lookupUnder(other, word), word) === answer;
    return answer && others.every(agrees) ? lookup : (this.whole() ?? lookup);
  }

  private whole(): Lookup | undefined {
    const { wholes, direction, policy } = this;
    if (!wholes.has(stateLimit())) {
      const fst = attemptWithin(Infinity, this.makeWhole);
      wholes.set(stateLimit(), fst && new Lookup(new Oriented(fst, sideReadBy(direction), policy)));
    }
    return wholes.get(stateLimit());
  }

  private lookupUnder({ symbols, flags }: WordReading, word: string): Lookup {
    const { mayReadUnknown } = this.significance;
    const known = new Set(symbols);
    const { cascade, respell } = this;
    const parts = cutsOf(word, symbols, this.policy, !mayReadUnknown).map((cut) =>
      respell
        ? cascade.after(ignore(respell(cascade.wordOf(cut)), oneOf([...flags])))
        : cascade.partReading(
            cut.map((symbol) =>
              known.has(symbol) || !cascade.alphabet.names(symbol) ? symbol : "",
            ),
            flags,
          ),
    );
    const policy = { ...this.policy, isPartOfOpen: mayReadUnknown };
    return new Lookup(new Oriented(union(parts), "upper", policy), symbols);
  }
}

/** Nothing if the list is too long to compare. */
function answerOf(lookup: Lookup, word: string): string | undefined {
  const result = findWord(lookup, word).collect({});
  return result.truncated ? undefined : JSON.stringify(result);
}
