/** Symbols that a lexicon writes and the rules do not know. They are copied, and interrupt contexts. */
import { attemptWithin } from "../../base/budget.js";
import type { Diagnostic, Span } from "../../base/errors.js";
import { project } from "../../fst/algebra/projection.js";
import { substituteSymbol } from "../../fst/algebra/substitute.js";
import { FIRST_NAMED_CLASS } from "../../fst/core/alphabet.js";
import { sequence } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { isCopy } from "../../fst/core/labels.js";
import { equivalent } from "../../fst/decide/decide.js";
import { isFlag } from "../../fst/flags/flags.js";
import { wordsWriting } from "../../fst/paths/samples.js";
import { composeIntersect } from "../../fst/two-level/compose-intersect.js";
import type { RuleSet } from "../../fst/two-level/rule-set.js";
import { clustersOf } from "../../text/spelling.js";

const [MAX_SYMBOLS_TRIED, WORDS_PER_SYMBOL, MAX_WORD_STATES] = [20, 12, 10_000];
const BOUNDARY_MARK = /^[+^>#=~]$/;

/**
 * An unknown letter is as a rule meant to be an obstacle. So only tags and marks are tried, and one
 * is reported if some word of the lexicon would come out differently without it.
 */
export function undeclaredIn(lexicon: Fst, rules: RuleSet, span: Span): Diagnostic[] {
  const suspects = new Set<string>();
  for (const label of lexicon.labels) {
    if (label.lower < FIRST_NAMED_CLASS) continue;
    for (const symbol of lexicon.alphabet.members[label.lower]) {
      if (rules.symbols.has(symbol) || isFlag(symbol)) continue;
      const isMark = isCopy(label) ? BOUNDARY_MARK.test(symbol) : /^[\p{P}\p{S}]$/u.test(symbol);
      if (isMark || clustersOf(symbol).length > 1) suspects.add(symbol);
    }
  }
  if (suspects.size === 0) return [];
  const surfaceOf = (word: readonly string[]): Fst =>
    project(composeIntersect(sequence(word), rules, "upper"), "lower");
  const sample = wordsWriting(lexicon, WORDS_PER_SYMBOL);
  return [...suspects].slice(0, MAX_SYMBOLS_TRIED).flatMap((symbol) => {
    const isInterrupted = (word: readonly string[]): boolean =>
      !equivalent(
        substituteSymbol(surfaceOf(word), symbol, [""]),
        surfaceOf(word.filter((one) => one !== symbol)),
      );
    const witness = sample(symbol)
      .map((word) => word.filter((one) => !isFlag(one)))
      .find((word) => attemptWithin(MAX_WORD_STATES, () => isInterrupted(word)));
    if (!witness) return [];
    return {
      message: `the lexicon writes ${symbol}, which the Alphabet lacks, so it stays in the word and interrupts contexts, as in ${JSON.stringify(witness.join(""))}`,
      span,
      hint: "declare it, as a pair with 0 if it is to go, or list it under Diacritics to hide it from the rules",
    };
  });
}
