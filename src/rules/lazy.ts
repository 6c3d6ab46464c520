/**
 * The pipeline of `pipeline.ts`, driven by whoever reads its result. The UBT and each constraint
 * make a state only when a cut reaches it, and the brackets are removed arc by arc.
 */
import { chosenLimit } from "../base/budget/limit.js";
import { attemptWithin } from "../base/budget/speculation.js";
import { invert } from "../fst/algebra/projection.js";
import { FIRST_NAMED_CLASS } from "../fst/core/alphabet.js";
import type { Fst, LabelledGraph } from "../fst/core/fst.js";
import { EPSILON_LABEL, GraphBuilder } from "../fst/core/graph.js";
import { isCopy, type Label, sortLabels } from "../fst/core/labels.js";
import { flagsAmong } from "../fst/flags/flags.js";
import { lazyRule } from "../fst/unbuilt/lazy-rule.js";
import type { LateOutputs, LazyPipeline, LazyRule } from "../fst/unbuilt/machine.js";
import { type Ubt, unconstrainedBracketedTransducer } from "../ubt/ubt.js";
import { labelsOfLetters } from "../ubt/unbracket.js";
import { markingCentre, needsGuessing, Rows } from "./late-outputs.js";
import { Winners } from "../ubt/unbracket-lazily.js";
import { compileRules } from "./pipeline.js";
import { type Plan, planRules } from "./plan.js";
import type { Rule } from "./rule.js";

/** A rule that needs no more states than this is built at once, and is then faster to use. */
const SMALL_RULE = 20_000;

export function compileRulesLazily(rules: readonly Rule[], smallRule = SMALL_RULE): Fst | LazyRule {
  const size = rules.reduce((sum, { centre }) => sum + centre.graph.stateCount, 0);
  const built = 10 * size < smallRule && attemptWithin(smallRule, () => compileRules(rules));
  if (built) return built;
  const plan = planRules(rules);
  const ubt = unconstrainedBracketedTransducer(plan.groups);
  const { alphabet, labels } = ubt.letters;
  const isUserDefined = plan.steps.some(({ constraint }) => constraint.isUserDefined);
  const needsWhole =
    isUserDefined ||
    labels.some(({ differs, weight }) => differs || weight < 0) ||
    flagsAmong(alphabet.symbols(), undefined).length > 0;
  if (needsWhole) return compileRules(rules);
  const pipeline = {
    ...explorable(plan, ubt),
    build: () => (plan.isInverted ? invert(compileRules(rules)) : compileRules(rules)),
    withLateOutputs: () => shortcutFor(plan, ubt),
  };
  return lazyRule(pipeline, plan.isInverted ? "lower" : "upper", chosenLimit.value);
}

function explorable(plan: Plan, ubt: Ubt): Pick<LazyPipeline, "outline" | "explore"> {
  const { labels: unsorted, labelOf } = labelsOfLetters(ubt.letters);
  const { sorted: labels, rank } = sortLabels(unsorted);
  const ranked = labelOf.map((id) => rank[id]);
  return {
    outline: outlineOf(plan, ubt, labels),
    explore: (side) => new Winners(plan, ubt, labels, ranked, side),
  };
}

function shortcutFor(plan: Plan, { readsLower }: Ubt): LateOutputs | undefined {
  const [group, ...others] = plan.groups;
  if (readsLower || others.length > 0 || !needsGuessing(group.centre)) return undefined;
  const marking = unconstrainedBracketedTransducer([
    { ...group, centre: markingCentre(group.centre) },
  ]);
  const { outline, explore } = explorable(plan, marking);
  const rows = new Rows(group.centre, outline);
  return { outline, texts: rows.texts, explore: () => rows.attachedTo(explore("upper")) };
}

/** An arc for each label. Those of the symbols that the rules look at lead elsewhere than `?` does. */
function outlineOf(
  { groups }: Plan,
  { letters: { alphabet } }: Ubt,
  labels: Label[],
): LabelledGraph {
  const languages = groups.flatMap(({ matches, largeMatches, contexts }) => [
    matches,
    ...largeMatches,
    ...contexts.flatMap(({ left, right }) => [left.upper, left.lower, right.upper, right.lower]),
  ]);
  const named = languages.flatMap(
    (fst) => fst?.alphabet.members.slice(FIRST_NAMED_CLASS).flat() ?? [],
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
