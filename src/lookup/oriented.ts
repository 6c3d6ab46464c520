/** A machine as lookup sees it from one side: what each label reads, tests and writes. */
import { BOUNDARY, EPSILON, OTHER } from "../fst/core/alphabet.js";
import { isWeighted, type LabelledGraph } from "../fst/core/fst.js";
import { type Graph, hasArc } from "../fst/core/graph.js";
import { isCopy, type Label, opposite, type Side } from "../fst/core/labels.js";
import { type Flag, isFlag } from "../fst/flags/flags.js";
import { flagOfEachClass, wildcardLabels } from "../fst/flags/operations.js";
import { composed, isOneCharacter, isTangled, twinsAmong } from "../text/letters.js";
import { equatesSpellings, flagHandlingOf, type TextPolicy } from "../text/policy.js";
import { withLoneSymbols } from "./lone-symbols.js";
import type { Direction } from "./options.js";
import { untangled } from "./untangled.js";

/** One way of taking an arc. With no text, it copies the symbol read. */
export interface Emission {
  readonly text: string | undefined;
  readonly weight: number;
}

export interface LookupPolicy extends TextPolicy {
  /** What is written for a symbol that the machine does not know or list, in place of `?`. */
  readonly unknown?: string;
  /** Whether it stands for a machine that reads `?`, though it may read none itself. */
  readonly isPartOfOpen?: boolean;
}

export class Oriented {
  readonly fst: LabelledGraph;
  readonly graph: Graph;
  /** For each label: the class it reads (EPSILON for a flag), its flag, and its emissions. */
  readonly reads: Int32Array;
  readonly flags: (Flag | undefined)[];
  readonly emissionsOf: number[][];
  /** Emission 0 writes and weighs nothing. */
  readonly emissions: Emission[] = [{ text: "", weight: 0 }];
  /** Whether `?` is on some arc, on the side being read. */
  readonly readsUnknown: boolean;
  /** A lexicon takes any spelling of a cluster. To a rule, another would be a way round it. */
  readonly readsAnySpelling: boolean;
  /** For the class of each spelling of a symbol but the first, the class of the first. */
  readonly readAs = new Map<number, number>();
  /** The characters that the machine had in its ranges, and that `fst` has by name. */
  readonly takenFromRanges: readonly string[];
  private hasWeights: boolean | undefined;
  private unlikeUnknown: ReadonlySet<number> | undefined;
  private readonly emissionIds = new Map<string, number>();
  /** For a label that reads a flag, the label of `?` that may have produced it. */
  private readonly wildcardFor: Int32Array;

  constructor(
    machine: LabelledGraph,
    readonly side: Side,
    readonly policy: LookupPolicy,
  ) {
    const handling = flagHandlingOf(policy);
    this.readsUnknown = machine.labels.some((label) => label[side] === OTHER);
    this.readsAnySpelling = !policy.isPartOfOpen && !this.readsUnknown;
    const untangles = this.readsAnySpelling && equatesSpellings(policy);
    this.fst = withLoneSymbols(untangles ? untangled(machine, side) : machine);
    const { alphabet, labels, graph } = this.fst;
    const flagOf = flagOfEachClass(alphabet, handling.dialect);
    this.graph = graph;
    this.takenFromRanges = machine.alphabet.hasRanges
      ? alphabet.symbols().filter((symbol) => !machine.alphabet.names(symbol))
      : [];
    if (this.readsAnySpelling)
      for (const [first, ...others] of this.twinsIn(alphabet.symbols()))
        for (const other of others)
          this.readAs.set(alphabet.classOf(other), alphabet.classOf(first));
    this.reads = Int32Array.from(labels, ({ [side]: id }) =>
      flagOf[id] ? EPSILON : (this.readAs.get(id) ?? id),
    );
    this.flags = labels.map((label) => (handling.obeys ? flagOf[label[side]] : undefined));
    this.wildcardFor = wildcardLabels(labels, side, (id) => !handling.invents && !!flagOf[id]);
    this.emissionsOf = labels.map((label) =>
      this.textsOf(label, flagOf[label[side]] !== undefined).map((text) =>
        this.emission(text, label.weight),
      ),
    );
  }

  private emission(text: string | undefined, weight: number): number {
    const key = text === undefined ? `${weight}` : `${weight} ${text}`;
    if (!this.emissionIds.has(key))
      this.emissionIds.set(key, this.emissions.push({ text, weight }) - 1);
    return this.emissionIds.get(key) as number;
  }

  /** `?` passes a flag on, but never makes one up: such an arc has nothing to pass at lookup. */
  isWildcardFlag(state: number, arc: number): boolean {
    const wildcard = this.wildcardFor[this.graph.label[arc]];
    return wildcard !== 0 && hasArc(this.graph, state, wildcard, this.graph.target[arc]);
  }

  get isWeighted(): boolean {
    return (this.hasWeights ??= isWeighted(this.fst));
  }

  private twinsIn(symbols: Iterable<string>): string[][] {
    return equatesSpellings(this.policy) ? twinsAmong(symbols) : [];
  }

  classRead(symbol: string): number {
    const { alphabet } = this.fst;
    const mayHaveTwin = this.readsAnySpelling && !alphabet.has(symbol) && /[^\0-~]/.test(symbol);
    const twins = mayHaveTwin ? this.twinsIn([...alphabet.symbols(), symbol]) : [];
    const id = alphabet.classOf(twins.find((some) => some.includes(symbol))?.[0] ?? symbol);
    return this.readAs.get(id) ?? id;
  }

  /** The symbols by which input is cut and spelled, with their classes. */
  inputSymbols(): Map<string, number> {
    const { fst, readsUnknown } = this;
    const isRead = new Set(fst.labels.map((label) => label[this.side]));
    const matters = (symbol: string, id: number): boolean => {
      if (!readsUnknown) return isRead.has(id);
      if (isOneCharacter(composed(symbol)) || isTangled(symbol) || this.policy.dialect === "foma")
        return true;
      return (this.unlikeUnknown ??= this.classesUnlikeUnknown()).has(id);
    };
    const symbols = new Map<string, number>();
    fst.alphabet.named.forEach((members, id) => {
      for (const symbol of members)
        if (!this.isFlag(symbol) && matters(symbol, id))
          symbols.set(symbol, this.readAs.get(id) ?? id);
    });
    // Of several spellings, those that are only written or only shut out must not draw the input.
    for (const twins of this.twinsIn(symbols.keys())) {
      const used = this.usedAmong(twins);
      const kept = used.length > 0 ? used : twins.filter((twin) => this.isRead(twin));
      if (kept.length > 0) for (const twin of twins) if (!kept.includes(twin)) symbols.delete(twin);
    }
    return symbols;
  }

  /** Those of `symbols` that are read, and not just as `?` is. */
  usedAmong(symbols: readonly string[]): string[] {
    const unlike = (this.unlikeUnknown ??= this.classesUnlikeUnknown());
    return symbols.filter(
      (symbol) => this.isRead(symbol) && unlike.has(this.fst.alphabet.classOf(symbol)),
    );
  }

  isRead(symbol: string): boolean {
    const id = this.fst.alphabet.classOf(symbol);
    return this.fst.labels.some((label) => label[this.side] === id);
  }

  /** The classes whose arcs, on the side being read, are not just those of `?`. */
  private classesUnlikeUnknown(): Set<number> {
    const { fst, graph, side } = this;
    const { labels, alphabet } = fst;
    const twinOf = wildcardLabels(labels, side, (id) => id !== OTHER);
    const arcCounts = new Int32Array(alphabet.classCount);
    const unlike = new Set<number>();
    for (let state = 0; state < graph.stateCount; state++) {
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const label = graph.label[arc];
        const read = labels[label][side];
        arcCounts[read]++;
        if (read !== OTHER && !hasArc(graph, state, twinOf[label], graph.target[arc]))
          unlike.add(read);
      }
    }
    arcCounts.forEach((count, id) => count !== arcCounts[OTHER] && unlike.add(id));
    return unlike;
  }

  private isFlag(symbol: string): boolean {
    return isFlag(symbol, flagHandlingOf(this.policy).dialect);
  }

  private textsOf(label: Label, readsFlag: boolean): (string | undefined)[] {
    const written = label[opposite(this.side)];
    if (isCopy(label) && written !== EPSILON && !readsFlag) return [undefined];
    if (written === EPSILON || written === BOUNDARY) return [written === EPSILON ? "" : ".#."];
    const { alphabet } = this.fst;
    const texts = alphabet
      .listed(written)
      .map((symbol) => (this.isFlag(symbol) && !this.policy.showFlags ? "" : symbol));
    const hasMore = texts.length < alphabet.sizeOf(written);
    return hasMore ? [...texts, this.policy.unknown ?? "?"] : texts;
  }
}

/** The flags that have an arc of their own on the side being read. */
export function flagsTestedBy(machine: Oriented): string[] {
  const { graph, fst, side, reads } = machine;
  const tested = new Set<number>();
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      if (reads[graph.label[arc]] === EPSILON && !machine.isWildcardFlag(state, arc))
        tested.add(fst.labels[graph.label[arc]][side]);
    }
  }
  return [...tested].flatMap((id) => fst.alphabet.named[id]);
}

export function sideReadBy(direction: Direction): Side {
  return direction === "down" ? "upper" : "lower";
}
