import { type Alphabet, singlingOut } from "../fst/core/alphabet.js";
import type { LabelledGraph } from "../fst/core/fst.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isFlag } from "../fst/flags/flags.js";
import { composed, twinsAmong } from "../text/letters.js";

/** Gives a class of its own to each symbol whose identity lookup must know. */
export function withLoneSymbols(fst: LabelledGraph): LabelledGraph {
  const { alphabet, labels } = fst;
  const varying = new Set(labels.map((label) => label.differs && label.upper));
  const lone = alphabet.named.flatMap((symbols, id) =>
    varying.has(id) ? alphabet.listed(id) : symbols.filter((symbol) => isFlag(symbol)),
  );
  const symbols = alphabet.symbols();
  const twins = twinsAmong([...symbols, ...twinsInRanges(symbols, alphabet)]).flat();
  return overAlphabet(fst, singlingOut([...lone, ...twins], alphabet));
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
