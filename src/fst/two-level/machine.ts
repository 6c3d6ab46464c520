/** Two-level rules as a machine like any other. It is built only if something looks inside it. */
import type { Diagnostic } from "../../base/errors.js";
import { defer, type Intersecting, intersectings } from "../algebra/deferred.js";
import { MachineBuilder } from "../build/machine-builder.js";
import { OTHER } from "../core/alphabet.js";
import { ANY_STRING } from "../core/atoms.js";
import type { Fst } from "../core/fst.js";
import { renumberLabels } from "../core/graph.js";
import { sortArcs } from "../core/label-set.js";
import { opposite, type Side, sortLabels } from "../core/labels.js";
import { composeIntersect } from "./compose-intersect.js";
import type { RuleSet } from "./rule-set.js";

export class TwoLevel implements Intersecting {
  readonly fst: Fst;
  private turned: TwoLevel | undefined;

  /** The machine reads the rules' `side`. */
  constructor(
    readonly rules: RuleSet,
    readonly side: Side = "upper",
    readonly doubtsAbout: (lexicon: Fst) => Diagnostic[] = () => [],
  ) {
    this.fst = defer({ outline: outlineOf(rules, side) }, () => this.after(ANY_STRING));
    intersectings.set(this.fst, this);
  }

  after(first: Fst): Fst {
    return composeIntersect(first, this.rules, this.side);
  }

  inverse(): Fst {
    this.turned ??= new TwoLevel(this.rules, opposite(this.side));
    this.turned.turned = this;
    return this.turned.fst;
  }
}

export function twoLevelOf(fst: Fst): TwoLevel | undefined {
  const found = intersectings.get(fst);
  return found instanceof TwoLevel ? found : undefined;
}

/** An arc for each pair. `?` leads elsewhere, so that no declared symbol passes for an unknown one. */
function outlineOf({ feasible }: RuleSet, side: Side): Fst {
  const out = new MachineBuilder();
  for (const pair of feasible)
    out.arcs.addArc(
      0,
      out.labels.id(out.classOf(pair[side]), out.classOf(pair[opposite(side)])),
      0,
    );
  const elsewhere = out.arcs.addState();
  out.arcs.addArc(0, out.labels.id(OTHER, OTHER), elsewhere);
  out.arcs.setFinal(elsewhere, 0);
  const graph = out.arcs.build();
  const { sorted, rank } = sortLabels(out.labels.labels);
  renumberLabels(graph, rank);
  sortArcs(graph);
  return { alphabet: out.alphabet(), labels: sorted, graph };
}
