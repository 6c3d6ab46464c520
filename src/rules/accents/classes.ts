/**
 * The other steps of a cascade only look at named symbols. So where accents are at stake, a step with
 * ranges first gets names for the letters concerned, as if its classes were spelled out.
 */
import { type Alphabet, naming } from "../../fst/core/alphabet.js";
import { build, graphsOf, hasRanges } from "../../fst/unbuilt/machine.js";
import { twinsInRanges } from "../../lookup/lone-symbols.js";
import { composedCharacters } from "../../text/classes/accents.js";
import { attaches, decomposition, isJamo } from "../../text/letters.js";
import { builtAs, type Part } from "../origins.js";
import { symbolsOf } from "./marks.js";

/** A step is to get a letter whole, though another takes it apart, if its classes could tell. */
export function withWholeLettersNamed(steps: readonly Part[]): readonly Part[] {
  return withNames(steps, (symbols, alphabet) => {
    const marks = new Set(symbols.filter((one) => attaches(one) || isJamo(one)));
    if ([...marks].every((mark) => alphabet.names(mark))) return [];
    return [...composedCharacters()].filter((letter) => {
      const parts = decomposition(letter);
      const seen = parts.filter((part) => marks.has(part));
      return (
        seen.length > 0 &&
        !seen.some((mark) => alphabet.names(mark)) &&
        parts.some((part) => alphabet.classOf(part) !== alphabet.classOf(letter))
      );
    });
  });
}

/** A class that has a letter is to read it in the spellings of the other steps. */
export function withTwinsNamed(steps: readonly Part[]): readonly Part[] {
  return withNames(steps, twinsInRanges);
}

function withNames(
  steps: readonly Part[],
  namesFor: (allSymbols: readonly string[], alphabet: Alphabet) => string[],
): readonly Part[] {
  if (!steps.some(({ machine }) => hasRanges(machine))) return steps;
  const symbols = steps.flatMap(({ machine }) => symbolsOf(machine));
  return steps.map((step) => {
    const names = graphsOf(step.machine).flatMap(({ alphabet }) =>
      alphabet.hasRanges ? namesFor(symbols, alphabet) : [],
    );
    if (names.length === 0) return step;
    const fst = build(step.machine);
    const named = { ...fst, alphabet: naming(names, fst.alphabet) };
    return { ...step, machine: builtAs(named, { choices: [step] }) };
  });
}
