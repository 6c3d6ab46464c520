/**
 * Scans a text with a pmatch network. At each place the longest match is taken, or else one symbol is
 * passed over. The scan is linear in the text, but for contexts with weights or flags, and recursion.
 */
import { STUCK } from "../frontiers.js";
import { LongestMatch, type Matcher } from "../scan/longest-match.js";
import { Automaton, type Closure, type Kernel, type Move } from "./automaton.js";
import { Contexts } from "./contexts.js";
import { type Network, ROOT } from "./network.js";
import { Parts } from "./parts.js";
import { pathsOf } from "./paths.js";
import { type Reading, readingOf } from "./reading.js";
import { Cutter, type Subject } from "./subject.js";

/** With more members and edges than this, the automaton is begun anew. */
const MAX_FOOTPRINT = 1 << 20;
/** Running text repeats its words, and reading paths off takes longer than finding the match. */
const MAX_RECENT = 1 << 15;
const MAX_RECENT_SIZE = 1024;

/** The most paths of one match that are listed. */
export const MAX_READINGS = 10_000;

export interface ScanSettings {
  /** Whether the text is cut into the script's symbols of several characters. */
  readonly takesLongSymbols: boolean;
  /** The most paths of one match that are read. */
  readonly limit: number;
}

export interface Match {
  /** Offsets in the text. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** How many of the text's symbols come before it, and how many it has. */
  readonly symbolsBefore: number;
  readonly symbolCount: number;
  /** The lightest first. A word that comes again may get the same array. */
  readonly readings: readonly Reading[];
  readonly isCut: boolean;
}

interface Learnt {
  readonly automaton: Automaton;
  readonly contexts: Contexts;
  readonly root: Kernel;
  /** By the text of the match. */
  readonly recent: Map<string, Remembered>;
}

/** The same text has the same readings if it has gone through the same closures. */
interface Remembered {
  readonly closures: readonly Closure[];
  readonly limit: number;
  readonly readings: readonly Reading[];
  readonly isCut: boolean;
}

export class Scanner {
  private readonly parts: Parts;
  private readonly cutter: Cutter;
  private learnt: Learnt | undefined;

  constructor(network: Network) {
    this.parts = new Parts(network);
    this.cutter = new Cutter(this.parts.longSymbols());
  }

  *matches(text: string, settings: ScanSettings): Generator<Match, void> {
    const subject = this.cutter.cut(text, settings.takesLongSymbols);
    const { offsets } = subject;
    let run: Run | undefined;
    for (let start = 0; start < offsets.length - 2;) {
      // An error may leave the automaton half changed, so it is given back only after each attempt.
      const learnt = this.takeLearnt();
      if (run?.learnt !== learnt) run = new Run(learnt, subject);
      const end = run.endFrom(start);
      this.learnt = learnt;
      const isMatch = offsets[end] > offsets[start];
      if (isMatch) yield this.matchOf(run, subject, start, end, settings.limit);
      start = isMatch ? end : start + 1;
    }
  }

  private takeLearnt(): Learnt {
    const { learnt } = this;
    this.learnt = undefined;
    if (learnt && learnt.automaton.footprint <= MAX_FOOTPRINT) return learnt;
    const automaton = new Automaton(this.parts, this.cutter);
    const contexts = new Contexts(automaton);
    return { automaton, contexts, root: automaton.start(ROOT, false, 0), recent: new Map() };
  }

  private matchOf(run: Run, subject: Subject, start: number, end: number, limit: number): Match {
    const { offsets, symbols } = subject;
    const text = subject.text.slice(offsets[start], offsets[end]);
    const { recent } = run.learnt;
    let known = recent.get(text);
    if (known?.limit !== limit || !run.wentThrough(known.closures, end - start)) {
      const { paths, isCut } = pathsOf(run.closures, run.moves, end - start, limit);
      const readings = paths.map((path) => readingOf(path, this.parts.events, subject, start));
      known = { closures: run.closures.slice(0, end - start + 1), limit, readings, isCut };
      if (recent.size >= MAX_RECENT) recent.clear();
      if (text.length * readings.length <= MAX_RECENT_SIZE) recent.set(text, known);
    }
    const symbolsBefore = Math.max(start - 1, 0);
    return {
      start: offsets[start],
      end: offsets[end],
      symbolsBefore,
      symbolCount: Math.min(end, symbols.length - 1) - 1 - symbolsBefore,
      text,
      readings: known.readings,
      isCut: known.isCut,
    };
  }
}

/** The attempts on one text. It keeps the way that the last one went. */
class Run implements Matcher {
  readonly length: number;
  readonly closures: Closure[] = [];
  readonly moves: Move[] = [];
  private readonly longest = new LongestMatch(this);
  private from = 0;

  constructor(
    readonly learnt: Learnt,
    private readonly subject: Subject,
  ) {
    this.length = subject.symbols.length;
  }

  endFrom(start: number): number {
    this.learnt.contexts.lookAt(this.subject.symbols);
    return this.longest.endFrom(start);
  }

  wentThrough(closures: readonly Closure[], length: number): boolean {
    if (closures.length !== length + 1) return false;
    for (let at = 0; at <= length; at++) if (closures[at] !== this.closures[at]) return false;
    return true;
  }

  start(position: number): number {
    this.from = position;
    return this.enter(this.learnt.root, position);
  }

  next(state: number, position: number): number {
    const { automaton } = this.learnt;
    const move = automaton.move(automaton.closures[state], this.subject.symbols[position]);
    if (!move) return STUCK;
    this.moves[position - this.from] = move;
    return this.enter(move.kernel, position + 1);
  }

  accepts(state: number): boolean {
    return this.learnt.automaton.closures[state].endings.length > 0;
  }

  private enter(kernel: Kernel, position: number): number {
    const { automaton, contexts } = this.learnt;
    return (this.closures[position - this.from] = automaton.close(kernel, contexts, position)).id;
  }
}
