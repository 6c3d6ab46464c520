/** What the page asks of the worker, and the plain data that comes back. */
import type { Dialect, Direction, Explanation, Format, LookupResult } from "../src/index.js";

/** The name under which the editor's text is compiled. */
export const EDITOR_FILE = "grammar";

export type Syntax = "xfst" | "kleene" | "twolc";

/** All that decides which machine is built. */
export interface Grammar {
  readonly text: string;
  readonly syntax: Syntax;
  readonly dialect: Dialect | undefined;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint: string | undefined;
  /** Absent unless the problem lies in the editor's text. */
  readonly range: { readonly from: number; readonly to: number } | undefined;
  readonly place: string | undefined;
}

export interface MachineSummary {
  /** Two-level rules are not built into one machine. */
  readonly size:
    { readonly states: number; readonly arcs: number } | { readonly twoLevelRules: number };
  readonly isWeighted: boolean;
  /** The named rules of the cascade, in order. */
  readonly rules: string[];
}

export interface Compilation {
  readonly machine: MachineSummary | undefined;
  readonly problems: Problem[];
  readonly printed: string;
  readonly milliseconds: number;
}

export type Outcome<T> = { readonly value: T } | { readonly error: string };
export type WordResults = { readonly word: string } & Record<Direction, Outcome<LookupResult>>;
export type DownloadFormat = Format | "svg" | "js";

export interface Operations {
  compile(grammar: Grammar): Compilation;
  lookUp(grammar: Grammar, words: string[]): WordResults[];
  explain(grammar: Grammar, word: string, direction: Direction, rule?: string): Explanation;
  draw(grammar: Grammar): Promise<string>;
  write(grammar: Grammar, format: DownloadFormat): Promise<Uint8Array | string>;
}

export interface Call {
  readonly operation: keyof Operations;
  readonly parameters: unknown[];
}
