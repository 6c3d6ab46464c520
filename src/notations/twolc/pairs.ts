/** The feasible pairs: those that a grammar spells out anywhere. */
import { RulecError } from "../../base/errors.js";
import { EDGE_PAIR, pairName, type SymbolPair } from "../../fst/two-level/rule-set.js";
import type { Names } from "./names.js";
import type { Term } from "./syntax.js";

export class FeasiblePairs {
  private readonly byName = new Map<string, SymbolPair>();

  constructor(private readonly names: Names) {
    for (const upper of names.diacritics) this.add({ upper, lower: "" });
  }

  get all(): SymbolPair[] {
    return [...this.byName.values()];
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
    const [uppers, lowers] = [term.upper, term.lower].map((word) => {
      const allowed = names.allowed(word);
      return allowed && new Set(allowed);
    });
    const isDiacritic =
      term.upper && !names.isSet(term.upper) && names.diacritics.has(names.symbolOf(term.upper));
    return this.all.filter(
      ({ upper, lower }) =>
        (uppers?.has(upper) ?? true) && (isDiacritic || (lowers?.has(lower) ?? true)),
    );
  }

  /** The names of what a term of a context matches: pairs, and perhaps the edge. */
  namesMatching(term: Term): string[] {
    const { names } = this;
    const isEdge =
      term.upper?.text === "#" ||
      [term.upper, term.lower].every((word) => names.allowed(word)?.includes(EDGE_PAIR) ?? true);
    const found = [...this.matching(term).map(pairName), ...(isEdge ? [EDGE_PAIR] : [])];
    if (found.length > 0) return found;
    throw new RulecError("invalid", `no declared pair matches ${spelled(term)}`, {
      span: term.span,
      hint: "add its pairs to the Alphabet; being in a set declares nothing",
    });
  }

  private add(pair: SymbolPair): void {
    this.byName.set(pairName(pair), pair);
  }
}

/** A term as it reads once its variables have their values. */
export function spelled({ upper, lower, isBare }: Term): string {
  return isBare ? (upper?.text ?? "?") : `${upper?.text ?? ""}:${lower?.text ?? ""}`;
}
