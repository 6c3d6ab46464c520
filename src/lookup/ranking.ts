/**
 * The distinct outputs of a lattice, in order. Their prefixes form a trie, which is grown only as
 * needed. A lead is a way to spell a prefix that has not been followed further. Its rank is that of
 * its best completion, which is known exactly, and each prefix knows the best rank below it.
 *
 * The search takes the ranks in turn. For each it walks the trie from left to right, so that
 * outputs of one rank come in code-unit order, whichever way the lattice's states are numbered. An
 * output costs its length, times the number of ways of that rank to spell its prefixes.
 */
import { tick } from "../base/budget/watch.js";
import { PairTable } from "../base/collections/interning.js";
import { NOT_FINAL } from "../fst/core/graph.js";
import { excessAfter, roundWeight } from "../fst/paths/distances.js";
import type { TieBreak } from "./engine.js";
import type { Lattice } from "./lattice.js";
import type { Output } from "./options.js";

/** The less the better: by excess weight, and then by length, which is 0 where that breaks no ties. */
interface Rank {
  readonly excess: number;
  readonly length: number;
}

interface Lead extends Rank {
  /** A state of the lattice, or ENDED. */
  readonly state: number;
}

const ENDED = -1;
/** The root, and the lack of a child or a sibling. */
const [ROOT, NONE] = [0, 0];

function isBetter(a: Rank | undefined, b: Rank | undefined): boolean {
  return !!a && (!b || (a.excess - b.excess || a.length - b.length) < 0);
}

export class Ranking {
  /** A prefix is its parent and its last code unit. */
  private readonly prefixes = new PairTable();
  /** Each prefix's children form a list, in the order of their code units. */
  private readonly firstChild = [NONE];
  private readonly nextSibling = [NONE];
  private readonly leads: (Lead[] | undefined)[] = [undefined];
  private readonly best: (Rank | undefined)[] = [undefined];
  /** The pairs of a prefix and a state that have been followed. A later lead to one is no better. */
  private readonly followed = new PairTable();

  constructor(
    private readonly lattice: Lattice,
    private readonly tieBreak: TieBreak,
  ) {
    this.prefixes.intern(-1, 0);
  }

  *outputs(): Generator<Output, void> {
    const { prefixes, best } = this;
    const { weight } = this.lattice.distances;
    if (weight[0] !== NOT_FINAL) this.addLead(ROOT, "", { state: 0, excess: 0, length: 0 });
    for (let rank = best[ROOT]; rank; rank = best[ROOT]) {
      for (let prefix = ROOT; prefix >= ROOT;) {
        tick();
        if (this.follow(prefix, rank))
          yield { output: this.textOf(prefix), weight: roundWeight(weight[0] + rank.excess) };
        const child = this.nextChild(prefix, rank);
        prefix = child === NONE ? prefixes.first(prefix) : child;
      }
    }
  }

  /** Follows the leads of `rank` at a prefix. Returns whether the prefix turned out to be an output. */
  private follow(prefix: number, rank: Rank): boolean {
    const { followed } = this;
    const leads = this.leads[prefix];
    let isOutput = false;
    // Arcs that write nothing add to the list on the way.
    for (const lead of leads ?? []) {
      if (isBetter(rank, lead) || followed.size > followed.intern(prefix, lead.state)) continue;
      if (lead.state === ENDED) isOutput = true;
      else this.branchOut(prefix, lead);
    }
    const left = leads?.filter((lead) => isBetter(rank, lead));
    this.leads[prefix] = left?.length ? left : undefined;
    return isOutput;
  }

  private branchOut(prefix: number, { state, excess, length }: Lead): void {
    tick();
    const { graph, steps, distances } = this.lattice;
    const lengthWith = (rest: number): number =>
      this.tieBreak === "length" ? length + rest - distances.length[state] : 0;
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const [step, next] = [steps[graph.label[arc]], graph.target[arc]];
      this.addLead(prefix, step.text, {
        state: next,
        excess: excessAfter(excess, distances.detourBy(state, arc)),
        length: lengthWith(step.length + distances.length[next]),
      });
    }
    if (graph.finalWeight[state] === NOT_FINAL) return;
    const atEnd = excessAfter(excess, distances.detourByEnding(state));
    this.addLead(prefix, "", { state: ENDED, excess: atEnd, length: lengthWith(0) });
  }

  private addLead(prefix: number, text: string, lead: Lead): void {
    for (let at = 0; ; prefix = this.childOf(prefix, text.charCodeAt(at++))) {
      if (isBetter(lead, this.best[prefix])) this.best[prefix] = lead;
      if (at === text.length) break;
    }
    (this.leads[prefix] ??= []).push(lead);
  }

  private childOf(parent: number, unit: number): number {
    const { prefixes, firstChild, nextSibling } = this;
    const child = prefixes.intern(parent, unit);
    if (child < firstChild.length) return child;
    let [before, after] = [NONE, firstChild[parent]];
    while (after !== NONE && prefixes.second(after) < unit)
      [before, after] = [after, nextSibling[after]];
    if (before === NONE) firstChild[parent] = child;
    else nextSibling[before] = child;
    firstChild.push(NONE);
    nextSibling.push(after);
    this.leads.push(undefined);
    this.best.push(undefined);
    return child;
  }

  /** The first child with something of `rank` below it. If there is none, it notes what is left. */
  private nextChild(prefix: number, rank: Rank): number {
    const { best } = this;
    let left: Rank | undefined;
    for (let child = this.firstChild[prefix]; child !== NONE; child = this.nextSibling[child]) {
      if (!isBetter(rank, best[child])) return child;
      if (isBetter(best[child], left)) left = best[child];
    }
    for (const lead of this.leads[prefix] ?? []) if (isBetter(lead, left)) left = lead;
    best[prefix] = left;
    return NONE;
  }

  private textOf(prefix: number): string {
    const units: string[] = [];
    for (; prefix !== ROOT; prefix = this.prefixes.first(prefix))
      units.push(String.fromCharCode(this.prefixes.second(prefix)));
    tick(units.length);
    return units.reverse().join("");
  }
}
