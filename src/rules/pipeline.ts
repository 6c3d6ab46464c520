/**
 * The method of Drobac, Silfverberg and Yli-Jyrä (2012), Figure 1. Every rule is compiled here:
 * build the UBT, let each constraint remove the cuts that are beaten, and remove the brackets. A
 * constraint only ever removes cuts, and costs at most one subset construction.
 *
 * A driver says when the states of each stage are made. The eager one, here, builds and minimises
 * each stage before the next. The lazy one (`lazy.ts`) makes those that a word reaches.
 */
import { invert } from "../fst/algebra/projection.js";
import type { Fst } from "../fst/core/fst.js";
import type { Graph } from "../fst/core/graph.js";
import type { Acceptor } from "../fst/reduce/acceptor.js";
import { type Contest, contestAmong } from "../rglc/contest.js";
import { unbeaten } from "../rglc/unbeaten.js";
import { type Automata, type Ubt, unconstrainedBracketedTransducer } from "../ubt/ubt.js";
import { unbracket } from "../ubt/unbracket.js";
import { type Pass, passesOf } from "./passes.js";
import { type Plan, planRules } from "./plan.js";
import type { Rule } from "./rule.js";
import { type ConstraintStep, isOwnRelation } from "./steps.js";
import { checkWinnersRemain } from "./winners.js";

/** The cuts still in the running at some stage of the pipeline. */
export interface Stage {
  readonly plan: Plan;
  readonly ubt: Ubt;
  readonly cuts: Graph;
}

export function compileRules(rules: readonly Rule[]): Fst {
  const unconstrained = buildUbt(rules);
  const winners = constrain(unconstrained, unconstrained.plan.steps);
  return removeBrackets(winners);
}

export function buildUbt(rules: readonly Rule[], bracketsEachRule = false): Stage {
  const plan = planRules(rules, bracketsEachRule);
  const ubt = unconstrainedBracketedTransducer(plan.groups);
  return { plan, ubt, cuts: ubt.cuts() };
}

/** `cuts .r-glc. constraint`, for each of `steps`. */
export function constrain(stage: Stage, steps: readonly ConstraintStep[]): Stage {
  const { ubt } = stage;
  const passes = passesOf(steps, ubt);
  const cuts = ubt.automata.use((automata) => drive(eagerly(ubt), stage.cuts, passes, automata));
  return { ...stage, cuts };
}

/** Keeps the cuts that win one contest of a pass. */
export type Driver<Cuts> = (cuts: Cuts, contest: Contest, pass: Pass) => Cuts;

/** Applies each pass by r-glc. A cut's rivals are the other cuts, or its own copies with a mark. */
export function drive<Cuts extends Graph | Acceptor>(
  driver: Driver<Cuts>,
  cuts: Cuts,
  passes: readonly Pass[],
  { marked }: Automata,
): Cuts {
  for (const pass of passes) {
    if (pass.comparesCuts) cuts = driver(cuts, contestAmong(cuts, pass), pass);
    else for (const rivals of marked) cuts = driver(cuts, { ...pass, rivals }, pass);
  }
  return cuts;
}

export function eagerly({ letters }: Ubt): Driver<Graph> {
  return (cuts, contest, { steps: [step] }) => {
    const winners = unbeaten(cuts, contest);
    if (isOwnRelation(step)) checkWinnersRemain(step.constraint, cuts, winners, letters);
    return winners;
  };
}

export function removeBrackets({ plan, ubt, cuts }: Stage): Fst {
  const fst = unbracket(cuts, ubt.letters);
  return plan.isInverted ? invert(fst) : fst;
}
