import { singlingOut } from "../fst/core/alphabet.js";
import type { LabelledGraph } from "../fst/core/fst.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isFlag } from "../fst/flags/flags.js";
import { twinsAmong } from "../text/letters.js";

/** Gives a class of its own to each symbol whose identity lookup must know. */
export function withLoneSymbols(fst: LabelledGraph): LabelledGraph {
  const { alphabet, labels } = fst;
  const varying = new Set(labels.map((label) => label.differs && label.upper));
  const lone = alphabet.named.flatMap((symbols, id) =>
    symbols.filter((symbol) => varying.has(id) || isFlag(symbol)),
  );
  return overAlphabet(
    fst,
    singlingOut([...lone, ...twinsAmong(alphabet.symbols()).flat()], alphabet),
  );
}
