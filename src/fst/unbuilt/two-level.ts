/** Two-level rules as a machine. */
import { MachineBuilder } from "../build/machine-builder.js";
import { OTHER } from "../core/alphabet.js";
import { ANY_STRING } from "../core/atoms.js";
import type { LabelledGraph } from "../core/fst.js";
import { renumberLabels } from "../core/graph.js";
import { sortArcs } from "../core/label-set.js";
import { opposite, type Side, sortLabels } from "../core/labels.js";
import { composeIntersect } from "../two-level/compose-intersect.js";
import type { RuleSet } from "../two-level/rule-set.js";
import { putOff, type TwoLevel } from "./machine.js";

export function twoLevel(
  rules: RuleSet,
  side: Side,
  maxStates: number | undefined,
  doubtsAbout: TwoLevel["doubtsAbout"] = () => [],
): TwoLevel {
  return {
    kind: "two-level",
    rules,
    side,
    outline: outlineOf(rules, side),
    doubtsAbout,
    ...putOff(() => composeIntersect(ANY_STRING, rules, side), maxStates),
  };
}

/** An arc for each pair. `?` leads elsewhere, so that no declared symbol passes for an unknown one. */
function outlineOf({ feasible }: RuleSet, side: Side): LabelledGraph {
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
