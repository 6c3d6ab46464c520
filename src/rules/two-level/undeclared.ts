/** Symbols that a lexicon writes and the rules do not know. They are copied, and interrupt contexts. */
import type { Diagnostic, Span } from "../../base/errors.js";
import { FIRST_NAMED_CLASS } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { isCopy } from "../../fst/core/labels.js";
import { isFlag } from "../../fst/flags/flags.js";
import { wordsWriting } from "../../fst/paths/samples.js";
import type { RuleSet } from "../../fst/two-level/rule-set.js";
import { graphsOf, type Machine } from "../../fst/unbuilt/machine.js";
import { clustersOf } from "../../text/letters.js";
import { alignmentsOf, allowedBy, pairsOf, shortestString } from "./alignment.js";

const [MAX_SYMBOLS_TRIED, WORDS_PER_SYMBOL] = [20, 16];
const BOUNDARY_MARK = /^[+^>#=~]$/;
/** Letters, with no capital after the first, or punctuation alone: a digraph, or `...`. */
const LIKE_TEXT = /^(?:[\p{L}'’][\p{Ll}\p{Lm}\p{Lo}\p{M}'’]*|\p{P}+)$/u;

/**
 * An unknown letter is as a rule meant to be an obstacle. So only tags and marks are tried. One is
 * reported if some word of the lexicon would come out differently without it, or else if it is no
 * text and stays in a word that the rules allow, with none of the `later` steps to remove it.
 */
export function undeclaredIn(
  lexicon: Fst,
  later: readonly Machine[],
  rules: RuleSet,
  span: Span,
): Diagnostic[] {
  const suspects = suspectsIn(lexicon, rules);
  if (suspects.length === 0) return [];
  const sample = wordsWriting(lexicon, WORDS_PER_SYMBOL);
  const laterGraphs = later.flatMap(graphsOf);
  const hint =
    "declare it, as a pair with 0 if it is to go, or list it under Diacritics to hide it from the rules";
  return suspects.slice(0, MAX_SYMBOLS_TRIED).flatMap((symbol) => {
    const words = sample(symbol).map((word) =>
      word.filter((one) => !isFlag(one) || rules.symbols.has(one)),
    );
    const warning = (effect: string, word: readonly string[]): Diagnostic => ({
      message: `the lexicon writes ${symbol}, which the Alphabet lacks, so it ${effect}, as in ${JSON.stringify(word.join(""))}`,
      span,
      hint,
    });
    const interrupted = words.find((word) => isInterrupted(word, symbol, rules));
    if (interrupted) return warning("stays in the word and interrupts contexts", interrupted);
    if (mayBeText(symbol, lexicon) || laterGraphs.some(({ alphabet }) => alphabet.has(symbol)))
      return [];
    for (const word of words) {
      const surface = surfaceOf(word, rules);
      if (surface) return warning("reaches the surface", surface);
    }
    return [];
  });
}

function suspectsIn(lexicon: Fst, rules: RuleSet): string[] {
  const suspects = new Set<string>();
  for (const label of lexicon.labels) {
    if (label.lower < FIRST_NAMED_CLASS) continue;
    for (const symbol of lexicon.alphabet.named[label.lower]) {
      if (rules.symbols.has(symbol) || isFlag(symbol)) continue;
      const isMark = isCopy(label) ? BOUNDARY_MARK.test(symbol) : /^[\p{P}\p{S}]$/u.test(symbol);
      if (isMark || clustersOf(symbol).length > 1) suspects.add(symbol);
    }
  }
  return [...suspects];
}

/** Of the boundary marks, #, = and ~ are often meant for the surface, as is any that a lemma has. */
function mayBeText(symbol: string, { alphabet, labels }: Fst): boolean {
  const isInLemma = labels.some(({ upper }) => upper === alphabet.classOf(symbol));
  if (clustersOf(symbol).length === 1) return isInLemma || !"+^>".includes(symbol);
  return LIKE_TEXT.test(symbol) || (isInLemma && /^[\p{L}\p{M}]+$/u.test(symbol));
}

/** Whether, of the word with `symbol` and without it, one has an output that the other cannot have. */
function isInterrupted(word: readonly string[], symbol: string, rules: RuleSet): boolean {
  const without = (symbols: readonly string[]): string[] => symbols.filter((one) => one !== symbol);
  const surface = surfaceOf(word, rules);
  const shortened = alignmentsOf(rules, without(word), surface && without(surface));
  return !surface !== !rules.intersection.use((all) => allowedBy(all, shortened));
}

/** One output of a word, if it has any. */
function surfaceOf(word: readonly string[], rules: RuleSet): string[] | undefined {
  const allowed = rules.intersection.use((all) => allowedBy(all, alignmentsOf(rules, word)));
  return (
    allowed &&
    pairsOf(rules, shortestString(allowed), word)
      .map(({ lower }) => lower)
      .filter(Boolean)
  );
}
