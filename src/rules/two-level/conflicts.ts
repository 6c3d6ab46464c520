/** Left arrows that want different things of one lexical symbol in one place. */
import { attemptWithin } from "../../base/budget/speculation.js";
import { groupBy } from "../../base/collections/arrays.js";
import { positionOf } from "../../base/diagnostics.js";
import { blaming, type Diagnostic } from "../../base/errors.js";
import { intersect, subtract } from "../../fst/algebra/products.js";
import { type Fst, isEmpty } from "../../fst/core/fst.js";
import { PathSearch, stepsByPair } from "../../fst/paths/paths.js";
import {
  EDGE_LETTER,
  type Half,
  OTHER_PAIR,
  pairName,
  type PairRule,
  type RuleSet,
  type SymbolPair,
} from "../../fst/two-level/rule-set.js";
import { alignmentsOf, allowedBy, nearestAlignment } from "./alignment.js";
import { MARK, type PairLanguages } from "./languages.js";
import { accepts } from "./splits.js";

type LeftArrow = Half & { readonly pair: SymbolPair };

const isLeftArrow = (half: Half): half is LeftArrow => half.arrow === "<=" && !!half.pair;

/** Where one context includes another, the narrower wins; of two equal ones, the later. */
export function resolveLeftArrows(halves: readonly Half[], languages: PairLanguages): Half[] {
  const resolved = halves.map((half) => ({ ...half }));
  const less = (a: Fst, b: Fst): Fst => languages.once("-", [a, b], () => subtract(a, b));
  const includes = (wide: Fst, narrow: Fst): boolean =>
    isEmpty(less(languages.withinWord(narrow), wide));
  for (const rivals of groupBy(
    resolved.filter(isLeftArrow),
    ({ pair }) => pair.upper,
  ) as (typeof resolved)[]) {
    rivals.forEach((later, at) =>
      blaming(later.span, () => {
        for (const earlier of rivals.slice(0, at)) {
          const [first, second] = [earlier.contexts, later.contexts];
          if (isEmpty(intersect(languages.withinWord(first), second))) continue;
          if (includes(first, second)) earlier.contexts = less(first, second);
          else if (includes(second, first)) later.contexts = less(second, first);
        }
      }),
    );
  }
  return resolved;
}

/** The search for a word that a conflict kills gives up at these. */
const [MAX_OVERLAP_STATES, MAX_WORDS_TRIED, MAX_RIVALS_TRIED] = [20_000, 12, 50];

/** Contexts often overlap only where no word can go, so a conflict counts if it is seen to kill one. */
export function conflictsIn(
  rules: RuleSet,
  halves: readonly Half[],
  languages: PairLanguages,
): Diagnostic[] {
  return groupBy(halves.filter(isLeftArrow), ({ pair }) => pair.upper).flatMap((sameSymbol) => {
    const sides = groupBy(sameSymbol, ({ pair }) => pair.lower);
    const contextsOf = (side: readonly Half[]): Fst =>
      languages.union(side.map((half) => half.contexts));
    return sides.flatMap((later, at) =>
      sides.slice(Math.max(0, at - MAX_RIVALS_TRIED), at).flatMap((earlier) => {
        const [first, second] = [contextsOf(earlier), contextsOf(later)];
        const examples = languages.memo.once("overlap", [first, second, languages.declared], () => {
          const overlap = attemptWithin(MAX_OVERLAP_STATES, () =>
            intersect(languages.withinWord(first), second),
          );
          return overlap && !isEmpty(overlap) ? [...examplesOf(overlap, rules)] : [];
        });
        return conflictIn(examples, [earlier, later], rules) ?? [];
      }),
    );
  });
}

function conflictIn(
  examples: readonly string[][],
  sides: readonly LeftArrow[][],
  rules: RuleSet,
): Diagnostic | undefined {
  const { upper } = sides[0][0].pair;
  const isParty = ({ halves }: PairRule): boolean =>
    halves.some((half) => isLeftArrow(half) && half.pair.upper === upper);
  for (const names of examples) {
    const word = names
      .map((name) =>
        name === MARK
          ? upper
          : name === OTHER_PAIR
            ? "?"
            : rules.pairs[rules.names.indexOf(name)].upper,
      )
      .filter(Boolean);
    const alignments = alignmentsOf(rules, word);
    if (rules.intersection.use((all) => allowedBy(all, alignments))) continue;
    const { broken } = nearestAlignment(rules, alignments, isParty);
    if (!broken.every(isParty)) continue;
    const [first, second] = sides
      .map((side) => side.find((half) => accepts(half.contexts, names)) as LeftArrow)
      .sort((a, b) => a.span.start - b.span.start);
    const wish = ({ pair }: LeftArrow): string => `${pair.upper || "0"}:${pair.lower || "0"}`;
    return {
      message: `the rules "${first.name}" (line ${positionOf(first.span).line}) and "${second.name}" conflict: in ${JSON.stringify(word.join(""))} one requires ${wish(first)} and the other ${wish(second)}, so that word has no output`,
      span: second.span,
      hint: "take one context out of the other with except; where one includes the other, --resolve does so",
    };
  }
  return undefined;
}

/** The shortest strings of a language, with one pair, unchanged if possible, for each class. */
function* examplesOf(
  { alphabet, labels, graph }: Fst,
  { feasible, names }: RuleSet,
): Generator<string[]> {
  const unchanged = feasible.filter(({ upper, lower }) => upper === lower).map(pairName);
  const preferred = [MARK, ...unchanged, ...names.slice(EDGE_LETTER), OTHER_PAIR];
  const examples = new Map(preferred.reverse().map((name) => [alphabet.classOf(name), name]));
  let count = 0;
  for (const { tokens } of new PathSearch(graph, stepsByPair(labels))) {
    yield tokens.map((id) => examples.get(labels[id].upper) as string);
    if (++count === MAX_WORDS_TRIED) return;
  }
}
