import { DefaultMap, MultiMap } from "mnemonist";
import { listenerDepth } from "../../base/budget/depth.js";
import { isInterruption } from "../../base/budget/interruption.js";
import { stateLimit } from "../../base/budget/limit.js";
import { positionOf } from "../../base/diagnostics.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { Memo } from "../../fst/core/memo.js";
import type { Machine } from "../../fst/unbuilt/machine.js";

/** Each is given the session of a later compilation, which is nothing to the cache itself. */
type Check = (session: never) => boolean;
type Effect = (session: never) => void;

/** What building a machine looked at and said. */
interface Inputs {
  readonly checks: Map<string, Check>;
  readonly effects: Effect[];
}

interface Entry extends Inputs {
  readonly machine: Machine;
  /** The entry's own copy of the source, to which its spans point, and its line there. */
  readonly source: Source;
  readonly line: number;
  lastRun: number;
}

/** An entry survives this many runs unused, so that a passing syntax error loses nothing. */
const RUNS_KEPT = 3;

/**
 * The machines of a script's commands. One is reused when its text is the same, and so are the
 * definitions, functions, files, and arrows that it used.
 */
export class CompileCache {
  /** What the last compilation had to build: the names of definitions and files, and `regex`. */
  rebuilt: string[] = [];
  readonly #entries = new MultiMap<string, Entry>();
  readonly #memos = new DefaultMap<string, Memo>(() => new Memo());
  /** For each depth of listeners, since one may compile with this cache too. */
  readonly #recordings: (Inputs | undefined)[] = [];
  #run = 0;

  /** @internal */
  startRun(): void {
    this.rebuilt = [];
    this.#run++;
    for (const [key, entry] of [...this.#entries])
      if (this.#run - entry.lastRun > RUNS_KEPT) this.#entries.remove(key, entry);
  }

  /** @internal The parts of a two-level grammar, which its next version mostly shares. */
  memoFor(fileName: string): Memo {
    return this.#memos.get(`${stateLimit()} ${fileName}`);
  }

  /** @internal */
  dependOn<Session>(what: string, isUnchanged: (later: Session) => boolean): void {
    this.#recordings[listenerDepth.value]?.checks.set(what, isUnchanged);
  }

  /** @internal What must be done again when the machine under construction is reused. */
  noteEffect<Session>(effect: (later: Session) => void): void {
    this.#recordings[listenerDepth.value]?.effects.push(effect);
  }

  /** @internal `conditions` is whatever else the machine depends on, as JSON. */
  machine(
    session: unknown,
    conditions: unknown,
    name: string,
    span: Span,
    build: (source: Source) => Machine,
  ): Machine {
    const text = span.source.text.slice(span.start, span.end);
    const key = JSON.stringify([name, span.source.name, text, conditions, stateLimit()]);
    const entries = this.#entries.get(key) ?? [];
    const { line } = positionOf(span);
    const found = entries.find((entry) => isValid(entry, session as never));
    if (found) {
      found.lastRun = this.#run;
      found.source.lineShift = line - found.line;
      for (const effect of found.effects) effect(session as never);
      return found.machine;
    }
    const source = { ...span.source };
    const record: Inputs = { checks: new Map<string, Check>(), effects: [] };
    this.#recordings[listenerDepth.value] = record;
    try {
      const machine = build(source);
      this.#entries.set(key, { ...record, machine, source, line, lastRun: this.#run });
      this.rebuilt.push(name);
      return machine;
    } finally {
      this.#recordings[listenerDepth.value] = undefined;
    }
  }
}

function isValid({ checks }: Entry, session: never): boolean {
  try {
    return [...checks.values()].every((isUnchanged) => isUnchanged(session));
  } catch (error) {
    // A file is gone. Building again will say so, with its position.
    if (error instanceof RulecError && !isInterruption(error)) return false;
    throw error;
  }
}
