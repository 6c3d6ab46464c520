/** From Kleene's rules to the notation-free rules that the compiler takes. */
import { RulecError } from "../../base/errors.js";
import { invert } from "../../fst/algebra/projection.js";
import { EMPTY_STRING } from "../../fst/core/atoms.js";
import { type Fst, isWeighted } from "../../fst/core/fst.js";
import { type Arrow, ARROWS } from "../../rules/arrows.js";
import { restriction } from "../../rules/restriction.js";
import {
  contextSide,
  type Mapping,
  markingUp,
  replacing,
  type Rule,
  swapTapes,
} from "../../rules/rule.js";
import type { ContextSide } from "../../ubt/types.js";
import type { Evaluation } from "./runtime.js";
import { type Binding, Scope } from "./scope.js";
import type { ContextSyntax, Expression, RuleSyntax, WhereClause } from "./syntax.js";

const MAX_EXPANSIONS = 100_000;

type Setting = readonly (readonly [name: string, value: Binding])[];

/** One rule for each setting of the variables of its where-clauses. */
export function expandRule(syntax: RuleSyntax, scope: Scope, evaluator: Evaluation): Rule[] {
  if (syntax.clauses.length === 0) return [evaluateRule(syntax, scope, evaluator)];
  return product(syntax.clauses.map((clause) => settingsOf(clause, scope, evaluator))).map(
    (setting) => {
      const local = new Scope(scope);
      for (const [name, value] of setting) local.set(name, value);
      return evaluateRule(syntax, local, evaluator);
    },
  );
}

function settingsOf(
  { bindings, isMixed, span }: WhereClause,
  scope: Scope,
  evaluator: Evaluation,
): Setting[] {
  const columns = bindings.map(({ name, list }) =>
    evaluator.items(list, scope).map((value): Setting => [[name, value]]),
  );
  if (isMixed) return product(columns);
  if (columns.some((column) => column.length !== columns[0].length))
    throw new RulecError("invalid", "the lists of this where-clause differ in length", {
      span,
      hint: "for every combination, write where mixed",
    });
  return columns[0].map((_, row) => columns.flatMap((column) => column[row]));
}

function product(choices: readonly Setting[][]): Setting[] {
  return choices.reduce<Setting[]>(
    (settings, choice) => {
      if (settings.length * choice.length > MAX_EXPANSIONS)
        throw new RulecError("limit", `this stands for more than ${MAX_EXPANSIONS} rules`);
      return settings.flatMap((setting) => choice.map((more) => [...setting, ...more]));
    },
    [[]],
  );
}

function evaluateRule(syntax: RuleSyntax, scope: Scope, evaluator: Evaluation): Rule {
  const arrow = ARROWS.get(syntax.arrow) as Arrow;
  const pointsLeft = arrow.matches === "lower";
  const mapping = evaluateMapping(syntax, pointsLeft, scope, evaluator);
  const contexts = syntax.contexts.map(({ left, right, isTwoLevel }) => {
    const side = (expression: Expression | undefined): ContextSide =>
      expression
        ? {
            ...contextSide(
              evaluateContext(expression, isTwoLevel, scope, evaluator),
              isTwoLevel ? "both" : "upper",
            ),
            span: expression.span,
          }
        : {};
    const context = { left: side(left), right: side(right) };
    // Like a transducer-style centre, a two-level context spells the finished machine's pairs.
    return pointsLeft && isTwoLevel ? swapTapes(context) : context;
  });
  return { ...mapping, arrow, contexts, span: syntax.span };
}

/** With the matched strings on its upper side. */
function evaluateMapping(
  { input, output }: RuleSyntax,
  pointsLeft: boolean,
  scope: Scope,
  evaluator: Evaluation,
): Mapping {
  if (!output) {
    const fst = evaluator.machine(input, scope);
    return { centre: pointsLeft ? invert(fst) : fst };
  }
  const language = (side: Expression | undefined): Fst =>
    side
      ? evaluator.language(
          side,
          scope,
          "a transducer-style rule has nothing at the point of its arrow: a:b -> / c _",
        )
      : EMPTY_STRING;
  return output.kind === "markup"
    ? markingUp(language(input), language(output.before), language(output.after))
    : replacing(language(input), language(output));
}

function evaluateContext(
  expression: Expression,
  isTwoLevel: boolean,
  scope: Scope,
  evaluator: Evaluation,
): Fst {
  const fst = isTwoLevel
    ? evaluator.machine(expression, scope)
    : evaluator.language(expression, scope, "a rule's two-level context is written with _2_");
  if (isWeighted(fst))
    evaluator.session.warn({ message: "a weight in a context is ignored", span: expression.span });
  return fst;
}

export function evaluateRestriction(
  centre: Expression,
  contexts: readonly ContextSyntax[],
  scope: Scope,
  evaluator: Evaluation,
): Fst {
  if (contexts.some(({ isTwoLevel }) => isTwoLevel))
    throw new RulecError("invalid", "a restriction cannot have a two-level context");
  const side = (expression: Expression | undefined): Fst | undefined =>
    expression && evaluateContext(expression, false, scope, evaluator);
  return restriction(
    evaluator.language(centre, scope),
    contexts.map(({ left, right }) => ({ left: side(left), right: side(right) })),
  );
}
