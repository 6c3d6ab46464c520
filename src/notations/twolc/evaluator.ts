/** From a rule's text to its halves, as languages of pairs. */
import { RulecError } from "../../base/errors.js";
import { contains } from "../../fst/algebra/derived.js";
import { complement, ignore, intersect, subtract } from "../../fst/algebra/products.js";
import { concat, repeat } from "../../fst/algebra/rational.js";
import { ANY_STRING, ANY_SYMBOL, EMPTY_STRING } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { type Half, pairName } from "../../fst/two-level/rule-set.js";
import { type PairLanguages, UNNAMED_PAIRS } from "../../rules/two-level/languages.js";
import { expressionsOf, type Names, type Resolved, termsOf } from "./names.js";
import { type FeasiblePairs, spelled } from "./pairs.js";
import type { Context, Expression, Infix, Prefix, RuleText, Term } from "./syntax.js";

const PREFIXES: Readonly<Record<Prefix, (operand: Fst) => Fst>> = {
  "\\": (operand) => subtract(ANY_SYMBOL, operand),
  "~": complement,
  $: contains,
  "$.": (operand) => subtract(contains(operand), contains(concat([operand, ANY_STRING, operand]))),
};
const INFIXES: Readonly<Record<Exclude<Infix, "|">, (left: Fst, right: Fst) => Fst>> = {
  "&": intersect,
  "-": subtract,
  "/": ignore,
};

type Centre = Pick<Half, "centre" | "pair">;

export class RuleEvaluator {
  private readonly terms = new Map<string, Fst>();
  private readonly defined = new Map<Resolved, { fst: Fst; diacritics: string[] }>();

  constructor(
    private readonly names: Names,
    private readonly pairs: FeasiblePairs,
    private readonly languages: PairLanguages,
  ) {}

  /** The variables of `rule` must have been given their values. */
  halvesOf(rule: RuleText): Half[] {
    const { names, languages } = this;
    const { definitions } = names;
    const seen = new Set(
      expressionsOf(rule).flatMap((expression) => this.diacriticsIn({ expression, definitions })),
    );
    const unseen = [...names.diacritics]
      .filter((upper) => !seen.has(upper))
      .map((upper) => pairName({ upper, lower: "" }));
    const evaluate = (expression: Expression): Fst => this.evaluate(expression, names);
    const anyOf = (contexts: readonly Context[]): Fst =>
      languages.union(
        contexts.map(({ left, right }) => languages.context(evaluate(left), evaluate(right))),
      );
    const listed = anyOf(rule.contexts);
    const contexts = languages.blindTo(
      rule.exceptions.length > 0 ? this.infix("-", listed, anyOf(rule.exceptions)) : listed,
      unseen,
    );
    const centres: Centre[] =
      "pairs" in rule.centre
        ? rule.centre.pairs
            .flatMap((term, at) => this.centresOf(term, at > 0))
            .filter(({ pair }) => !pair || !unseen.includes(pairName(pair)))
        : [{ centre: languages.blindTo(evaluate(rule.centre.expression), unseen) }];
    const { name, span } = rule;
    return rule.arrows.flatMap((arrow) =>
      centres.map((one) => ({ name, span, arrow, contexts, ...one })),
    );
  }

  private centresOf(term: Term, followsBar: boolean): Centre[] {
    const { names, languages } = this;
    if (names.definitionOf(term, names))
      throw new RulecError("invalid", `${spelled(term)} is a definition, not a pair`, {
        span: term.span,
        hint: "put it in <[ ]>, and use ==>, <==, <==> or /<==",
      });
    if (term.upper?.text === "#") {
      names.touchesFault(term.span, "this centre is the symbol # here, but HFST drops the rule");
      if (names.followsHfst) return [];
    }
    const pairs = this.pairs.matching(term);
    if (followsBar && pairs.length > 1) {
      const message = "every pair of this term is a centre here, but only one of them in HFST";
      names.host.warn({ message, span: term.span, hint: "give it a rule of its own" }, message);
    }
    const centreOf = (name: string): Fst => languages.anyOf([name]);
    return [
      ...pairs.map((pair) => ({ pair, centre: centreOf(pairName(pair)) })),
      ...(term.upper || term.lower
        ? []
        : UNNAMED_PAIRS.map((name) => ({ centre: centreOf(name) }))),
    ];
  }

  private evaluate(expression: Expression, scope: Pick<Resolved, "definitions">): Fst {
    const { languages } = this;
    if (expression.kind === "term") {
      const definition = this.names.definitionOf(expression, scope);
      return definition ? this.definition(definition).fst : this.term(expression);
    }
    const items = expression.items.map((item) => this.evaluate(item, scope));
    switch (expression.kind) {
      case "concat":
        return languages.once("concat", items, () => concat(items));
      case "prefix":
        return languages.once(expression.operator, items, () =>
          PREFIXES[expression.operator](items[0]),
        );
      case "repeat": {
        const { min, max } = expression;
        return languages.once(`^${min},${max}`, items, () => repeat(items[0], min, max));
      }
      case "chain":
        return languages.union(
          expression.operators.reduce(
            (alternatives, operator, at) =>
              operator === "|"
                ? (alternatives.push(items[at + 1]), alternatives)
                : [this.infix(operator, languages.union(alternatives), items[at + 1])],
            [items[0]],
          ),
        );
    }
  }

  private infix(operator: keyof typeof INFIXES, left: Fst, right: Fst): Fst {
    return this.languages.once(operator, [left, right], () => INFIXES[operator](left, right));
  }

  private term(term: Term): Fst {
    if (!term.upper && !term.lower) return ANY_SYMBOL;
    if (term.upper?.text === "0" && term.lower?.text === "0") return EMPTY_STRING;
    const fst =
      this.terms.get(spelled(term)) ?? this.languages.anyOf(this.pairs.namesMatching(term));
    this.terms.set(spelled(term), fst);
    return fst;
  }

  /** Builds a definition once. Each may rest on the one before, so take them in order. */
  definition(definition: Resolved): { fst: Fst; diacritics: string[] } {
    const known = this.defined.get(definition) ?? {
      fst: this.evaluate(definition.expression, definition),
      diacritics: [...new Set(this.diacriticsIn(definition))],
    };
    this.defined.set(definition, known);
    return known;
  }

  /** Those that are named, directly or in a definition. Being in a set does not count. */
  private diacriticsIn(resolved: Resolved): string[] {
    const { names } = this;
    if (names.diacritics.size === 0) return [];
    return [...termsOf(resolved.expression)].flatMap((term) => {
      const definition = names.definitionOf(term, resolved);
      if (definition) return this.definition(definition).diacritics;
      const words = [term.upper, term.lower].filter((word) => word !== undefined);
      return words
        .map((word) => names.symbolOf(word))
        .filter((symbol) => names.diacritics.has(symbol));
    });
  }
}
