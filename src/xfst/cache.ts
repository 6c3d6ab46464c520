import { stateLimit } from "../fst/budget.js";
import { positionOf } from "../fst/diagnostics.js";
import { RulecError, type Source, type Span } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import type { Arrow } from "../rules/arrows.js";
import { sameItems } from "../rules/plan.js";
import type { Session } from "./session.js";

type Check = (session: Session) => boolean;
type Effect = (session: Session) => void;

/** What building a machine looked at and said. */
interface Inputs {
  readonly checks: Map<string, Check>;
  readonly effects: Effect[];
}

interface Entry extends Inputs {
  readonly fst: Fst;
  /** The entry's own copy of the source, to which its spans point, and its line there. */
  readonly source: Source;
  readonly line: number;
  lastRun: number;
}

/** An entry survives this many runs unused, so that a passing syntax error loses nothing. */
const RUNS_KEPT = 3;

/**
 * The machines of a script's commands. One is reused when its text is the same, and so are the
 * definitions, functions, files, arrows and spellings that it used.
 */
export class CompileCache {
  /** What the last compilation had to build: the names of definitions and files, and `regex`. */
  rebuilt: string[] = [];
  readonly #entries = new Map<string, Entry[]>();
  #recording: Inputs | undefined;
  #run = 0;

  /** @internal */
  startRun(): void {
    this.rebuilt = [];
    this.#run++;
    for (const [key, entries] of this.#entries) {
      const kept = entries.filter((entry) => this.#run - entry.lastRun <= RUNS_KEPT);
      if (kept.length > 0) this.#entries.set(key, kept);
      else this.#entries.delete(key);
    }
  }

  /** @internal */
  dependOn(what: string, isUnchanged: Check): void {
    this.#recording?.checks.set(what, isUnchanged);
  }

  /** @internal What must be done again when the machine under construction is reused. */
  noteEffect(effect: Effect): void {
    this.#recording?.effects.push(effect);
  }

  /** @internal */
  machine(session: Session, name: string, span: Span, build: (source: Source) => Fst): Fst {
    const { dialect, normalize, encoding, lazy, attStart } = session.options;
    const key = JSON.stringify([
      name,
      span.source.name,
      span.source.text.slice(span.start, span.end),
      session.settings,
      dialect,
      normalize,
      encoding,
      lazy,
      attStart,
      stateLimit(),
      [...session.lists],
    ]);
    const entries = this.#entries.get(key) ?? [];
    const { line } = positionOf(span);
    const found = entries.find((entry) => isValid(entry, session));
    if (found) {
      found.lastRun = this.#run;
      found.source.lineShift = line - found.line;
      for (const effect of found.effects) effect(session);
      return found.fst;
    }
    const source = { ...span.source };
    const record: Inputs = (this.#recording = { checks: new Map<string, Check>(), effects: [] });
    const { arrows } = session;
    this.dependOn("arrows", (later) => sameArrows(arrows, later.arrows));
    try {
      const fst = build(source);
      this.#entries.set(key, [...entries, { ...record, fst, source, line, lastRun: this.#run }]);
      this.rebuilt.push(name);
      return fst;
    } finally {
      this.#recording = undefined;
    }
  }
}

function isValid({ checks }: Entry, session: Session): boolean {
  try {
    return [...checks.values()].every((isUnchanged) => isUnchanged(session));
  } catch (error) {
    // A file is gone. Building again will say so, with its position.
    if (error instanceof RulecError) return false;
    throw error;
  }
}

function sameArrows(a: ReadonlyMap<string, Arrow>, b: ReadonlyMap<string, Arrow>): boolean {
  const isKept = ([spelling, { constraints, matches }]: [string, Arrow]): boolean => {
    const other = b.get(spelling);
    return other?.matches === matches && sameItems(constraints, other.constraints);
  };
  return a === b || (a.size === b.size && [...a].every(isKept));
}
