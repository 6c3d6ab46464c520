import { PairTable } from "../base/collections/interning.js";
import { EPSILON } from "../fst/core/alphabet.js";
import type { Explorer } from "../fst/core/explorer.js";
import { seekArc } from "../fst/core/graph.js";
import { firstLabelByUpper } from "../fst/core/labels.js";
import { FlagSettings } from "../fst/flags/flags.js";
import type { Oriented } from "./oriented.js";

/** What `after` gives for an arc whose flag blocks the path. */
export const BLOCKED = -1;

/**
 * Numbers the configurations of a machine: a state, and what each feature of its flags is set to.
 * Configuration 0 is the start. Without flags, a configuration is just its state.
 */
export class Configurations implements Explorer {
  readonly footprint = 0;
  private readonly pairs = new PairTable();
  private readonly settings: FlagSettings | undefined;

  /** Arcs are sorted by their upper side, so they can be searched only when that is read. */
  private readonly firstLabelOfClass: Int32Array | undefined;

  constructor(private readonly machine: Oriented) {
    const { labels, alphabet } = machine.fst;
    if (machine.side === "upper" && machine.readAs.size === 0)
      this.firstLabelOfClass = firstLabelByUpper(labels, alphabet.classCount);
    if (machine.flags.some(Boolean)) this.settings = new FlagSettings(machine.flags);
    this.pairs.intern(0, 0);
  }

  stateOf(configuration: number): number {
    return this.settings ? this.pairs.first(configuration) : configuration;
  }

  finalWeight(configuration: number): number {
    return this.machine.graph.finalWeight[this.stateOf(configuration)];
  }

  read(
    configuration: number,
    symbolClass: number,
    visit: (label: number, target: number) => void,
  ): number {
    const { machine } = this;
    const { graph, reads } = machine;
    const state = this.stateOf(configuration);
    const sought = symbolClass !== EPSILON && this.firstLabelOfClass;
    let classBits = 0;
    let arc = sought ? seekArc(graph, state, sought[symbolClass]) : graph.firstArc[state];
    for (; arc < graph.firstArc[state + 1]; arc++) {
      const read = reads[graph.label[arc]];
      if (read !== symbolClass) {
        if (sought) break;
        classBits |= 1 << read;
      } else if (!machine.isWildcardFlag(state, arc)) {
        const target = this.after(configuration, arc);
        if (target !== BLOCKED) visit(graph.label[arc], target);
      }
    }
    return classBits;
  }

  /** Where an arc of the configuration's state leads, or BLOCKED. */
  after(configuration: number, arc: number): number {
    const { graph, flags } = this.machine;
    if (!this.settings) return graph.target[arc];
    const [label, before] = [graph.label[arc], this.pairs.second(configuration)];
    const setting = flags[label] ? this.settings.after(before, label) : before;
    return setting < 0 ? BLOCKED : this.pairs.intern(graph.target[arc], setting);
  }
}
