/** A word as two-level rules see it: its pairs, the rules that license them and those that object. */
import { arcCount, NO_STATE } from "../../fst/core/graph.js";
import { isFlag } from "../../fst/flags/flags.js";
import {
  EDGE_LETTER,
  type Half,
  OTHER_LETTER,
  type PairRule,
  type RuleSet,
  type SymbolPair,
} from "../../fst/two-level/rule-set.js";
import type { TwoLevel } from "../../fst/unbuilt/machine.js";
import {
  alignmentsOf,
  nearestAlignment,
  pairsOf,
  shortestString,
} from "../../rules/two-level/alignment.js";
import { PairLanguages } from "../../rules/two-level/languages.js";
import { breachesIn, licencesIn } from "../../rules/two-level/splits.js";
import type { Objection, PairAlignment, Place } from "./explanation.js";
import { placeAt } from "./places.js";

/** The best alignment of what a step reads with what it writes. Without `written`, any surface will do. */
export function alignmentAt(
  { rules, side }: TwoLevel,
  step: Place,
  read: readonly string[],
  written?: readonly string[],
): PairAlignment {
  const visible = (symbols: readonly string[]): string[] =>
    symbols.filter((symbol) => rules.symbols.has(symbol) || (symbol !== "" && !isFlag(symbol)));
  const sides = written ? [visible(read), visible(written)] : [visible(read)];
  const [lexical, surface] = side === "upper" ? sides : sides.reverse();
  let furthest = [0, 0];
  const alignments = alignmentsOf(rules, lexical, surface, (...reached) => {
    if (reached[0] + reached[1] > furthest[0] + furthest[1]) furthest = reached;
  });
  if (arcCount(alignments) > 0) {
    // A pair that no rule allows is less telling than one that some rule requires.
    const { letters } = nearestAlignment(
      rules,
      alignments,
      ({ halves }) => halves[0]?.arrow !== "=>",
    );
    return judged(rules, step, letters, pairsOf(rules, letters, lexical));
  }
  const [upper, lower] = furthest;
  const start = shortestString(
    alignmentsOf(rules, lexical.slice(0, upper), surface?.slice(0, lower)),
  );
  const stuck = {
    upper: lexical[upper] ?? "",
    lower: surface ? (surface[lower] ?? "") : lexical[upper],
  };
  return alignmentOfPairs(rules, step, [
    ...pairsOf(rules, start, lexical).filter((pair) => pair.upper || pair.lower),
    stuck,
  ]);
}

/** The verdict on pairs that are given one by one, as in a pair test. */
export function alignmentOfPairs(
  rules: RuleSet,
  step: Place,
  pairs: readonly SymbolPair[],
): PairAlignment {
  const letters = pairs.map(({ upper, lower }) =>
    rules
      .lettersWith(upper, "upper")
      .find((letter) => lower === (letter === OTHER_LETTER ? upper : rules.pairs[letter].lower)),
  );
  const at = letters.indexOf(undefined);
  const edge = rules.pairs[EDGE_LETTER];
  if (at < 0)
    return judged(
      rules,
      step,
      [EDGE_LETTER, ...(letters as number[]), EDGE_LETTER],
      [edge, ...pairs, edge],
    );
  return {
    pairs: pairs.map(({ upper, lower }) => ({ lexical: upper, surface: lower })),
    objections: [{ start: at, end: at + 1, reason: `${shown(pairs[at])} is not a declared pair` }],
  };
}

function judged(
  rules: RuleSet,
  step: Place,
  letters: readonly number[],
  pairs: readonly SymbolPair[],
): PairAlignment {
  const names = letters.map((letter) => rules.names[letter]);
  const halves = rules.rules.flatMap((rule) => rule.halves);
  const licences = licencesIn(halves, names);
  const languages = new PairLanguages(rules.feasible);
  const withoutEdges = (at: number): number =>
    letters.slice(0, at).filter((letter) => letter !== EDGE_LETTER).length;
  const objectionsOf = (rule: PairRule): Objection[] => {
    const at = failureOf(rule, rules, letters);
    if (at === undefined) return [];
    if (rule.halves.length === 0)
      return [
        {
          rule: { ...step, name: rule.name },
          start: at,
          end: at + 1,
          reason: "rejects the word by this point",
        },
      ];
    return breachesIn(rule.halves, languages, names).map(({ half, start, end }) => ({
      rule: placeOfHalf(half),
      start,
      end,
      reason: reasonFor(half, pairs.slice(start, end)),
    }));
  };
  return {
    pairs: pairs.flatMap(({ upper, lower }, at) => {
      if (letters[at] === EDGE_LETTER) return [];
      const covering = licences.filter(({ start, end }) => start <= at && at < end);
      const licensedBy = distinct(covering.map(({ half }) => placeOfHalf(half)));
      return {
        lexical: upper,
        surface: lower,
        ...(halves.length > 0 && upper !== lower && { licensedBy }),
      };
    }),
    objections: distinct(rules.rules.flatMap(objectionsOf))
      .map((one) => ({ ...one, start: withoutEdges(one.start), end: withoutEdges(one.end) }))
      .sort((a, b) => a.start - b.start),
  };
}

/** The letter at which a rule's machine gives up, if it does. */
function failureOf(rule: PairRule, rules: RuleSet, letters: readonly number[]): number | undefined {
  const table = rules.tableOf(rule);
  let state = 0;
  const at = letters.findIndex((letter) => (state = table.step(state, letter)) === NO_STATE);
  if (at >= 0) return at;
  return table.isFinal(state) ? undefined : letters.length - 1;
}

function reasonFor({ arrow, pair }: Half, found: readonly SymbolPair[]): string {
  const text = found.map(shown).join(" ") || "nothing";
  if (arrow === "=>") return `allows ${text} only in other contexts`;
  return arrow === "/<="
    ? `forbids ${text} here`
    : `requires ${pair ? shown(pair) : "its centre"} here, not ${text}`;
}

function shown({ upper, lower }: SymbolPair): string {
  return `${upper || "0"}:${lower || "0"}`;
}

function placeOfHalf({ name, span }: Half): Place {
  return placeAt(span, name);
}

function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
