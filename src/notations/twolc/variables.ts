/** Copies a rule for each assignment of its `where` variables. */
import { RulecError } from "../../base/errors.js";
import type { GrammarLimits } from "./limits.js";
import { expressionsOf, termsOf } from "./names.js";
import type { Sets } from "./sets.js";
import type { Context, Expression, RuleText, Term, VariableBlock, Word } from "./syntax.js";

const MAX_COPIES = 20_000;

type Assignment = ReadonlyMap<string, Word>;

export function copiesOf(rule: RuleText, sets: Sets, limits: GrammarLimits): RuleText[] {
  const assignments = productOf(
    rule.blocks.map((block) => assignmentsOf(block, sets, rule, limits)),
    rule,
    limits,
  );
  limits.rules.add(assignments.length, rule.span);
  if (rule.blocks.length === 0) return [rule];
  const words = [
    ...expressionsOf(rule).flatMap((expression) => [...termsOf(expression)]),
    ...rule.blocks.flatMap(({ variables }) => variables),
  ];
  limits.size.add(assignments.length * words.length, rule.span);
  return assignments.map((parts) => {
    const assignment = new Map(parts.flat());
    const substituted = (contexts: readonly Context[]): Context[] =>
      contexts.map(({ left, right }) => ({
        left: substitute(left, assignment),
        right: substitute(right, assignment),
      }));
    const { centre } = rule;
    return {
      ...rule,
      centre:
        "pairs" in centre
          ? { pairs: centre.pairs.map((term) => substituteTerm(term, assignment)) }
          : { expression: substitute(centre.expression, assignment) },
      contexts: substituted(rule.contexts),
      exceptions: substituted(rule.exceptions),
    };
  });
}

function assignmentsOf(
  { variables, combining }: VariableBlock,
  sets: Sets,
  rule: RuleText,
  limits: GrammarLimits,
): [string, Word][][] {
  const values = variables.map((variable) =>
    variable.values.flatMap((word) => sets.membersOf(word, { withRepeats: true })),
  );
  const indices = values.map((list) => [...list.keys()]);
  const odd = values.findIndex((list) => list.length !== values[0].length);
  if (combining === "matched" && odd >= 0) {
    const count = (at: number): string => `${variables[at].name.text} has ${values[at].length}`;
    throw new RulecError(
      "invalid",
      `matched variables need equally many values, but ${count(0)} and ${count(odd)}`,
      { span: variables[odd].name.span },
    );
  }
  const choices =
    combining === "matched"
      ? indices[0].map((index) => variables.map(() => index))
      : productOf(indices, rule, limits).filter(
          (choice) => combining === "freely" || new Set(choice).size === choice.length,
        );
  return choices.map((choice) =>
    choice.map((index, at) => [variables[at].name.text, values[at][index]]),
  );
}

/** The last list varies fastest. */
function productOf<T>(
  lists: readonly (readonly T[])[],
  { span }: RuleText,
  limits: GrammarLimits,
): T[][] {
  if (lists.some((list) => list.length === 0)) return [];
  const count = lists.reduce((product, list) => product * list.length, 1);
  if (count > MAX_COPIES)
    throw new RulecError("limit", `this rule has more than ${MAX_COPIES} copies`, {
      span,
      hint: "should its variables be matched?",
    });
  limits.size.add(count * lists.length, span);
  return Array.from({ length: count }, (_, row) => {
    let period = count;
    return lists.map((list) => list[Math.floor(row / (period /= list.length)) % list.length]);
  });
}

function substitute(expression: Expression, assignment: Assignment): Expression {
  if (expression.kind === "term") return substituteTerm(expression, assignment);
  const items = expression.items.map((item) => substitute(item, assignment));
  return { ...expression, items } as Expression;
}

function substituteTerm(term: Term, assignment: Assignment): Term {
  const [upper, lower] = [term.upper, term.lower].map(
    (word) => word && (assignment.get(word.text) ?? word),
  );
  return upper === term.upper && lower === term.lower ? term : { ...term, upper, lower };
}
