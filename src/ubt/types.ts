import type { Span } from "../base/errors.js";
import type { Fst } from "../fst/core/fst.js";

/** What must stand on one side of a replacement, on each tape that is given. */
export interface ContextSide {
  readonly upper?: Fst | undefined;
  readonly lower?: Fst | undefined;
  /** Where it was written. */
  readonly span?: Span | undefined;
}

export interface Context {
  readonly left: ContextSide;
  readonly right: ContextSide;
}

/** Rules that share their contexts and their brackets, as one. */
export interface RuleGroup {
  readonly centre: Fst;
  /** The strings that count as matches: as a rule, the centre's upper language. */
  readonly matches: Fst;
  /** Further matches, of rules so large that each is better tried in a pass of its own. */
  readonly largeMatches: readonly Fst[];
  /** With none, every stretch is in context. */
  readonly contexts: readonly Context[];
  /** Brackets are numbered from 0, without gaps. */
  readonly bracket: number;
}
