/**
 * Builds machines from named symbols. Each symbol has a class of its own until `build` merges them,
 * so adding an arc takes constant time.
 */
import { Alphabet, commonRefinement, EPSILON, FIRST_NAMED_CLASS, OTHER } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { ArcList, type Graph } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
import { renumbered } from "../core/ranges.js";
import { finish } from "../reduce/finish.js";

/** Builds a machine arc by arc, giving each symbol a class as it comes. */
export class MachineBuilder {
  readonly arcs = new ArcList();
  readonly labels = new LabelTable();
  private readonly classes = new Map<string, number>();

  /** Enters a symbol into the alphabet, whether or not an arc will carry it. "" is epsilon. */
  classOf(symbol: string): number {
    if (symbol === "") return EPSILON;
    let id = this.classes.get(symbol);
    if (id === undefined) this.classes.set(symbol, (id = FIRST_NAMED_CLASS + this.classes.size));
    return id;
  }

  /** Classes for the ranges of `others` come after those of the symbols, which must include theirs. */
  alphabet(others: readonly Alphabet[] = []): Alphabet {
    const own = Alphabet.of([...this.classes.keys()].map((name) => [name]));
    const joint = commonRefinement([own, ...others.filter((one) => one.hasRanges)]);
    if (!joint.hasRanges) return own;
    const named = [...own.named];
    const newIds = joint.named.map((_, id) =>
      id === OTHER || joint.sizeOfRanges(id) === 0 ? OTHER : named.push([]) - 1,
    );
    return new Alphabet(
      named,
      renumbered(joint.ranges, (id) => newIds[id]),
    );
  }

  build(graph: Graph = this.arcs.build(), alphabet = this.alphabet()): Fst {
    return finish(alphabet, this.labels.labels, graph);
  }
}
