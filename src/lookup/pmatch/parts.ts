/** The machines of a network as matching sees them: what each label reads, tests and writes. */
import { BOUNDARY, EPSILON, OTHER, singlingOut } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { overAlphabet } from "../../fst/core/harmonize.js";
import { type Flag, isFlag } from "../../fst/flags/flags.js";
import { isOneCharacter } from "../../text/letters.js";
import { withLoneSymbols } from "../lone-symbols.js";
import { Oriented } from "../oriented.js";
import {
  type ContextMark,
  isMark,
  type Mark,
  markOf,
  marksIn,
  type Network,
  partName,
  partRunBy,
} from "./network.js";

/** What one arc adds to a path, its weight aside. Paths with the same events are one path. */
export interface PathEvent {
  readonly reads: boolean;
  /** With none, it copies the symbol read. */
  readonly text: string | undefined;
  readonly mark?: Mark | undefined;
}

/** What the marks of one context have in common. */
export interface Context {
  readonly id: number;
  readonly name: string;
  readonly isLeft: boolean;
  readonly isNegative: boolean;
  /** Whether it has no weights and no flags, so that it just holds or fails. */
  readonly isPlain: boolean;
}

export class Parts {
  readonly all: Part[];
  readonly events: PathEvent[] = [];
  /** The flags of all the parts' labels, in a row. */
  readonly flags: (Flag | undefined)[] = [];
  private readonly eventIds = new Map<string, number>();
  private readonly contexts = new Map<string, Context>();
  private readonly byName = new Map<string, Part>();

  constructor(network: Network) {
    this.all = Array.from(network, ([name, fst], id) => {
      const part = new Part(id, fst, this.flags.length, this);
      for (const flag of part.machine.flags) this.flags.push(flag);
      this.byName.set(name, part);
      return part;
    });
  }

  named(name: string | undefined): Part {
    return this.byName.get(name ?? "") as Part;
  }

  eventId(key: string, event: PathEvent): number {
    if (!this.eventIds.has(key)) this.eventIds.set(key, this.events.push(event) - 1);
    return this.eventIds.get(key) as number;
  }

  /** Each weight that a context can have makes a path of its own. */
  weighed(event: number, weight: number): number {
    return weight === 0 ? event : this.eventId(`${event} ${weight}`, this.events[event]);
  }

  /** The symbols of several characters that text may be cut into. */
  longSymbols(): Set<string> {
    const symbols = this.all.flatMap(({ machine }) => machine.fst.alphabet.symbols());
    return new Set(
      symbols.filter((one) => !isOneCharacter(one) && !isMark(one) && !isFlag(one, "hfst")),
    );
  }

  contextOf({ part, isLeft, isNegative }: ContextMark): Context {
    const name = partName(part, isLeft);
    const key = `${name} ${isNegative}`;
    const context = this.contexts.get(key) ?? {
      id: this.contexts.size,
      name,
      isLeft,
      isNegative,
      isPlain: !this.hasEffects(name, isLeft),
    };
    this.contexts.set(key, context);
    return context;
  }

  private hasEffects(name: string, isBackward: boolean): boolean {
    const reached = new Map([[name, isBackward]]);
    for (const [one, isReversed] of reached) {
      const { machine, marks } = this.named(one);
      if (machine.isWeighted || machine.flags.some(Boolean)) return true;
      for (const mark of marks) {
        const next = mark && partRunBy(mark, isReversed);
        if (next) reached.set(next, mark.kind === "context" ? mark.isLeft : isReversed);
      }
    }
    return false;
  }
}

/** The machine with a class for each mark and flag. One that is saved so need not be changed when opened. */
export function readyToMatch(fst: Fst): Fst {
  const apart = overAlphabet(fst, singlingOut(marksIn(fst), fst.alphabet));
  return { ...apart, ...withLoneSymbols(apart) };
}

export class Part {
  readonly machine: Oriented;
  /** By label. */
  readonly marks: (Mark | undefined)[];
  private readonly events: (number[] | undefined)[];
  private readonly contexts: Context[] = [];

  constructor(
    readonly id: number,
    fst: Fst,
    readonly firstFlag: number,
    private readonly parts: Parts,
  ) {
    this.machine = new Oriented(readyToMatch(fst), "upper", { dialect: "hfst", normalize: "none" });
    const { alphabet, labels } = this.machine.fst;
    this.marks = labels.map(({ upper }) =>
      upper !== OTHER && isMark(alphabet.oneIn(upper)) ? markOf(alphabet.oneIn(upper)) : undefined,
    );
    this.events = labels.map(() => undefined);
  }

  contextOf(label: number, mark: ContextMark): Context {
    return (this.contexts[label] ??= this.parts.contextOf(mark));
  }

  /** One for each text that the label may write. */
  eventsOf(label: number): readonly number[] {
    return (this.events[label] ??= this.findEvents(label));
  }

  private findEvents(label: number): number[] {
    const { machine, parts } = this;
    const { alphabet, labels } = machine.fst;
    const { upper, lower } = labels[label];
    const mark = this.marks[label];
    if (mark) return [parts.eventId(alphabet.oneIn(upper), { reads: false, text: "", mark })];
    const reads = machine.reads[label] !== EPSILON;
    const flag = reads ? "" : alphabet.oneIn(upper);
    return machine.emissionsOf[label].map((emission) => {
      const { text } = machine.emissions[emission];
      const written = lower === BOUNDARY ? "" : text;
      return parts.eventId(JSON.stringify([reads, flag, written]), { reads, text: written });
    });
  }
}
