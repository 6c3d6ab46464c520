import { tick } from "../../base/budget/watch.js";
import { IntList } from "../../base/collections/int-list.js";
import { PairTable } from "../../base/collections/interning.js";
import type { Fst } from "../core/fst.js";
import { EPSILON_LABEL } from "../core/graph.js";
import { MachineBuilder } from "./machine-builder.js";

/** Builds a machine from strings of labels, sharing their prefixes, in time linear in their size. */
export class TrieBuilder extends MachineBuilder {
  /** Most states have one arc. For each state, the label and the target of its first, or zeros. */
  private readonly firstEdges = new IntList();
  private readonly otherEdges = new PairTable();
  private readonly otherTargets = new IntList();
  private readonly copyLabels = new Map<string, number>();

  /** The state that `label` leads to from `state`, made if need be. */
  extend(state: number, label: number): number {
    tick();
    this.firstEdges.extendTo(2 * state + 2);
    const first = this.firstEdges.data;
    if (first[2 * state + 1] === 0) {
      first[2 * state] = label;
      first[2 * state + 1] = this.addEdge(state, label);
    }
    if (first[2 * state] === label) return first[2 * state + 1];
    const edge = this.otherEdges.intern(state, label);
    if (edge === this.otherTargets.length) this.otherTargets.push(this.addEdge(state, label));
    return this.otherTargets.data[edge];
  }

  private addEdge(state: number, label: number): number {
    const target = this.arcs.addState();
    this.arcs.addArc(state, label, target);
    return target;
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
      const read = at < upper.length ? upper[at] : "";
      const written = at < lower.length ? lower[at] : "";
      const label =
        read === written
          ? this.copyLabel(read)
          : this.labels.id(this.classOf(read), this.classOf(written));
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
