import { PairTable } from "../base/collections/interning.js";
import { FlagSettings } from "../fst/flags/flags.js";
import type { Oriented } from "./oriented.js";

/** What `after` gives for an arc whose flag blocks the path. */
export const BLOCKED = -1;

/**
 * Numbers the configurations of a machine: a state, and what each feature of its flags is set to.
 * Configuration 0 is the start. Without flags, a configuration is just its state.
 */
export class Configurations {
  private readonly pairs = new PairTable();
  private readonly settings: FlagSettings | undefined;

  constructor(private readonly machine: Oriented) {
    if (machine.flags.some(Boolean)) this.settings = new FlagSettings(machine.flags);
    this.pairs.intern(0, 0);
  }

  stateOf(configuration: number): number {
    return this.settings ? this.pairs.first(configuration) : configuration;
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
