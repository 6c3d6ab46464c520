/** Downward lookup in a lazy rule whose outputs are put in late (`rules/late-outputs.ts`). */
import type { LateOutputs } from "../fst/unbuilt/machine.js";
import { alignmentOf, firstSteps } from "./align.js";
import { type Engine, type Findings, findWord } from "./engine.js";
import { Lookup } from "./lookup.js";
import type { Alignment, Edit } from "./options.js";
import { type LookupPolicy, Oriented } from "./oriented.js";

/** Has a label and an emission for each row, numbered on from those of the outline. */
class WithRows extends Oriented {
  readonly firstRow = this.emissions.length;

  constructor({ outline, texts }: LateOutputs, policy: LookupPolicy) {
    super(outline, "upper", policy);
    for (const text of texts) this.emissionsOf.push([this.emissions.push({ text, weight: 0 }) - 1]);
  }
}

export class LateLookup implements Engine {
  private readonly machine: WithRows;
  private readonly lookup: Lookup;

  /** `asWritten` is the outline of the rule itself, and `exact` gives an engine for that. */
  constructor(
    private readonly late: LateOutputs,
    asWritten: Oriented,
    private readonly exact: () => Engine,
  ) {
    this.machine = new WithRows(late, asWritten.policy);
    this.lookup = new Lookup(this.machine, asWritten.inputSymbols().keys(), () => late.explore());
  }

  cut(word: string): string[] {
    return this.lookup.cut(word);
  }

  find(bytes: Uint8Array, start: number, end: number): Findings {
    const found = this.lookup.find(bytes, start, end);
    return {
      isEmpty: found.isEmpty,
      listed: found.listed,
      collect: (options) => found.collect(options),
      outputs: (show) => found.outputs(show),
      align: (word) => this.alignmentOf(word),
    };
  }

  /** Which of several paths counts depends on how they pair symbols, so that takes the slow way. */
  private alignmentOf(word: string): Alignment | undefined {
    const { lookup, machine } = this;
    if (!lookup.hasOnePath) return findWord(this.exact(), word).align(word);
    const steps = firstSteps(lookup.trace)
      .filter(({ emission }) => emission >= machine.firstRow)
      .flatMap(({ emission, end }) => this.stepsOfRow(emission - machine.firstRow, end));
    return alignmentOf(lookup.trace, word, lookup.collect({}).outputs[0], steps);
  }

  /** The row's key ends after `end` tokens. */
  private stepsOfRow(row: number, end: number): Edit[] {
    const pairs = this.late.pairsOf(row);
    let start = end - pairs.filter(({ upper }) => upper !== "").length;
    return pairs.map(({ upper, lower }) => ({ start, end: upper ? ++start : start, text: lower }));
  }
}
