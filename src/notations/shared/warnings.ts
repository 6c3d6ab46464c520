import type { Dialect } from "../../base/dialect.js";
import type { Diagnostic, RulecError, Span } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";

/** Whatever reads text that foma and HFST may read differently. */
export interface Reader {
  /** With none, conflicts between foma and HFST are warned of. */
  readonly dialect: Dialect | undefined;
  /** Of warnings with the same `topic`, only the first is given. */
  warn(diagnostic: Diagnostic, topic?: string): void;
  /** With this, an error is handed over, and reading goes on at the next statement or entry. */
  readonly recoverFrom?: ((error: RulecError) => void) | undefined;
}

export const CHOOSE_A_DIALECT = "choose a reading with --dialect foma or --dialect hfst";

/** Says, once, that foma and HFST read something differently, unless a dialect was chosen. */
export function warnOfConflict(reader: Reader, topic: string, span: Span, message: string): void {
  if (reader.dialect) return;
  reader.warn({ message, span, hint: CHOOSE_A_DIALECT }, topic);
}

/** So many warnings of one kind are given in full. */
const FEW = 5;

/** Passes each warning on once, and sums up those that repeat. */
export class Warnings {
  private readonly given = new Set<string>();
  private readonly kinds = new Map<string, { count: number; firstHeld?: Diagnostic }>();

  constructor(
    private readonly onWarning: ((warning: Diagnostic) => void) | undefined,
    private readonly givesAll = false,
  ) {}

  /** Of warnings with the same `topic`, or else the same place and words, only the first is given. */
  give(warning: Diagnostic, topic?: string): void {
    const { message, span } = warning;
    const key = topic ?? `${span?.source.name} ${span?.start} ${message}`;
    if (!this.onWarning || this.given.size === this.given.add(key).size) return;
    const kind = kindOf(warning);
    const tally = this.kinds.get(kind) ?? { count: 0 };
    this.kinds.set(kind, tally);
    if (++tally.count <= FEW || this.givesAll) this.onWarning(warning);
    else tally.firstHeld ??= warning;
  }

  /** Runs `action`, and then says how many warnings of each kind were held back. */
  summedUp<T>(action: () => T): T {
    try {
      return action();
    } finally {
      this.sumUp();
    }
  }

  sumUp(): void {
    const tallies = [...this.kinds.values()];
    this.kinds.clear();
    for (const { count, firstHeld } of tallies) {
      const more = count - FEW - 1;
      const tail = more > 0 ? ` (and ${withCommas(more)} more like this)` : "";
      if (firstHeld) this.onWarning?.({ ...firstHeld, message: firstHeld.message + tail });
    }
  }

  /** Lets a warning be given again, for text that reuses its position. */
  forget(): void {
    this.given.clear();
  }
}

/** The words of a message that are its own, and not quoted from the grammar. */
function kindOf({ message, span }: Diagnostic): string {
  const text = span?.source.text.slice(span.start, Math.min(span.end, span.start + 200)) ?? "";
  const own = message.replace(/"[^"]*"/g, "").split(/,? /);
  const quoted = new Set(text.split(/[^a-z]+/));
  return own.filter((word) => /^[a-z]{3,}$/.test(word) && !quoted.has(word)).join();
}
