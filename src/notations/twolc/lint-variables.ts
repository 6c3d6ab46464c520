/** Warns of a `where` whose variables take every combination of values, but were meant to pair up. */
import type { Diagnostic, Span } from "../../base/errors.js";
import { pairName } from "../../fst/two-level/rule-set.js";
import { expressionsOf, type Names, termsOf, wordsOf } from "./names.js";
import type { GrammarText, RuleText, Term, VariableBlock } from "./syntax.js";

/** The symbols that each variable of a block takes, in order. */
type Values = ReadonlyMap<string, readonly string[]>;

/** A warning for each rule that lacks a `matched`, by the span of its name. */
export function unmatchedRules(grammar: GrammarText, names: Names): Map<Span, Diagnostic> {
  const declared = new Set(
    grammar.alphabet.map((term) => {
      const [upper, lower] = wordsOf(term).map((word) => names.symbolOf(word));
      return pairName({ upper, lower });
    }),
  );
  const found = new Map<Span, Diagnostic>();
  for (const rule of grammar.rules) {
    const terms = expressionsOf(rule).flatMap((expression) => [...termsOf(expression)]);
    for (const block of rule.blocks) {
      const values = matchableValues(block, names);
      if (!values) continue;
      const effect = contradictsItself(rule, values)
        ? "the rule requires different things in one place"
        : terms.some((term) => isDeclaredInStep(term, values, declared)) &&
          "the rule adds pairs that the Alphabet lacks";
      if (!effect) continue;
      found.set(rule.span, {
        message: `without matched, ${[...values.keys()].join(" and ")} take every combination of their values, so ${effect}`,
        span: block.last.span,
        hint: "write matched after this",
      });
    }
  }
  return found;
}

/** Nothing if the block has a keyword, or could not take `matched`. */
function matchableValues(
  { variables, combining, last }: VariableBlock,
  names: Names,
): Values | undefined {
  if (last.text === combining || variables.length < 2) return undefined;
  const lists = variables.map(({ values }) =>
    values
      .flatMap((word) => names.sets.membersOf(word, { withRepeats: true }))
      .map((word) => names.symbolOf(word)),
  );
  if (lists.some((list) => list.length !== lists[0].length)) return undefined;
  return new Map(variables.map(({ name }, at) => [name.text, lists[at]]));
}

/** Whether copies with the same lexical symbol and contexts require different surface symbols. */
function contradictsItself(
  { centre, arrows, contexts, exceptions }: RuleText,
  values: Values,
): boolean {
  if (!arrows.includes("<=") || !("pairs" in centre)) return false;
  const inContexts = new Set(
    [...contexts, ...exceptions]
      .flatMap(({ left, right }) => [left, right].flatMap(wordsOf))
      .map(({ text }) => text),
  );
  return centre.pairs.some(
    ({ upper, lower }) =>
      lower &&
      lower.text !== upper?.text &&
      !inContexts.has(lower.text) &&
      new Set(values.get(lower.text)).size > 1,
  );
}

/** Whether, of the pairs of two variables, the Alphabet has just those that `matched` would give. */
function isDeclaredInStep(term: Term, values: Values, declared: ReadonlySet<string>): boolean {
  const [uppers, lowers] = [term.upper, term.lower].map((word) => word && values.get(word.text));
  if (!uppers || !lowers || uppers === lowers) return false;
  const inStep = new Set(uppers.map((upper, at) => pairName({ upper, lower: lowers[at] })));
  const all = uppers.flatMap((upper) => lowers.map((lower) => pairName({ upper, lower })));
  return (
    all.some((pair) => !inStep.has(pair)) &&
    all.every((pair) => declared.has(pair) === inStep.has(pair))
  );
}
