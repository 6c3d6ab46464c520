/** The small graph that stands for two-level rules while they are not intersected. */
import { MachineBuilder } from "../build/machine-builder.js";
import { OTHER } from "../core/alphabet.js";
import type { LabelledGraph } from "../core/fst.js";
import { renumberLabels } from "../core/graph.js";
import { sortArcs } from "../core/label-set.js";
import { opposite, type Side, sortLabels } from "../core/labels.js";
import type { RuleSet } from "./rule-set.js";

/** An arc for each pair. `?` leads elsewhere, so that no declared symbol passes for an unknown one. */
export function outlineOf({ feasible }: RuleSet, side: Side): LabelledGraph {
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
