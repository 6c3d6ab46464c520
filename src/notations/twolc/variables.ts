/** Copies a rule for each assignment of its `where` variables. */
import { RulecError } from "../../base/errors.js";
import type { Context, Expression, RuleText, Term, VariableBlock, Word } from "./syntax.js";

const MAX_COPIES = 20_000;

type Assignment = ReadonlyMap<string, Word>;

/** `membersOf` gives a set's members, and any other word as it is. */
export function copiesOf(rule: RuleText, membersOf: (word: Word) => readonly Word[]): RuleText[] {
  if (rule.blocks.length === 0) return [rule];
  const assignments = productOf(
    rule.blocks.map((block) => assignmentsOf(block, membersOf, rule)),
    rule,
  ).map((parts): Assignment => new Map(parts.flat()));
  return assignments.map((assignment) => {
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
  membersOf: (word: Word) => readonly Word[],
  rule: RuleText,
): [string, Word][][] {
  const values = variables.map((variable) => variable.values.flatMap(membersOf));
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
      : productOf(indices, rule).filter(
          (choice) => combining === "freely" || new Set(choice).size === choice.length,
        );
  return choices.map((choice) =>
    choice.map((index, at) => [variables[at].name.text, values[at][index]]),
  );
}

function productOf<T>(lists: readonly (readonly T[])[], { span }: RuleText): T[][] {
  return lists.reduce<T[][]>(
    (rows, list) => {
      if (rows.length * list.length > MAX_COPIES)
        throw new RulecError("limit", `this rule has more than ${MAX_COPIES} copies`, {
          span,
          hint: "should its variables be matched?",
        });
      return rows.flatMap((row) => list.map((item) => [...row, item]));
    },
    [[]],
  );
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
