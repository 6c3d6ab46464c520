/**
 * The pipeline of `pipeline.ts`, driven by whoever reads its result. The UBT and each constraint
 * make a state only when a cut reaches it, and the brackets are removed arc by arc.
 */
import { MultiMap } from "mnemonist";
import { attemptWithin } from "../base/budget.js";
import { type Explorer, OnDemand } from "../fst/algebra/on-demand.js";
import { invert } from "../fst/algebra/projection.js";
import { EPSILON, FIRST_NAMED_CLASS } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { EPSILON_LABEL, GraphBuilder, NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { isCopy, type Label, type Side, sortLabels } from "../fst/core/labels.js";
import { flagsAmong } from "../fst/flags/flags.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import { Unbeaten } from "../rglc/unbeaten.js";
import type { LicensedCuts } from "../ubt/cuts.js";
import { type Ubt, unconstrainedBracketedTransducer } from "../ubt/ubt.js";
import { labelsOfLetters } from "../ubt/unbracket.js";
import { passesOf } from "./passes.js";
import { compileRules } from "./pipeline.js";
import { type Plan, planRules } from "./plan.js";
import type { Rule } from "./rule.js";

/** A rule that needs no more states than this is built at once, and is then faster to use. */
const SMALL_RULE = 20_000;
/** A state with so few letters is searched, and one with more gets an index. */
const FEW_LETTERS = 8;
/** Gives each frontier of lookup a row of four cells. */
const FOUR_CLASSES = 0b1111;
/** About what the tables behind one state hold. */
const CELLS_PER_STATE = 24;

export function compileRulesLazily(rules: readonly Rule[], smallRule = SMALL_RULE): Fst {
  const size = rules.reduce((sum, { centre }) => sum + centre.graph.stateCount, 0);
  const built = 10 * size < smallRule && attemptWithin(smallRule, () => compileRules(rules));
  if (built) return built;
  const plan = planRules(rules);
  const ubt = unconstrainedBracketedTransducer(plan.groups);
  const { alphabet } = ubt.letters;
  const { labels: unsorted, labelOf } = labelsOfLetters(ubt.letters);
  const needsWhole =
    unsorted.some(({ differs, weight }) => differs || weight < 0) ||
    flagsAmong(alphabet.symbols(), undefined).length > 0 ||
    plan.steps.some(({ constraint }) => constraint.isUserDefined && constraint.form === "prefer");
  if (needsWhole) return compileRules(rules);
  const { sorted: labels, rank } = sortLabels(unsorted);
  const ranked = labelOf.map((id) => rank[id]);
  const blueprint = {
    outline: outlineOf(plan, ubt, labels),
    explore: (side: Side) => new Winners(plan, ubt, labels, ranked, side),
    build: () => (plan.isInverted ? invert(compileRules(rules)) : compileRules(rules)),
  };
  return new OnDemand(blueprint, plan.isInverted ? "lower" : "upper").fst;
}

/** An arc for each label. Those of the symbols that the rules look at lead elsewhere than `?` does. */
function outlineOf({ groups }: Plan, { letters: { alphabet } }: Ubt, labels: Label[]): Fst {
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

/** The cuts that no constraint removes, as a transducer. */
class Winners implements Explorer {
  private readonly licensed: LicensedCuts;
  /** Each takes the one before it for its candidates. */
  private readonly stages: Unbeaten[] = [];
  private readonly winners: Acceptor;
  private readonly reads: Int32Array;
  private readonly indexes = new Map<number, MultiMap<number, number>>();

  constructor(
    plan: Plan,
    private readonly ubt: Ubt,
    private readonly labels: readonly Label[],
    private readonly labelOf: Int32Array,
    side: Side,
  ) {
    const { licensed, marked } = ubt.freshAutomata();
    let cuts: Acceptor = (this.licensed = licensed);
    for (const { preference, letters, comparesCuts } of passesOf(plan.steps, ubt)) {
      for (const rivals of comparesCuts ? [cuts] : marked)
        this.stages.push((cuts = new Unbeaten(cuts, preference, letters, rivals)));
    }
    this.winners = cuts;
    this.reads = labelOf.map((id) => labels[id][side]);
  }

  get footprint(): number {
    return (
      CELLS_PER_STATE * this.stages.reduce((sum, stage) => sum + stage.size, this.licensed.size)
    );
  }

  finalWeight(state: number): number {
    return this.winners.isFinal(state) ? 0 : NOT_FINAL;
  }

  read(state: number, symbolClass: number, visit: (label: number, target: number) => void): number {
    const { winners, reads, labelOf, labels, stages } = this;
    let cut = state;
    for (let at = stages.length - 1; at >= 0; at--) cut = stages[at].candidateOf(cut);
    const letters = this.lettersFrom(cut, symbolClass);
    for (let at = 0; at < letters.length; at++) {
      const letter = letters[at];
      if (reads[letter] !== symbolClass) continue;
      let target = winners.step(state, letter);
      // An output comes before the symbol that its label reads.
      const { upper } = labels[labelOf[letter]];
      if (target !== NO_STATE && upper !== EPSILON && !this.ubt.letters.isSymbol(letter))
        target = winners.step(target, upper);
      if (target !== NO_STATE) visit(labelOf[letter], target);
    }
    return FOUR_CLASSES;
  }

  /** At least those that read the class. */
  private lettersFrom(cut: number, symbolClass: number): readonly number[] {
    let index = this.indexes.get(cut);
    if (!index) {
      const letters = this.licensed.lettersFrom(cut);
      if (letters.length <= FEW_LETTERS) return letters;
      this.indexes.set(cut, (index = new MultiMap<number, number>()));
      for (const letter of letters) index.set(this.reads[letter], letter);
    }
    return index.get(symbolClass) ?? [];
  }
}
