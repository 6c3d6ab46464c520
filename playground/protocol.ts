/** What the page asks of the worker, and the plain data that comes back. */
import { sameItems } from "../src/base/collections/arrays.js";
import type {
  Dialect,
  Direction,
  Explanation,
  Format,
  LookupResult,
  PairAlignment,
  Token,
} from "../src/index.js";
import type { Coverage } from "../src/tools/coverage.js";
import type { ProjectFile } from "./files.js";

export type Syntax = "xfst" | "kleene" | "twolc";

/** All that decides which machine is built. */
export interface Grammar {
  readonly files: readonly ProjectFile[];
  /** The notation of a file whose name does not tell. */
  readonly syntax: Syntax;
  readonly dialect: Dialect | undefined;
}

export function isSameGrammar(a: Grammar, b: Grammar): boolean {
  const isSameFile = ({ name, content, use }: ProjectFile, at: number): boolean => {
    const other = b.files[at].content;
    const areBytes = typeof content !== "string" && typeof other !== "string";
    const isSameContent = areBytes ? sameItems(content, other) : content === other;
    return name === b.files[at].name && use === b.files[at].use && isSameContent;
  };
  return (
    a.syntax === b.syntax &&
    a.dialect === b.dialect &&
    a.files.length === b.files.length &&
    a.files.every(isSameFile)
  );
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint: string | undefined;
  /** Absent unless the problem lies in one of the files. */
  readonly range: { readonly file: string; readonly from: number; readonly to: number } | undefined;
  readonly place: string | undefined;
}

export interface MachineSummary {
  /** Two-level rules and large cascades are not built into one machine. */
  readonly size:
    | { readonly states: number; readonly arcs: number }
    | { readonly twoLevelRules: number }
    | { readonly steps: number };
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

export interface AnalysedText {
  /** The first of them, each with its first outputs. */
  readonly tokens: Token[];
  /** Of the whole text. */
  readonly coverage: Coverage;
  readonly readsOtherWay: boolean;
}

/** A case whose outputs are not the expected ones. */
export interface FailedCase {
  readonly line: number;
  readonly word: string;
  readonly direction: Direction;
  readonly expected: readonly string[];
  /** The outputs that it forbids by name, and has. */
  readonly forbidden: readonly string[];
  readonly actual: readonly string[];
}

/** A string of pairs that the rules accept, if they have no objection, or else reject, but should not. */
export interface FailedPairs {
  readonly line: number;
  readonly text: string;
  readonly alignment: PairAlignment;
}

/** The verdicts on a file, or on one of the suites in its comments. */
export interface TestRun {
  readonly suite?: string;
  readonly passed: number;
  readonly failures: readonly (FailedCase | FailedPairs)[];
  /** The cases that were not reached, after too many failures. */
  readonly skipped?: number;
}

export interface TestedFile {
  readonly name: string;
  readonly runs: readonly TestRun[];
  readonly problems: readonly Problem[];
}

export interface Operations {
  compile(grammar: Grammar): Compilation;
  lookUp(grammar: Grammar, words: string[]): WordResults[];
  analyse(grammar: Grammar, text: string, direction: Direction): AnalysedText;
  explain(grammar: Grammar, word: string, direction: Direction, rule?: string): Explanation;
  /** The headings, and then the rows. */
  stages(grammar: Grammar, words: string[], direction: Direction): string[][];
  /** Some inputs of the machine that start with `start`, if it has a lexicon. */
  suggest(grammar: Grammar, start: string): string[];
  test(grammar: Grammar, file: ProjectFile): Promise<TestedFile>;
  draw(grammar: Grammar): Promise<string>;
  write(grammar: Grammar, format: DownloadFormat): Promise<Uint8Array | string>;
}

export interface Call {
  readonly operation: keyof Operations;
  readonly parameters: unknown[];
}
