/**
 * Lookup in a cascade that is never composed. Each word is composed with the steps one after
 * another, which gives the part of the whole machine that it needs, and is looked up in that.
 *
 * How a word is cut, and which flags are tested, depends on the whole machine. Where that is in
 * doubt, every reading is tried. Only if they disagree is the cascade composed after all.
 */
import type { KeptBudget } from "../../base/budget/budget.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import { invert } from "../../fst/algebra/projection.js";
import { union } from "../../fst/algebra/rational.js";
import type { Fst } from "../../fst/core/fst.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { attaches, clustersOf, isOneCharacter } from "../../text/spelling.js";
import { splitterOf } from "../../text/tokenizer.js";
import type { Engine, Findings } from "../engine.js";
import { Lookup } from "../lookup.js";
import type { Direction } from "../options.js";
import { UncomposedCascade } from "./uncomposed.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Each doubtful symbol doubles the readings. */
const MAX_DOUBTFUL = 6;

/** The symbols that a word is cut by, and the flags that may stand between them. */
interface Reading {
  readonly symbols: readonly string[];
  readonly flags: Iterable<string>;
}

export class StepwiseLookup implements Engine {
  private readonly cascade: UncomposedCascade;
  private whole: Lookup | "too large" | undefined;
  private current: Lookup | undefined;
  private word = "";

  constructor(
    private readonly deferred: Fst,
    steps: readonly Fst[],
    private readonly withinBudget: KeptBudget,
    private readonly direction: Direction,
    private readonly policy: TextPolicy,
  ) {
    this.cascade = new UncomposedCascade(
      direction === "down" ? steps : steps.map(invert).reverse(),
      policy,
    );
  }

  find(bytes: Uint8Array, start: number, end: number): Findings {
    const word = decoder.decode(bytes.subarray(start, end));
    return this.withinBudget(() => this.kept(word).find(bytes, start, end));
  }

  cut(word: string): string[] {
    return this.withinBudget(() => this.kept(word).cut(word));
  }

  private kept(word: string): Lookup {
    if (this.whole instanceof Lookup) return this.whole;
    if (!this.current || word !== this.word)
      this.current = this.lookupFor(word, new TextEncoder().encode(word));
    this.word = word;
    return this.current;
  }

  private lookupFor(word: string, bytes: Uint8Array): Lookup {
    const { likeliest, others } = this.readingsOf(word);
    const lookup = this.lookupUnder(likeliest, word);
    const answerOf = (one: Lookup): string | undefined => {
      one.find(bytes, 0, bytes.length);
      const result = one.collect({});
      return result.truncated ? undefined : JSON.stringify(result);
    };
    if (others?.length === 0) return lookup;
    const answer = others && answerOf(lookup);
    if (answer && others.every((other) => answerOf(this.lookupUnder(other, word)) === answer))
      return lookup;
    this.whole ??=
      attemptWithin(Infinity, () => new Lookup(this.deferred, this.direction, this.policy)) ??
      "too large";
    return this.whole === "too large" ? lookup : this.whole;
  }

  /** `others` is missing if there are too many. */
  private readingsOf(word: string): { likeliest: Reading; others?: Reading[] } {
    const { cascade, policy } = this;
    const { shaping, plain } = symbolsBearingOn(word, cascade.possibleSymbols);
    const symbols = [...shaping, ...plain];
    const flags = cascade.testedFlags;
    const likeliest = { symbols, flags };
    const unproved = (): string[] => shaping.filter((symbol) => !cascade.provedSymbols.has(symbol));
    if (unproved().length > 0) cascade.probe(unproved(), splitterOf(symbols, policy)(word));
    const doubtful = unproved();
    if (doubtful.length > MAX_DOUBTFUL) return { likeliest };
    const symbolSets = doubtful.reduce(
      (sets, symbol) => sets.flatMap((set) => [set, set.filter((other) => other !== symbol)]),
      [symbols],
    );
    const areFlagsDoubtful =
      flags.size > 0 && cascade.mayReadUnknown && !flagHandlingOf(policy).invents;
    const readings = symbolSets.flatMap((set) =>
      (areFlagsDoubtful ? [flags, []] : [flags]).map((some) => ({ symbols: set, flags: some })),
    );
    return { likeliest, others: readings.slice(1) };
  }

  private lookupUnder({ symbols, flags }: Reading, word: string): Lookup {
    const split = splitterOf(symbols, this.policy);
    const known = new Set(symbols);
    // In foma's dialect, a word that fails with its marks joined to its letters is tried without.
    const cuts = [split(word), ...(this.policy.dialect === "foma" ? [split(word, false)] : [])];
    const distinct = cuts.filter((cut, at) => at === 0 || cut.length !== cuts[0].length);
    const parts = distinct.map((cut) =>
      this.cascade.partReading(
        cut.map((symbol) => (known.has(symbol) ? symbol : "")),
        flags,
      ),
    );
    return new Lookup(union(parts), "down", this.policy, symbols);
  }
}

/**
 * The symbols that could have a part in reading `word`. The `shaping` ones change how it is cut or
 * spelled by being there; the `plain` ones are characters that would be read alone in any case.
 */
function symbolsBearingOn(
  word: string,
  symbols: Iterable<string>,
): { shaping: string[]; plain: string[] } {
  const decomposed = word.normalize("NFD");
  const isAccented = (cluster: string): boolean =>
    cluster !== cluster.normalize("NFD") || !isOneCharacter(cluster) || attaches(cluster);
  const accentParts = new Set(clustersOf(word).filter(isAccented).join("").normalize("NFD"));
  const spellsAnAccent = (symbol: string): boolean =>
    accentParts.size > 0 &&
    clustersOf(symbol).some(
      (cluster) =>
        Array.from(cluster.normalize("NFD")).every((part) => accentParts.has(part)) &&
        (isOneCharacter(symbol) || isAccented(cluster)),
    );
  const [shaping, plain]: string[][] = [[], []];
  for (const symbol of symbols) {
    if (spellsAnAccent(symbol)) shaping.push(symbol);
    else if (decomposed.includes(symbol.normalize("NFD")))
      (isOneCharacter(symbol) && symbol === symbol.normalize("NFD") ? plain : shaping).push(symbol);
  }
  return { shaping, plain };
}
