import type { Diagnostic, Span } from "../fst/errors.js";
import type { Dialect } from "../lookup/options.js";
import type { Arrow } from "../rules/arrows.js";

/** What reading an expression depends on, beside its text. */
export interface Notation {
  /** With none, conflicts between foma and HFST are warned of. */
  readonly dialect: Dialect | undefined;
  readonly arrows: ReadonlyMap<string, Arrow>;
  isDefined(name: string): boolean;
  isFunction(name: string): boolean;
  /** Of warnings with the same `topic`, only the first is given. */
  warn(diagnostic: Diagnostic, topic?: string): void;
}

/** Says, once, that foma and HFST read something differently, unless a dialect was chosen. */
export function warnOfConflict(
  notation: Notation,
  topic: string,
  span: Span,
  message: string,
): void {
  if (notation.dialect) return;
  const hint = "choose a reading with --dialect foma or --dialect hfst";
  notation.warn({ message, span, hint }, topic);
}
