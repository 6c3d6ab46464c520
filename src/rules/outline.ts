import { type Alphabet, FIRST_NAMED_CLASS } from "../fst/core/alphabet.js";
import type { LabelledGraph } from "../fst/core/fst.js";
import { EPSILON_LABEL, GraphBuilder } from "../fst/core/graph.js";
import { isCopy, type Label } from "../fst/core/labels.js";
import type { RuleGroup } from "../ubt/types.js";

/**
 * What stands for rules that are not built when a word is cut into symbols: a graph with an arc for
 * each label. Those of the symbols that the rules look at lead elsewhere than `?` does.
 */
export function outlineOf(
  groups: readonly RuleGroup[],
  alphabet: Alphabet,
  labels: readonly Label[],
): LabelledGraph {
  const languages = groups.flatMap(({ matches, largeMatches, contexts }) => [
    matches,
    ...largeMatches,
    ...contexts.flatMap(({ left, right }) => [left.upper, left.lower, right.upper, right.lower]),
  ]);
  const named = languages.flatMap(
    (fst) => fst?.alphabet.named.slice(FIRST_NAMED_CLASS).flat() ?? [],
  );
  const seen = new Set(named.map((symbol) => alphabet.classOf(symbol)));
  const out = new GraphBuilder();
  labels.forEach((label, id) => {
    if (id !== EPSILON_LABEL) out.addArc(id, Number(!isCopy(label) || seen.has(label.upper)));
  });
  out.endState(0);
  out.endState(0);
  return { alphabet, labels, graph: out.build() };
}
