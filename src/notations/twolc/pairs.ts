/** The feasible pairs: those that a grammar spells out anywhere. */
import { DefaultMap } from "mnemonist";
import { RulecError } from "../../base/errors.js";
import { EDGE_PAIR, pairName, type SymbolPair } from "../../fst/two-level/rule-set.js";
import type { Names } from "./names.js";
import type { Term } from "./syntax.js";

export class FeasiblePairs {
  /** In the order declared. */
  readonly all: SymbolPair[] = [];
  private readonly declared = new Set<string>();
  /** For each symbol, the places in `all` of the pairs that have it. */
  private readonly places = {
    upper: new DefaultMap<string, number[]>(() => []),
    lower: new DefaultMap<string, number[]>(() => []),
  };

  constructor(private readonly names: Names) {
    for (const upper of names.diacritics) this.add({ upper, lower: "" });
  }

  /** A term with a set or an open side declares nothing. In the Alphabet, no word is a set. */
  declare(term: Term, isInAlphabet = false): void {
    const { names } = this;
    if (!term.upper || !term.lower) return;
    if (!isInAlphabet && (names.isSet(term.upper) || names.isSet(term.lower))) return;
    const [upper, lower] = [names.symbolOf(term.upper), names.symbolOf(term.lower)];
    if (upper === EDGE_PAIR || lower === EDGE_PAIR || names.diacritics.has(upper)) return;
    if (upper === "" && lower === "") {
      const message =
        "a bare 0 is the empty string here, but in HFST it also interrupts every context";
      names.touchesFault(term.span, message);
      if (!names.followsHfst) return;
    }
    this.add({ upper, lower });
  }

  /** The feasible pairs that a term matches. */
  matching(term: Term): SymbolPair[] {
    const { names } = this;
    const isDiacritic =
      term.upper && !names.isSet(term.upper) && names.diacritics.has(names.symbolOf(term.upper));
    const uppers = names.allowed(term.upper);
    const lowers = isDiacritic ? undefined : names.allowed(term.lower);
    const symbols = uppers ?? lowers;
    if (!symbols) return this.all;
    return [...symbols]
      .flatMap((symbol) => this.places[uppers ? "upper" : "lower"].get(symbol))
      .sort((a, b) => a - b)
      .map((place) => this.all[place])
      .filter(({ lower }) => lowers?.has(lower) ?? true);
  }

  /** The names of what a term of a context matches: pairs, and perhaps the edge. */
  namesMatching(term: Term): string[] {
    const { names } = this;
    const isEdge =
      term.upper?.text === "#" ||
      [term.upper, term.lower].every((word) => names.allowed(word)?.has(EDGE_PAIR) ?? true);
    const found = [...this.matching(term).map(pairName), ...(isEdge ? [EDGE_PAIR] : [])];
    if (found.length > 0) return found;
    throw new RulecError("invalid", `no declared pair matches ${spelled(term)}`, {
      span: term.span,
      hint: "add its pairs to the Alphabet; being in a set declares nothing",
    });
  }

  private add(pair: SymbolPair): void {
    if (this.declared.has(pairName(pair))) return;
    this.declared.add(pairName(pair));
    this.places.upper.get(pair.upper).push(this.all.length);
    this.places.lower.get(pair.lower).push(this.all.length);
    this.all.push(pair);
  }
}

/** A term as it reads once its variables have their values. */
export function spelled({ upper, lower, isBare }: Term): string {
  return isBare ? (upper?.text ?? "?") : `${upper?.text ?? ""}:${lower?.text ?? ""}`;
}
