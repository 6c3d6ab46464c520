import { RulecError, type Span } from "../fst/errors.js";

/** These keep recursion off the end of the stack, in Node and in browsers. */
export const MAX_NESTING = 500;
export const MAX_CALL_DEPTH = 100;
export const MAX_INCLUDE_DEPTH = 64;
export const MAX_REPETITION = 1_000_000;

export function tooDeep(what: string, limit: number, span: Span): RulecError {
  return new RulecError("limit", `${what} more than ${limit} deep`, { span });
}
