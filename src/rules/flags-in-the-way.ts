/** Finds a rule that a flag keeps from applying, by trying it on some words with and without theirs. */
import { attemptWithin } from "../base/budget/speculation.js";
import type { Diagnostic } from "../base/errors.js";
import { compose } from "../fst/algebra/compose.js";
import { subtract } from "../fst/algebra/products.js";
import { languageOf } from "../fst/algebra/projection.js";
import { wordList } from "../fst/build/word-list.js";
import { OTHER } from "../fst/core/alphabet.js";
import { type Fst, usesClass } from "../fst/core/fst.js";
import { flagsAmong } from "../fst/flags/flags.js";
import { withFlagsErased } from "../fst/flags/operations.js";
import { wordsWriting } from "../fst/paths/samples.js";
import { pathsOf } from "../fst/paths/strings.js";
import { flattenSteps, hasFlags, isRule, origins, type Part } from "./origins.js";

const WORDS_TRIED = 200;
const MAX_STATES = 50_000;

export function flagsInTheWay(parts: readonly Part[]): Diagnostic | undefined {
  const [{ machine: source }, ...later] = parts;
  if (source.kind !== "built" || !hasFlags(source) || usesClass(source, OTHER)) return undefined;
  const steps = flattenSteps(later);
  if (!steps.some(isRule)) return undefined;
  return attemptWithin(MAX_STATES, () => {
    let words = flaggedWordsOf(source);
    for (const { machine: fst, isInverted } of steps.slice(0, steps.findLastIndex(isRule) + 1)) {
      if (isInverted || fst.kind !== "built" || !hasFlags(words)) return undefined;
      const origin = origins.get(fst);
      const after = languageOf(compose(words, fst), "lower");
      // A rule that names a flag was written with flags in mind.
      if (origin && "rules" in origin && !hasFlags(fst)) {
        const unhindered = languageOf(compose(withFlagsErased(words), fst), "lower");
        const [missing] = pathsOf(subtract(unhindered, withFlagsErased(after)));
        if (missing)
          return {
            message: `a flag diacritic keeps this rule from applying, so ${missing.upper.join("")} does not come out of it`,
            span: origin.span,
            hint: "to let rules see past flags, put this in a script before composing: set flag-is-epsilon ON",
          };
      }
      words = after;
    }
    return undefined;
  });
}

function flaggedWordsOf(fst: Fst): Fst {
  const written = new Set(fst.labels.map((label) => label.lower));
  const flags = flagsAmong(fst.alphabet.symbols(), undefined).filter((flag) =>
    written.has(fst.alphabet.classOf(flag)),
  );
  return wordList(flags.flatMap(wordsWriting(fst, Math.ceil(WORDS_TRIED / flags.length))));
}
