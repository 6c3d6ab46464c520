/**
 * A deterministic automaton, made on demand, of the texts that lookup accepts under some casing. It
 * reads a cluster at a time, and so tells of all the prefixes of a text at once. A state is a set of
 * threads, one for each way of casing and spelling what has been read.
 *
 * It accepts all that lookup does. It accepts more only where lookup would stop trying spellings.
 */
import { IntList } from "../../base/collections/int-list.js";
import { PairTable } from "../../base/collections/interning.js";
import { clustersOf } from "../../text/letters.js";
import { Configurations } from "../configurations.js";
import { Frontiers, STUCK } from "../frontiers.js";
import type { Trace } from "../trace.js";
import { CASING_COUNT, casingsOf, PLACE_COUNT, placeOf } from "./casings.js";
import type { Line } from "./line.js";

const FIRST_LONG_CLUSTER = 0x110000;
/** Roughly how many integers' worth of memory a state takes. */
const STATE_CELLS = 128;

const encoder = new TextEncoder();

/** One way to cut a text into symbols. Its end is `pending` if it may yet grow into a long symbol. */
interface Cut {
  readonly classes: Int32Array;
  readonly pending: string;
  /** The symbols of `pending`, should the token end here. */
  readonly lastClasses: Int32Array;
}

interface Thread {
  /** A bit for each casing that leads here. */
  casings: number;
  readonly frontier: number;
  readonly pending: string;
  readonly accepts: boolean;
}

export class Prefixes {
  private readonly frontiers: Frontiers;
  /** The proper prefixes of the symbols of several clusters, decomposed. */
  private readonly unfinished = new Set<string>();
  private longestSymbol = 0;
  private readonly cuts = new Map<string, Cut[]>();
  private readonly longClusters = new Map<string, number>();

  /** State 0 is the start. */
  private readonly threadsOf: Thread[][] = [
    [{ casings: 2 ** CASING_COUNT - 1, frontier: 0, pending: "", accepts: false }],
  ];
  private readonly accepting = [false];
  private readonly stateIds = new Map<string, number>();
  private readonly moves = new PairTable();
  private readonly targets = new IntList();

  constructor(private readonly trace: Pick<Trace, "machine" | "tokens">) {
    this.frontiers = new Frontiers(trace.machine, new Configurations(trace.machine));
    for (const symbol of trace.tokens.symbols.keys()) {
      if (clustersOf(symbol).length === 1) continue;
      const parts = symbol.normalize("NFD");
      this.longestSymbol = Math.max(this.longestSymbol, parts.length);
      for (let end = 1; end < parts.length; end++) this.unfinished.add(parts.slice(0, end));
    }
  }

  get footprint(): number {
    const { frontiers, threadsOf, cuts, moves } = this;
    return frontiers.footprint + STATE_CELLS * (threadsOf.length + cuts.size) + 8 * moves.size;
  }

  accepts(state: number): boolean {
    return this.accepting[state];
  }

  /** The state after the cluster at `at`, or STUCK. */
  next(state: number, line: Line, at: number, tokenStart: number): number {
    const { text } = line;
    const end = line.clusterEnd(at);
    const place = placeOf(line, at, tokenStart);
    const cluster = end === at + 1 ? text.charCodeAt(at) : this.idOf(text.slice(at, end));
    const move = this.moves.intern(state, PLACE_COUNT * cluster + place);
    if (move === this.targets.length)
      this.targets.push(this.learn(state, casingsOf(text.slice(at, end), place)));
    return this.targets.data[move];
  }

  private idOf(cluster: string): number {
    const { longClusters } = this;
    if (!longClusters.has(cluster))
      longClusters.set(cluster, FIRST_LONG_CLUSTER + longClusters.size);
    return longClusters.get(cluster) as number;
  }

  private learn(state: number, forms: readonly string[]): number {
    const casingsByForm = new Map<string, number>();
    forms.forEach((form, casing) =>
      casingsByForm.set(form, (casingsByForm.get(form) ?? 0) | (1 << casing)),
    );
    const threads = new Map<string, Thread>();
    for (const thread of this.threadsOf[state]) {
      for (const [form, casingsOfForm] of casingsByForm) {
        const casings = thread.casings & casingsOfForm;
        if (casings === 0) continue;
        for (const { classes, pending, lastClasses } of this.cutsOf(thread.pending + form)) {
          const frontier = this.follow(thread.frontier, classes);
          if (frontier === STUCK) continue;
          const last = this.follow(frontier, lastClasses);
          const accepts = last !== STUCK && this.frontiers.endingsOf(last).length > 0;
          const key = `${frontier} ${accepts} ${pending}`;
          const known = threads.get(key);
          if (known) known.casings |= casings;
          else threads.set(key, { casings, frontier, pending, accepts });
        }
      }
    }
    return threads.size === 0 ? STUCK : this.stateOf(threads);
  }

  private stateOf(threads: ReadonlyMap<string, Thread>): number {
    const key = Array.from(threads, ([name, { casings }]) => `${casings} ${name}`)
      .sort()
      .join("\n");
    let state = this.stateIds.get(key);
    if (state === undefined) {
      this.stateIds.set(key, (state = this.threadsOf.push([...threads.values()]) - 1));
      this.accepting.push(this.threadsOf[state].some(({ accepts }) => accepts));
    }
    return state;
  }

  private follow(frontier: number, classes: Int32Array): number {
    for (let at = 0; at < classes.length && frontier !== STUCK; at++) {
      const [move, next] = this.frontiers.moveFrom(frontier, classes[at]);
      frontier = move === STUCK ? STUCK : next;
    }
    return frontier;
  }

  /** A cut for each spelling that lookup would try. */
  private cutsOf(text: string): Cut[] {
    let cuts = this.cuts.get(text);
    if (cuts) return cuts;
    const { tokens, machine } = this.trace;
    const bytes = encoder.encode(text);
    tokens.read(bytes, 0, bytes.length);
    this.cuts.set(text, (cuts = []));
    do {
      const names = tokens.names();
      const from = (first: number): string => names.slice(first).join("");
      let settled = Math.max(0, names.length - this.longestSymbol);
      while (settled < names.length && !this.unfinished.has(from(settled).normalize("NFD")))
        settled++;
      cuts.push({
        classes: tokens.classes.slice(0, settled),
        pending: from(settled),
        lastClasses: tokens.classes.slice(settled, names.length),
      });
    } while (tokens.readAgain(tokens.count, machine.readsAnySpelling));
    return cuts;
  }
}
