import type { Dialect } from "../../base/dialect.js";
import type { Diagnostic, Span } from "../../base/errors.js";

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

/** Passes each warning on once. */
export class Warnings {
  private readonly given = new Set<string>();

  constructor(private readonly onWarning: ((warning: Diagnostic) => void) | undefined) {}

  /** Of warnings with the same `topic`, or else the same place and words, only the first is given. */
  give(warning: Diagnostic, topic?: string): void {
    const { message, span } = warning;
    const key = topic ?? `${span?.source.name} ${span?.start} ${message}`;
    if (this.given.size < this.given.add(key).size) this.onWarning?.(warning);
  }

  /** Lets a warning be given again, for text that reuses its position. */
  forget(): void {
    this.given.clear();
  }
}
