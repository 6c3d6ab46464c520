import { IntList } from "../../base/collections/int-list.js";
import { PairTable } from "../../base/collections/interning.js";
import type { Fst } from "../core/fst.js";
import { EPSILON_LABEL } from "../core/graph.js";
import { MachineBuilder } from "./machine-builder.js";

/** Builds a machine from strings of labels, sharing their prefixes, in time linear in their size. */
export class TrieBuilder extends MachineBuilder {
  private readonly edges = new PairTable();
  private readonly targets = new IntList();
  private readonly copyLabels = new Map<string, number>();

  /** The state that `label` leads to from `state`, made if need be. */
  extend(state: number, label: number): number {
    const edge = this.edges.intern(state, label);
    if (edge === this.targets.length) {
      this.targets.push(this.arcs.addState());
      this.arcs.addArc(state, label, this.targets.data[edge]);
    }
    return this.targets.data[edge];
  }

  copyLabel(symbol: string): number {
    let label = this.copyLabels.get(symbol);
    if (label === undefined) {
      this.copyLabels.set(
        symbol,
        (label = this.labels.id(this.classOf(symbol), this.classOf(symbol))),
      );
    }
    return label;
  }

  /** Adds two strings side by side after `state`, padding the shorter. "" is epsilon. */
  extendByPair(state: number, upper: readonly string[], lower: readonly string[]): number {
    for (let at = 0; at < Math.max(upper.length, lower.length); at++) {
      const label = this.labels.id(this.classOf(upper[at] ?? ""), this.classOf(lower[at] ?? ""));
      if (label !== EPSILON_LABEL) state = this.extend(state, label);
    }
    return state;
  }
}

/** The language of `words`, each a sequence of symbols. A string stands for its code points. */
export function wordList(words: Iterable<Iterable<string>>): Fst {
  const trie = new TrieBuilder();
  for (const word of words) {
    let state = 0;
    for (const symbol of word) state = trie.extend(state, trie.copyLabel(symbol));
    trie.arcs.setFinal(state, 0);
  }
  return trie.build();
}

/** The relation of `pairs`, whose two strings are paired from the left. */
export function pairList(pairs: Iterable<readonly [readonly string[], readonly string[]]>): Fst {
  const trie = new TrieBuilder();
  for (const [upper, lower] of pairs) trie.arcs.setFinal(trie.extendByPair(0, upper, lower), 0);
  return trie.build();
}
