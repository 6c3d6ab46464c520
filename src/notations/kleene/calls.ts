/** Matches a call's arguments to the function's parameters. */
import { RulecError } from "../../base/errors.js";
import { integerOf } from "./arithmetic.js";
import type { Evaluation } from "./runtime.js";
import { type Binding, type FunctionValue, type Scope, sigilOfValue } from "./scope.js";
import { describeType, type Expression, resultOf, sigilOf } from "./syntax.js";

type Call = Extract<Expression, { kind: "call" }>;

/** The parameter that takes either kind of list. */
export const ANY_LIST = "@list";
/** The parameter that gathers all the remaining arguments, which are indexes and ranges of them. */
export const INDEXES = "#@indexes...";

export function call(
  { name, args, span }: Call,
  scope: Scope,
  evaluator: Evaluation,
): Binding | undefined {
  const callee = scope.get(name) as FunctionValue;
  const gatherFrom = callee.parameters.findIndex((parameter) => parameter.name === INDEXES);
  const positional: Binding[] = [];
  const named = new Map<string, Binding>();
  const bounds: Binding[] = [];
  args.forEach((argument, at) => {
    const value = evaluator.value(argument.value, scope);
    if (gatherFrom >= 0 && at >= gatherFrom) {
      if (value.type !== "number")
        throw new RulecError("invalid", "an index must be a number", { span: argument.value.span });
      bounds.push(
        value,
        argument.until ? evaluator.number(argument.until, scope) : integerOf(value.value + 1),
      );
    } else if (argument.until) throw new RulecError("invalid", "only getSlice takes a range");
    else if (!argument.name) positional.push(value);
    else if (named.has(argument.name))
      throw new RulecError("invalid", `${argument.name} is given twice`);
    else named.set(argument.name, value);
  });
  if (gatherFrom >= 0)
    named.set(INDEXES, {
      type: "numberList",
      items: bounds.filter((bound) => bound.type === "number"),
    });
  return evaluator.session.calling(span, () => invoke(name, callee, positional, named));
}

export function invoke(
  name: string,
  callee: FunctionValue,
  positional: readonly Binding[],
  named: ReadonlyMap<string, Binding> = new Map(),
): Binding | undefined {
  const { parameters } = callee;
  if (positional.length > parameters.length)
    throw new RulecError(
      "invalid",
      `too many arguments: ${name} takes at most ${parameters.length}`,
    );
  for (const given of named.keys()) {
    const at = parameters.findIndex((parameter) => parameter.name === given);
    if (at < 0) throw new RulecError("invalid", `${name} has no parameter ${given}`);
    if (at < positional.length) throw new RulecError("invalid", `${given} is given twice`);
  }
  const result = callee.run(
    parameters.map((parameter, at) => {
      const value = positional.at(at) ?? named.get(parameter.name) ?? parameter.default;
      if (!value) throw new RulecError("invalid", `${name} needs a value for ${parameter.name}`);
      const [wanted, found] = [sigilOf(parameter.name), sigilOfValue(value)];
      if (parameter.name === ANY_LIST ? "items" in value : wanted === found) return value;
      const expected = parameter.name === ANY_LIST ? "a list" : describeType(wanted);
      throw new RulecError(
        "invalid",
        `${name} needs ${expected} for ${parameter.name}, not ${describeType(found)}`,
      );
    }),
  );
  if (!result && resultOf(name))
    throw new RulecError(
      "invalid",
      `${name} ended without returning ${describeType(resultOf(name))}`,
    );
  return result;
}
