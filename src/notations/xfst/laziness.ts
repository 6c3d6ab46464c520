import { isTooLarge } from "../../base/budget/limit.js";
import { RulecError, type Span } from "../../base/errors.js";
import type { Expression } from "./syntax.js";

/** The error, with a hint at `--lazy` if what passed the limit need not have been built. */
export function suggestingLaziness(error: unknown, expression: Expression): unknown {
  if (!isTooLarge(error)) return error;
  const { kind, message, span, hint } = error as RulecError;
  if (!span || !canBeLeft(expression, span)) return error;
  const advice = "to look words up without building the machine, use --lazy (lazy in the library)";
  return new RulecError(kind, message, { span, hint: hint ? `${advice}; or ${hint}` : advice });
}

function canBeLeft(expression: Expression, { source, start, end }: Span): boolean {
  if (source.name !== expression.span.source.name) return false;
  if (expression.kind === "rules")
    return start === expression.span.start && end === expression.span.end;
  if (expression.kind !== "chain" || expression.links.some(({ operator }) => operator !== ".o."))
    return false;
  const operands = [expression.first, ...expression.links.map(({ operand }) => operand)];
  const within = operands.find(({ span }) => span.start <= start && end <= span.end);
  return within ? canBeLeft(within, { source, start, end }) : start === expression.span.start;
}
