/** Numbers, which are integers or floats and behave as Java's do. */
import { RulecError } from "../../base/errors.js";
import type { NumberValue } from "./values.js";

export function integerOf(value: number | boolean): NumberValue {
  return { type: "number", value: Number(value), isInteger: true };
}

const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

/** `right` is not evaluated if `left` settles an `&&` or `||`. */
export function calculate(
  left: NumberValue,
  operator: string,
  right: () => NumberValue,
): NumberValue {
  if (operator === "&&") return integerOf(left.value !== 0 && right().value !== 0);
  if (operator === "||") return integerOf(left.value !== 0 || right().value !== 0);
  const other = right();
  const value = OPERATIONS[operator](left.value, other.value);
  if (typeof value === "boolean") return integerOf(value);
  if (!left.isInteger || !other.isInteger) return { type: "number", value, isInteger: false };
  if (!Number.isFinite(value)) throw new RulecError("invalid", "division by zero");
  if (!Number.isSafeInteger(Math.trunc(value)))
    throw new RulecError("limit", "this integer is too large");
  return integerOf(Math.trunc(value));
}

export function formatFloat(value: number): string {
  return String(value).replace(/^-?\d+$/, "$&.0");
}

export function formatNumber({ value, isInteger }: NumberValue): string {
  return isInteger ? String(value) : formatFloat(value);
}
