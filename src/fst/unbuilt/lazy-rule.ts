/** A machine whose states are made only as a word, or a machine composed with it, reaches them. */
import { PairTable } from "../../base/collections/interning.js";
import { EPSILON, FIRST_NAMED_CLASS, OTHER } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { ArcList } from "../core/graph.js";
import { LabelTable, opposite, type Side } from "../core/labels.js";
import { finish } from "../reduce/finish.js";
import { compose } from "../algebra/compose.js";
import { defer, type Intersecting, intersectings } from "./unfinished.js";
import { invert } from "../algebra/projection.js";

/** A machine as it is read from one side. It starts in state 0. */
export interface Explorer {
  /**
   * Visits the arcs that read a class. For EPSILON it returns a bit for each class, modulo 32, that
   * the state is likely to read.
   */
  read(state: number, symbolClass: number, visit: (label: number, target: number) => void): number;
  finalWeight(state: number): number;
  /** Roughly how many integers it holds. */
  readonly footprint: number;
}

export interface Blueprint {
  /** A small machine with the same alphabet and labels, to which the same symbols matter. */
  readonly outline: Fst;
  explore(side: Side): Explorer;
  build(): Fst;
  /** A faster way to look words up from the upper side, if there is one. */
  shortcut(): Shortcut | undefined;
}

/** The labels past those of the outline read nothing, and each writes one of `texts`. */
export interface Shortcut {
  readonly outline: Fst;
  readonly texts: readonly string[];
  explore(): Explorer;
}

/** A cache of states that were made on demand starts afresh once it holds this many integers. */
export const CACHE_CELLS = 1 << 25;

export class OnDemand implements Intersecting {
  readonly fst: Fst;
  readonly outline: Fst;
  private explorer: Explorer | undefined;
  private turned: OnDemand | undefined;

  /** The machine reads the blueprint's `side`. */
  constructor(
    readonly blueprint: Blueprint,
    readonly side: Side,
  ) {
    const turn = (fst: Fst): Fst => (side === "upper" ? fst : invert(fst));
    this.outline = turn(blueprint.outline);
    this.fst = defer({ outline: this.outline }, () => {
      const built = turn(blueprint.build());
      intersectings.delete(this.fst);
      return built;
    });
    intersectings.set(this.fst, this);
  }

  after(first: Fst): Fst {
    const part = this.partReading(first);
    return compose(first, this.side === "upper" ? part : invert(part));
  }

  inverse(): Fst {
    this.turned ??= new OnDemand(this.blueprint, opposite(this.side));
    this.turned.turned = this;
    return this.turned.fst;
  }

  doubtsAbout(): [] {
    return [];
  }

  /** The arcs that the strings written by `first` lead to. */
  private partReading(first: Fst): Fst {
    const { alphabet, labels } = this.blueprint.outline;
    const isFresh = !this.explorer || this.explorer.footprint > CACHE_CELLS;
    const explorer = isFresh ? this.blueprint.explore(this.side) : (this.explorer as Explorer);
    // An error may leave a state half made.
    this.explorer = undefined;
    const classesOf = first.alphabet.members.map((symbols, id) => {
      if (id !== OTHER) return [...new Set(symbols.map((symbol) => alphabet.classOf(symbol)))];
      const isUnknown = (symbol: string): boolean => first.alphabet.classOf(symbol) === OTHER;
      return alphabet.members.flatMap((members, own) =>
        own === OTHER || (own >= FIRST_NAMED_CLASS && members.some(isUnknown)) ? own : [],
      );
    });
    const { firstArc, label, target } = first.graph;
    const [pairs, states, readings] = [new PairTable(), new PairTable(), new PairTable()];
    const [out, table] = [new ArcList(), new LabelTable()];
    const follow = (state: number, symbolClass: number, ownTarget: number): void => {
      const isNew = readings.size === readings.intern(state, symbolClass);
      explorer.read(states.first(state), symbolClass, (id, next) => {
        const reached = states.intern(next, 0);
        if (reached === out.stateCount) out.addState();
        if (isNew) out.addArc(state, table.idOf(labels[id]), reached);
        pairs.intern(ownTarget, reached);
      });
    };
    pairs.intern(0, states.intern(0, 0));
    for (let id = 0; id < pairs.size; id++) {
      const [own, state] = [pairs.first(id), pairs.second(id)];
      follow(state, EPSILON, own);
      for (let arc = firstArc[own]; arc < firstArc[own + 1]; arc++) {
        const { lower } = first.labels[label[arc]];
        if (lower === EPSILON) pairs.intern(target[arc], state);
        for (const symbolClass of classesOf[lower]) follow(state, symbolClass, target[arc]);
      }
    }
    for (let state = 0; state < states.size; state++)
      out.setFinal(state, explorer.finalWeight(states.first(state)));
    this.explorer = explorer;
    return finish(alphabet, table.labels, out.build());
  }
}

export function onDemandOf(fst: Fst): OnDemand | undefined {
  const found = intersectings.get(fst);
  return found instanceof OnDemand ? found : undefined;
}
