/** What one pass over a file finds, with no machine built. Offsets are into text whose lines end in LF. */
import type { RulecError } from "../base/errors.js";

export type Notation = "xfst" | "lexc" | "twolc";

export type NameKind = "definition" | "function" | "parameter" | "set" | "lexicon" | "tag" | "rule";

export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly role: "keyword" | "string" | "operator" | "atom" | "text" | "form" | "name";
  /** For a name, without its escapes and with its accents composed. It may turn out to be a symbol. */
  readonly name?: string;
  /** Equal names in one space are the same thing. */
  readonly space?: string;
  /** Whether the name may be defined further down. */
  readonly isDeferred?: boolean;
}

export interface Definition extends Mark {
  readonly name: string;
  readonly space: string;
  readonly kind: NameKind;
  /** The whole statement, or the whole LEXICON. */
  readonly extent: { readonly start: number; end: number };
}

export interface MarkedFile {
  readonly name: string;
  readonly text: string;
  readonly notation: Notation;
  /** In the order of the text. Only comments, and text that could not be read, lie between them. */
  readonly marks: readonly Mark[];
  /** Those of the marks that define a name. */
  readonly definitions: readonly Definition[];
  /** The errors of syntax that no other file could explain away. */
  readonly errors: readonly RulecError[];
}

/** The spaces that a project's files share. Every other one belongs to a file or to a statement. */
export const [SCRIPT_NAMES, LEXC_NAMES, LEXICONS, TAGS] = ["xfst", "lexc", "lexicons", "tags"];

export class Marker {
  readonly marks: Mark[] = [];
  readonly definitions: Definition[] = [];
  readonly errors: RulecError[] = [];

  add(start: number, end: number, role: Mark["role"]): void {
    this.marks.push({ start, end, role });
  }

  define(definition: Omit<Definition, "role">): Definition {
    const mark = { ...definition, role: "name" as const };
    this.marks.push(mark);
    this.definitions.push(mark);
    return mark;
  }
}

export function isDefinition(mark: Mark): mark is Definition {
  return "kind" in mark;
}

/** The index of the first mark that ends at or after `offset`. */
export function firstMarkFrom(marks: readonly Mark[], offset: number): number {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (marks[middle].end < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The marks that a cursor at `offset` is in or touches. */
export function marksAt({ marks }: MarkedFile, offset: number): Mark[] {
  const first = firstMarkFrom(marks, offset);
  return marks.slice(first, first + 2).filter(({ start }) => start <= offset);
}
