import { RulecError, type Span } from "../../base/errors.js";

/** These keep recursion off the end of the stack, in Node and in browsers. */
export const MAX_NESTING = 500;
export const MAX_CALL_DEPTH = 100;
export const MAX_INCLUDE_DEPTH = 64;
export const MAX_REPETITION = 1_000_000;

export function tooDeep(what: string, limit: number, span: Span | undefined): RulecError {
  return new RulecError("limit", `${what} more than ${limit} deep`, { span });
}

/** Things that are open one within another, such as files or calls, up to a limit. */
export class Nesting<Item> {
  /** Outermost first. */
  readonly items: Item[] = [];

  constructor(
    private readonly what: string,
    private readonly limit: number,
  ) {}

  within<T>(item: Item, span: Span | undefined, action: () => T): T {
    if (this.items.length >= this.limit) throw tooDeep(this.what, this.limit, span);
    this.items.push(item);
    try {
      return action();
    } finally {
      this.items.pop();
    }
  }
}

export function callStack<Call>(): Nesting<Call> {
  return new Nesting("functions call each other", MAX_CALL_DEPTH);
}
