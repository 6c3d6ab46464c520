/**
 * A compiled pmatch script: ordinary machines, some of whose symbols are marks. A mark reads nothing.
 * It calls another machine, looks at the text around, or places a tag. So a lexicon is stored once
 * and is never rebuilt, in however many contexts it is used.
 */
import { reservedSymbol } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";

export interface ContextMark {
  readonly kind: "context";
  readonly part: string;
  readonly isLeft: boolean;
  readonly isNegative: boolean;
  /** Until a left context has been moved to the start of its scope, which scope that is. */
  readonly scope?: number | undefined;
}

export type Mark =
  /** With flags of its own, the part starts with none set, and the caller's come back after it. */
  | { readonly kind: "call"; readonly part: string; readonly hasOwnFlags?: boolean }
  | ContextMark
  | { readonly kind: "open" | "close"; readonly scope: number }
  /** Wraps what has been written since its scope was opened. */
  | { readonly kind: "tag"; readonly scope: number; readonly name: string };

/** The machines by name. One that is read from right to left is there reversed, under `partName`. */
export type Network = ReadonlyMap<string, Fst>;

export const ROOT = "root";

export function partName(part: string, isBackward: boolean): string {
  return isBackward ? `${part} reversed` : part;
}

const PREFIX = reservedSymbol("pmatch");

export function symbolOf(mark: Mark): string {
  return PREFIX + JSON.stringify(mark);
}

export function isMark(symbol: string): boolean {
  return symbol.startsWith(PREFIX);
}

export function markOf(symbol: string): Mark {
  return JSON.parse(symbol.slice(PREFIX.length)) as Mark;
}

export function marksIn({ alphabet }: Fst): string[] {
  return alphabet.symbols().filter(isMark);
}

/** The name of the machine that a mark runs, if it stands in one that is read this way. */
export function partRunBy(mark: Mark, isBackward: boolean): string | undefined {
  if (mark.kind === "context") return partName(mark.part, mark.isLeft);
  return mark.kind === "call" ? partName(mark.part, isBackward) : undefined;
}
