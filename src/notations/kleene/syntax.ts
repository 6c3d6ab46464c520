/** The syntax tree of a Kleene program. A name includes its sigil, which is its type. */
import type { Span } from "../../base/errors.js";

export type Expression = { readonly span: Span } & (
  | { kind: "string" | "class"; symbols: readonly string[] }
  | { kind: "any" | "edge" }
  | { kind: "variable" | "production" | "start"; name: string }
  | {
      kind: "union" | "concat" | "compose" | "intersect" | "subtract" | "cross";
      operands: Expression[];
    }
  | { kind: "complement" | "otherSymbol" | "weight" | "negate" | "not"; operand: Expression }
  | { kind: "repeat"; operand: Expression; min: Expression | number; max: Expression | number }
  | { kind: "restriction"; operand: Expression; contexts: ContextSyntax[] }
  | { kind: "rules"; rules: RuleSyntax[] }
  | { kind: "number"; value: number; isInteger: boolean }
  | { kind: "arithmetic"; operators: string[]; operands: Expression[] }
  | { kind: "list"; sigil: string; items: Expression[] }
  | { kind: "call"; name: string; args: Argument[] }
  | { kind: "function"; sigil: string; parameters: Parameter[]; body: Statement[] }
);

export interface Argument {
  readonly name?: string | undefined;
  readonly value: Expression;
  /** The end of a range of indexes, as in `7:10`. */
  readonly until?: Expression | undefined;
}

export interface Parameter {
  readonly name: string;
  readonly default?: Expression;
}

export interface ContextSyntax {
  readonly left: Expression | undefined;
  readonly right: Expression | undefined;
  readonly isTwoLevel: boolean;
}

export interface Markup {
  readonly kind: "markup";
  readonly before: Expression | undefined;
  readonly after: Expression | undefined;
}

export interface WhereClause {
  readonly isMixed: boolean;
  readonly bindings: readonly { readonly name: string; readonly list: Expression }[];
  readonly span: Span;
}

export interface RuleSyntax {
  readonly input: Expression;
  /** A transducer-style rule has none. */
  readonly output: Expression | Markup | undefined;
  /** A key of `ARROWS`. */
  readonly arrow: string;
  readonly contexts: readonly ContextSyntax[];
  readonly clauses: readonly WhereClause[];
  readonly span: Span;
}

export type Statement = { readonly span: Span } & (
  | { kind: "assign" | "produce"; name: string; value: Expression }
  | { kind: "evaluate"; value: Expression }
  | { kind: "return"; value: Expression | undefined }
  | { kind: "block"; body: Statement[] }
  | { kind: "if"; branches: { condition: Expression; body: Statement[] }[]; otherwise: Statement[] }
  | { kind: "while" | "until"; condition: Expression; body: Statement[] }
  | { kind: "foreach"; name: string; list: Expression; body: Statement[] }
  | { kind: "break" | "continue" | "quit" }
  | { kind: "external" | "export" | "delete"; names: string[] }
  | { kind: "optimize"; operation: string; names: string[] }
  | { kind: "command"; name: string; args: Expression[] }
);

export function sigilOf(name: string): string {
  return /^[$#@^>]*/.exec(name)?.[0] ?? "";
}

/** The sigil of what a function returns, which is "" if it returns nothing. */
export function resultOf(functionName: string): string {
  return sigilOf(functionName).slice(0, -1);
}

export function describeType(sigil: string): string {
  if (sigil.endsWith("^")) return `a ${sigil} function`;
  const names: Record<string, string> = {
    $: "a machine",
    "#": "a number",
    "$@": "a list of machines",
    "#@": "a list of numbers",
  };
  return names[sigil] ?? "nothing";
}
