/**
 * The lazy driver of `pipeline.ts`. The UBT and each pass make a state only when a cut reaches it,
 * and the brackets are removed arc by arc, as lookup or a composition reads the result.
 */
import { chosenLimit } from "../base/budget/limit.js";
import { attemptWithin } from "../base/budget/speculation.js";
import type { Fst } from "../fst/core/fst.js";
import type { Graph } from "../fst/core/graph.js";
import { sortLabels } from "../fst/core/labels.js";
import { flagsAmong } from "../fst/flags/flags.js";
import { acceptorOf, type ExplorableAcceptor } from "../fst/reduce/acceptor.js";
import { lazyRule } from "../lookup/unbuilt/lazy-rule.js";
import type { LateOutputs, LazyPipeline, LazyRule } from "../fst/unbuilt/machine.js";
import { type Contest, contestAmong } from "../rglc/contest.js";
import { Unbeaten } from "../rglc/unbeaten.js";
import { composed } from "../text/letters.js";
import { type Ubt, unconstrainedBracketedTransducer } from "../ubt/ubt.js";
import { Unbracketed } from "../ubt/unbracket-lazily.js";
import { labelsOfLetters, unbracket } from "../ubt/unbracket.js";
import { markingCentre, needsGuessing, Rows } from "./late-outputs.js";
import { outlineOf } from "./outline.js";
import { type Pass, passesOf } from "./passes.js";
import { compileRules, constrain, drive, eagerly, removeBrackets } from "./pipeline.js";
import { type Plan, planRules } from "./plan.js";
import type { Rule } from "./rule.js";

/** What needs no more states than this is built at once, and is then faster to use. */
const SMALL = 20_000;
/** A rule's stages have about this many states for each that its centres have. */
const STAGE_GROWTH = 10;

export function compileRulesLazily(rules: readonly Rule[]): Fst | LazyRule {
  const size = rules.reduce((sum, { centre }) => sum + centre.graph.stateCount, 0);
  const built = STAGE_GROWTH * size < SMALL && attemptWithin(SMALL, () => compileRules(rules));
  return built || leaveUnbuilt(rules);
}

/** However small the rules are. Only those that cannot be read move by move are built. */
export function leaveUnbuilt(rules: readonly Rule[]): Fst | LazyRule {
  const plan = planRules(rules);
  const ubt = unconstrainedBracketedTransducer(plan.groups);
  if (needsWhole(plan, ubt))
    return removeBrackets(constrain({ plan, ubt, cuts: ubt.cuts() }, plan.steps));
  const pipeline: LazyPipeline = {
    ...explorable(plan, ubt),
    build: () =>
      unbracket(constrain({ plan, ubt, cuts: ubt.cuts() }, plan.steps).cuts, ubt.letters),
    withLateOutputs: () => withLateOutputs(plan, ubt),
  };
  return lazyRule(pipeline, plan.isInverted ? "lower" : "upper", chosenLimit.value);
}

/**
 * A user's constraint is checked on all words, and so is a cycle of negative weight. Lookup splits
 * the classes of flags, of symbols that map onto each other and of ranges that hold another spelling
 * of a symbol, which an outline cannot follow.
 */
function needsWhole({ steps }: Plan, { letters: { alphabet, labels } }: Ubt): boolean {
  return (
    steps.some(({ constraint }) => constraint.isUserDefined) ||
    labels.some(({ differs, weight }) => differs || weight < 0) ||
    flagsAmong(alphabet.symbols(), undefined).length > 0 ||
    (alphabet.hasRanges && alphabet.symbols().some((symbol) => composed(symbol) !== symbol))
  );
}

function explorable(plan: Plan, ubt: Ubt): Pick<LazyPipeline, "outline" | "explore"> {
  const unsorted = labelsOfLetters(ubt.letters);
  const { sorted: labels, rank } = sortLabels(unsorted.labels);
  const letterLabels = { ...unsorted, labels, labelOf: unsorted.labelOf.map((id) => rank[id]) };
  const passes = passesOf(plan.steps, ubt);
  const start = headStart(ubt, passes);
  return {
    outline: outlineOf(plan.groups, ubt.letters.alphabet, labels),
    explore(side) {
      const automata = ubt.freshAutomata();
      const winners = start
        ? drive<Cuts>(lazily, start, passes.slice(-1), automata)
        : drive<Cuts>(lazily, automata.licensed(), passes, automata);
      return new Unbracketed(explorableOf(winners), letterLabels, side);
    },
  };
}

type Cuts = Graph | ExplorableAcceptor;

function lazily(cuts: Cuts, contest: Contest): Cuts {
  return new Unbeaten(explorableOf(cuts), contest);
}

function explorableOf(cuts: Cuts): ExplorableAcceptor {
  return "stateCount" in cuts ? acceptorOf(cuts) : cuts;
}

/**
 * Comparing cuts with each other can be exponentially cheaper if they are built, since they then have
 * outlooks. So this builds the stage before such a last pass, where that is small.
 */
function headStart(ubt: Ubt, passes: readonly Pass[]): Graph | undefined {
  const last = passes.at(-1);
  if (!last?.comparesCuts) return undefined;
  return attemptWithin(SMALL, () => {
    const licensed = ubt.cuts();
    const cuts = ubt.automata.use((kept) =>
      drive(eagerly(ubt), licensed, passes.slice(0, -1), kept),
    );
    // The outlooks must be small too.
    contestAmong(cuts, last);
    return cuts;
  });
}

function withLateOutputs(plan: Plan, { readsLower }: Ubt): LateOutputs | undefined {
  const [group, ...others] = plan.groups;
  if (readsLower || others.length > 0 || !needsGuessing(group.centre)) return undefined;
  const marking = unconstrainedBracketedTransducer([
    { ...group, centre: markingCentre(group.centre) },
  ]);
  const { outline, explore } = explorable(plan, marking);
  const rows = new Rows(group.centre, outline);
  return {
    outline,
    texts: rows.texts,
    pairsOf: (row) => rows.pairsOf(row),
    explore: () => rows.attachedTo(explore("upper")),
  };
}
