/** A machine as lookup sees it from one side: what each label reads, tests and writes. */
import { BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "../fst/alphabet.js";
import { wildcardLabels } from "../fst/flag-operations.js";
import { type Flag, isFlag, parseFlag } from "../fst/flags.js";
import { type Fst, isWeighted } from "../fst/fst.js";
import { follow, type Graph } from "../fst/graph.js";
import { overAlphabet } from "../fst/harmonize.js";
import { mix } from "../fst/interning.js";
import { isCopy, type Label, opposite, type Side } from "../fst/labels.js";
import { singlingOut } from "../fst/substitute.js";
import type { TextPolicy } from "./options.js";

/** One way of taking an arc. With no text, it copies the symbol read. */
export interface Emission {
  readonly text: string | undefined;
  readonly weight: number;
}

export class Oriented {
  readonly fst: Fst;
  readonly graph: Graph;
  readonly isWeighted: boolean;
  /** For each label: the class it reads (EPSILON for a flag), its flag, and its emissions. */
  readonly reads: Int32Array;
  readonly flags: (Flag | undefined)[];
  readonly emissionsOf: number[][];
  /** Emission 0 writes and weighs nothing. */
  readonly emissions: Emission[] = [{ text: "", weight: 0 }];
  private readonly emissionIds = new Map<string, number>();
  /** For a label that reads a flag, the label of `?` that may have produced it. */
  private readonly wildcardFor: Int32Array;

  constructor(
    machine: Fst,
    readonly side: Side,
    private readonly policy: TextPolicy,
  ) {
    this.fst = withLoneSymbols(machine);
    const { alphabet, labels, graph } = this.fst;
    const flagOf = alphabet.members.map((symbols, id) =>
      id < FIRST_NAMED_CLASS ? undefined : parseFlag(symbols[0]),
    );
    this.graph = graph;
    this.isWeighted = isWeighted(machine);
    this.reads = Int32Array.from(labels, (label) => (flagOf[label[side]] ? EPSILON : label[side]));
    this.flags = labels.map((label) =>
      policy.obeyFlags === false ? undefined : flagOf[label[side]],
    );
    this.wildcardFor = wildcardLabels(
      labels,
      side,
      (id) => policy.dialect !== "foma" && !!flagOf[id],
    );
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
    return wildcard !== 0 && follow(this.graph, state, wildcard) === this.graph.target[arc];
  }

  /** The symbols by which input is cut, with their classes. */
  inputSymbols(): Map<string, number> {
    const { alphabet } = this.fst;
    const symbols = new Map<string, number>();
    let matters: ((id: number) => boolean) | undefined;
    alphabet.members.forEach((members, id) => {
      for (const symbol of members) {
        const isSingle = symbol.length === ((symbol.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
        if (isSingle || (!isFlag(symbol) && (matters ??= this.matteringClasses())(id)))
          symbols.set(symbol, id);
      }
    });
    return symbols;
  }

  /** The flags that have an arc of their own on the side being read. */
  testedFlags(): string[] {
    const { graph, fst, side } = this;
    const tested = new Set<number>();
    for (let state = 0; state < graph.stateCount; state++) {
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const readsNothing = this.reads[graph.label[arc]] === EPSILON;
        if (readsNothing && !this.isWildcardFlag(state, arc))
          tested.add(fst.labels[graph.label[arc]][side]);
      }
    }
    return [...tested].flatMap((id) => fst.alphabet.members[id]);
  }

  /** A class matters on the side being read if its arcs there are not just those of `?`. */
  private matteringClasses(): (id: number) => boolean {
    const { alphabet, labels, graph } = this.fst;
    const { side } = this;
    const isRead = new Set(labels.map((label) => label[side]));
    if (!isRead.has(OTHER)) return (id) => isRead.has(id);
    if (this.policy.dialect === "foma") return () => true;
    const effects = labels.map((label) =>
      mix(isCopy(label) ? -1 : label[opposite(side)], label.weight * 4099),
    );
    const fingerprints = new Float64Array(alphabet.classCount);
    for (let state = 0; state < graph.stateCount; state++) {
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const label = graph.label[arc];
        fingerprints[labels[label][side]] +=
          mix(mix(effects[label], state), graph.target[arc]) >>> 2;
      }
    }
    return (id) => fingerprints[id] !== fingerprints[OTHER];
  }

  private textsOf(label: Label, readsFlag: boolean): (string | undefined)[] {
    const written = label[opposite(this.side)];
    if (isCopy(label) && written !== EPSILON && !readsFlag) return [undefined];
    if (written === EPSILON || written === BOUNDARY) return [written === EPSILON ? "" : ".#."];
    const texts = this.fst.alphabet.members[written].map((symbol) =>
      isFlag(symbol) && !this.policy.showFlags ? "" : symbol,
    );
    return written === OTHER ? [...texts, "?"] : texts;
  }
}

/** Gives a class of its own to each symbol whose identity lookup must know. */
function withLoneSymbols(fst: Fst): Fst {
  const { alphabet, labels } = fst;
  const lone = [
    ...alphabet.symbols().filter(isFlag),
    ...labels.filter((label) => label.differs).flatMap((label) => alphabet.members[label.upper]),
  ];
  const areAlone = lone.every((symbol) => alphabet.sizeOf(alphabet.classOf(symbol)) === 1);
  return areAlone ? fst : overAlphabet(fst, singlingOut(lone, alphabet));
}
