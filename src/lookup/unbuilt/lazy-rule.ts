/** A replace rule whose states are made only as a word, or a machine composed with it, reaches them. */
import { Reused } from "../../base/collections/reused.js";
import { compose } from "../../fst/algebra/compose.js";
import { invert } from "../../fst/algebra/projection.js";
import { CACHE_CELLS } from "../../fst/core/explorer.js";
import type { Fst, LabelledGraph } from "../../fst/core/fst.js";
import { opposite, type Side } from "../../fst/core/labels.js";
import { arcsReached } from "../../fst/unbuilt/lazy-rule.js";
import { type LazyPipeline, type LazyRule, putOff } from "../../fst/unbuilt/machine.js";
import type { TextPolicy } from "../../text/policy.js";
import { limited } from "../engine-for.js";
import type { Engine } from "../engine.js";
import { LateLookup } from "../late-lookup.js";
import { Lookup } from "../lookup.js";
import { Oriented } from "../oriented.js";

export function lazyRule(
  pipeline: LazyPipeline,
  side: Side,
  maxStates: number | undefined,
): LazyRule {
  const partAfter = partFinder(pipeline, side);
  return {
    kind: "lazy rule",
    pipeline,
    side,
    outline: withUpper(side, pipeline.outline),
    after: (first) => compose(first, partAfter(first)),
    before: (second) =>
      compose(invert(partFinder(pipeline, opposite(side))(invert(second))), second),
    inverse: () => lazyRule(pipeline, opposite(side), maxStates),
    engine: (direction, policy) =>
      limited(maxStates, () =>
        engineReading(pipeline, direction === "down" ? side : opposite(side), policy, maxStates),
      ),
    ...putOff(() => withUpper(side, pipeline.build()), maxStates),
  };
}

function withUpper<T extends LabelledGraph>(side: Side, graph: T): T {
  return side === "upper" ? graph : invert(graph);
}

/** Finds the part of the rule that a machine's lower strings lead through, and keeps the states for the next. */
function partFinder(pipeline: LazyPipeline, side: Side): (first: Fst) => Fst {
  const explored = new Reused(
    () => pipeline.explore(side),
    ({ footprint }) => footprint,
    CACHE_CELLS,
  );
  return (first) =>
    withUpper(
      side,
      explored.use((explorer) => arcsReached(first, explorer, pipeline.outline)),
    );
}

function engineReading(
  pipeline: LazyPipeline,
  side: Side,
  policy: TextPolicy,
  maxStates: number | undefined,
): Engine {
  const outline = new Oriented(pipeline.outline, side, policy);
  const plain = (): Engine => new Lookup(outline, undefined, () => pipeline.explore(side));
  const late = side === "upper" && pipeline.withLateOutputs();
  if (!late) return plain();
  let exact: Engine | undefined;
  return new LateLookup(late, outline, () => (exact ??= limited(maxStates, plain)));
}
