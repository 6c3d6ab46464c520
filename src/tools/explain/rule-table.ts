/** The paper's tables for one word: the real pipeline, run on that word's cuts alone. */
import type { Graph } from "../../fst/core/graph.js";
import { pathCount } from "../../fst/core/trim.js";
import {
  type Cut,
  cutsLost,
  cutsOfWord,
  formatCut,
  letterStrings,
  lowerSymbols,
  readCut,
} from "../../rules/listing.js";
import { constrain } from "../../rules/pipeline.js";
import type { Candidate, RuleTable } from "./explanation.js";
import { matchesLeftAlone } from "./left-alone.js";
import { spell } from "./places.js";
import { type TracedRules, type TracedStep, ubtOf } from "./steps.js";

/** Up to this many candidates are all listed. Of more, each fate gets only a few examples. */
const LISTED_IN_FULL = 40;
const [WINNERS_SHOWN, LOSERS_SHOWN] = [10, 4];

export function ruleTable(
  step: TracedStep,
  ruleSet: TracedRules,
  symbols: readonly string[],
): RuleTable {
  const ubt = ubtOf(ruleSet);
  const { letters } = ubt.ubt;
  const stages = [{ name: "UBT", cuts: cutsOfWord(ubt, symbols) }];
  for (const next of ubt.plan.steps) {
    stages.push({
      name: next.constraint.name,
      cuts: constrain({ ...ubt, cuts: stages[stages.length - 1].cuts }, [next]).cuts,
    });
  }
  const counts = stages.map(({ cuts }) => pathCount(cuts));
  const some = (graph: Graph, count: number): Cut[] => {
    const cuts: Cut[] = [];
    for (const string of letterStrings(graph, letters)) {
      if (
        cuts.push(readCut(string, letters, symbols)) >=
        (counts[0] <= LISTED_IN_FULL ? Infinity : count)
      )
        break;
    }
    return cuts;
  };
  const candidate = (cut: Cut, removedBy: string | null): Candidate => ({
    cut: formatCut(cut, symbols),
    output: spell(lowerSymbols(cut, symbols)),
    removedBy,
  });

  const winners = some(stages[stages.length - 1].cuts, WINNERS_SHOWN);
  const losers = stages
    .slice(1)
    .flatMap(({ name, cuts }, at) =>
      some(cutsLost(stages[at].cuts, cuts), LOSERS_SHOWN).map((cut) => candidate(cut, name)),
    );
  return {
    rule: step.place,
    word: spell(symbols),
    stages: stages.map(({ name }, at) => ({
      name,
      remaining: counts[at] === Infinity ? null : counts[at],
    })),
    candidates: [...winners.map((cut) => candidate(cut, null)), ...losers],
    leftAlone: winners.length > 0 ? matchesLeftAlone(step, ruleSet, symbols, winners[0]) : [],
  };
}
