/** Limits on a grammar as a whole. A short text can stand for more than would fit in memory. */
import { DEFAULT_MAX_STATES, stateLimit } from "../../base/budget/limit.js";
import { groupBy } from "../../base/collections/arrays.js";
import { RulecError, type Span } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import type { Half } from "../../fst/two-level/rule-set.js";

/** A running total. Its limit rises with the state limit, but never falls with it. */
class Tally {
  private readonly most: number;
  private total = 0;

  constructor(
    byDefault: number,
    private readonly what: string,
  ) {
    this.most = Math.round(byDefault * Math.max(1, stateLimit() / DEFAULT_MAX_STATES));
  }

  add(count: number, span: Span): void {
    if ((this.total += count) <= this.most) return;
    const message = `this takes the grammar past ${withCommas(this.most)} ${this.what}`;
    throw new RulecError("limit", message, {
      span,
      hint: "simplify it, or raise the limit with --max-states (maxStates in the library)",
    });
  }
}

export class GrammarLimits {
  /** Members of sets in use, states and symbols of definitions, and words in copies of rules. */
  readonly size = new Tally(2_000_000, "symbols and states, once it is written out");
  readonly rules = new Tally(50_000, "rules, counting their copies");
  /** Each rule has a column for each pair. */
  readonly columns = new Tally(20_000_000, "rules times pairs");
  private readonly comparisons = new Tally(200_000, "comparisons of <= rules under --resolve");

  /** Resolving compares each `<=` half with every earlier one for its lexical symbol. */
  checkResolving(halves: readonly Half[]): void {
    const leftArrows = halves.filter(({ arrow, pair }) => arrow === "<=" && pair);
    for (const rivals of groupBy(leftArrows, ({ pair }) => pair?.upper ?? ""))
      rivals.forEach(({ span }, earlier) => this.comparisons.add(earlier, span));
  }
}
