/**
 * Builds machines from named symbols. Each symbol has a class of its own until `build` merges them,
 * so adding an arc takes constant time.
 */
import { Alphabet, EPSILON, FIRST_NAMED_CLASS } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { ArcList, type Graph } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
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

  alphabet(): Alphabet {
    return Alphabet.of([...this.classes.keys()].map((name) => [name]));
  }

  build(graph: Graph = this.arcs.build()): Fst {
    return finish(this.alphabet(), this.labels.labels, graph);
  }
}
