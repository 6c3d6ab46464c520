/** The syntax tree of XFST regular expressions. */
import type { Span } from "../../base/errors.js";
import type { ContextOperator } from "../../rules/rule.js";

export type Expression = { readonly span: Span } & (
  | { readonly kind: "symbol"; readonly name: string; readonly isQuoted: boolean }
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "chars"; readonly inside: string }
  | { readonly kind: "value"; readonly index: number }
  | { readonly kind: "any" | "epsilon" | "edge" | "nothing" }
  | { readonly kind: "concat"; readonly items: readonly Expression[] }
  | { readonly kind: "chain"; readonly first: Expression; readonly links: readonly Link[] }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: "repeat";
      readonly operand: Expression;
      readonly min: number;
      readonly max: number;
    }
  | {
      readonly kind: "weight" | "weighted containment";
      readonly operand: Expression;
      readonly weight: number;
    }
  | { readonly kind: "dotted"; readonly operand: Expression }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "file"; readonly format: string; readonly path: string }
  | {
      readonly kind: "substitute";
      readonly operand: Expression;
      readonly symbol: string;
      /** "" is epsilon. */
      readonly replacements: readonly string[];
    }
  | { readonly kind: "rules"; readonly groups: readonly RuleGroupSyntax[] }
  | {
      readonly kind: "restriction";
      readonly centre: Expression;
      readonly contexts: readonly ContextSyntax[];
    }
);

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** Operators of one precedence apply from the left. A flat list keeps long ones off the stack. */
export interface Link {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

/** From the loosest to the tightest. Rules come after the first level, concatenation after the third. */
export const BINARY_LEVELS = [
  [".o.", ".O.", ".x.", ".r-glc.", ".glc.", ".m>.", ".<m."],
  ["<", ">", "<>"],
  ["|", "&", "-", ".P.", ".p.", ".-u.", ".-l."],
  ["/", "./.", "/.", "\\\\\\", "///", "/\\/"],
] as const;

export type BinaryOperator = (typeof BINARY_LEVELS)[number][number] | ":";

export const PREFIX_OPERATORS = ["~", "$", "$.", "$?"] as const;
export const SUFFIX_OPERATORS = [".u", ".l", ".i", ".r", ".f"] as const;
export type UnaryOperator = (typeof PREFIX_OPERATORS | typeof SUFFIX_OPERATORS)[number] | "\\";

/** `before ... after`, on one side of an arrow. */
export interface MarkupSyntax {
  readonly kind: "markup";
  readonly before: Expression | undefined;
  readonly after: Expression | undefined;
}

/** In a transducer-style rule, one side is missing. */
export interface MappingSyntax {
  readonly span: Span;
  readonly left: Expression | MarkupSyntax | undefined;
  readonly arrow: string;
  readonly right: Expression | MarkupSyntax | undefined;
}

export interface ContextSyntax {
  readonly left: Expression | undefined;
  readonly right: Expression | undefined;
}

/** What stands between two `,,`. */
export interface RuleGroupSyntax {
  readonly mappings: MappingSyntax[];
  operator: ContextOperator | undefined;
  readonly contexts: ContextSyntax[];
}
