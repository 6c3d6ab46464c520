import type { Dialect } from "../fst/dialect.js";
import type { Diagnostic, Span } from "../fst/errors.js";

/** Whatever reads text that foma and HFST may read differently. */
export interface Reader {
  /** With none, conflicts between foma and HFST are warned of. */
  readonly dialect: Dialect | undefined;
  /** Of warnings with the same `topic`, only the first is given. */
  warn(diagnostic: Diagnostic, topic?: string): void;
}

/** Says, once, that foma and HFST read something differently, unless a dialect was chosen. */
export function warnOfConflict(reader: Reader, topic: string, span: Span, message: string): void {
  if (reader.dialect) return;
  const hint = "choose a reading with --dialect foma or --dialect hfst";
  reader.warn({ message, span, hint }, topic);
}
