import { type Alphabet, singlingOut } from "../fst/core/alphabet.js";
import { type LabelledGraph, varyingSymbols } from "../fst/core/fst.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isFlag } from "../fst/flags/flags.js";
import { composed, twinsAmong } from "../text/letters.js";

/** Gives a class of its own to each symbol whose identity lookup must know. */
export function withLoneSymbols(fst: LabelledGraph): LabelledGraph {
  const { alphabet } = fst;
  const symbols = alphabet.symbols();
  const twins = twinsAmong([...symbols, ...twinsInRanges(symbols, alphabet)]).flat();
  const lone = [...varyingSymbols(fst), ...symbols.filter((symbol) => isFlag(symbol)), ...twins];
  return overAlphabet(fst, singlingOut(lone, alphabet));
}

/** The composed spellings of `symbols` that only the alphabet's ranges have. */
export function twinsInRanges(symbols: readonly string[], alphabet: Alphabet): string[] {
  if (!alphabet.hasRanges) return [];
  const letters = symbols.flatMap((symbol) => {
    const letter = composed(symbol);
    return letter === symbol ? [] : letter;
  });
  return letters.filter((letter) => alphabet.has(letter) && !alphabet.names(letter));
}
