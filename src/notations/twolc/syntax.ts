/** A two-level grammar as it is written. */
import type { Span } from "../../base/errors.js";

/** A symbol, or the name of a set, a definition or a variable. */
export interface Word {
  /** With its `%` escapes, which keep it from being a name or a special symbol. */
  readonly text: string;
  readonly span: Span;
}

/** One position. A missing side is `?`, and a bare word stands on both sides. */
export interface Term {
  readonly kind: "term";
  readonly upper: Word | undefined;
  readonly lower: Word | undefined;
  readonly isBare: boolean;
  readonly span: Span;
}

export type Prefix = "\\" | "~" | "$" | "$.";
export type Infix = "|" | "&" | "-" | "/";

export type Expression =
  | Term
  | { readonly kind: "concat"; readonly items: readonly Expression[] }
  | { readonly kind: "prefix"; readonly operator: Prefix; readonly items: readonly [Expression] }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly items: readonly [Expression];
    }
  /** Each operator stands between two of the items, and they apply from the left. */
  | {
      readonly kind: "chain";
      readonly operators: readonly Infix[];
      readonly items: readonly Expression[];
    };

export interface Context {
  readonly left: Expression;
  readonly right: Expression;
}

export interface VariableBlock {
  readonly variables: readonly { readonly name: Word; readonly values: readonly Word[] }[];
  readonly combining: "freely" | "matched" | "mixed";
  /** The block's last token, which is its keyword if it has one. */
  readonly last: Word;
}

export interface RuleText {
  readonly name: string;
  /** Of the name. */
  readonly span: Span;
  readonly centre: { readonly pairs: readonly Term[] } | { readonly expression: Expression };
  readonly arrows: readonly ("=>" | "<=" | "/<=")[];
  readonly contexts: readonly Context[];
  readonly exceptions: readonly Context[];
  readonly blocks: readonly VariableBlock[];
}

export interface GrammarText {
  /** Of the word `Alphabet`. */
  readonly span: Span;
  readonly alphabet: readonly Term[];
  readonly diacritics: readonly Word[];
  readonly sets: readonly { readonly name: Word; readonly members: readonly Word[] }[];
  readonly definitions: readonly { readonly name: Word; readonly body: Expression }[];
  readonly rules: readonly RuleText[];
}
