/** Symbols that a lexicon writes and the rules do not know. They are copied, and interrupt contexts. */
import type { Diagnostic, Span } from "../../base/errors.js";
import { FIRST_NAMED_CLASS } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { isCopy } from "../../fst/core/labels.js";
import { isFlag } from "../../fst/flags/flags.js";
import { wordsWriting } from "../../fst/paths/samples.js";
import type { RuleSet } from "../../fst/two-level/rule-set.js";
import { clustersOf } from "../../text/letters.js";
import { alignmentsOf, allowedBy, pairsOf, shortestString } from "./alignment.js";

const [MAX_SYMBOLS_TRIED, WORDS_PER_SYMBOL] = [20, 16];
const BOUNDARY_MARK = /^[+^>#=~]$/;

/**
 * An unknown letter is as a rule meant to be an obstacle. So only tags and marks are tried, and one
 * is reported if some word of the lexicon would come out differently without it.
 */
export function undeclaredIn(lexicon: Fst, rules: RuleSet, span: Span): Diagnostic[] {
  const suspects = new Set<string>();
  for (const label of lexicon.labels) {
    if (label.lower < FIRST_NAMED_CLASS) continue;
    for (const symbol of lexicon.alphabet.named[label.lower]) {
      if (rules.symbols.has(symbol) || isFlag(symbol)) continue;
      const isMark = isCopy(label) ? BOUNDARY_MARK.test(symbol) : /^[\p{P}\p{S}]$/u.test(symbol);
      if (isMark || clustersOf(symbol).length > 1) suspects.add(symbol);
    }
  }
  if (suspects.size === 0) return [];
  const sample = wordsWriting(lexicon, WORDS_PER_SYMBOL);
  return [...suspects].slice(0, MAX_SYMBOLS_TRIED).flatMap((symbol) => {
    const witness = sample(symbol)
      .map((word) => word.filter((one) => !isFlag(one) || rules.symbols.has(one)))
      .find((word) => isInterrupted(word, symbol, rules));
    if (!witness) return [];
    return {
      message: `the lexicon writes ${symbol}, which the Alphabet lacks, so it stays in the word and interrupts contexts, as in ${JSON.stringify(witness.join(""))}`,
      span,
      hint: "declare it, as a pair with 0 if it is to go, or list it under Diacritics to hide it from the rules",
    };
  });
}

/** Whether, of the word with `symbol` and without it, one has an output that the other cannot have. */
function isInterrupted(word: readonly string[], symbol: string, rules: RuleSet): boolean {
  const without = (symbols: readonly string[]): string[] => symbols.filter((one) => one !== symbol);
  return rules.intersection.use((all) => {
    const allowed = allowedBy(all, alignmentsOf(rules, word));
    const surface =
      allowed &&
      pairsOf(rules, shortestString(allowed), word)
        .map(({ lower }) => lower)
        .filter(Boolean);
    return (
      !allowed !== !allowedBy(all, alignmentsOf(rules, without(word), surface && without(surface)))
    );
  });
}
