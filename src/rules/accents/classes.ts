/**
 * The other steps of a cascade only look at named symbols. So where accents are at stake, a step with
 * ranges first gets names for the letters concerned, as if its classes were spelled out.
 */
import { type Alphabet, naming } from "../../fst/core/alphabet.js";
import { build, graphsOf, hasRanges } from "../../fst/unbuilt/machine.js";
import { twinsInRanges } from "../../lookup/lone-symbols.js";
import { composedCharacters } from "../../text/classes/accents.js";
import { attaches, composed, decomposition, isJamo } from "../../text/letters.js";
import { builtAs, type Part } from "../origins.js";
import { ALL_SYMBOLS, mayOccur, repertoireAfter } from "../reachability.js";
import { symbolsOf } from "./marks.js";

/** A step is to get a letter whole, though another takes it apart, if its classes could tell. */
export function withWholeLettersNamed(steps: readonly Part[]): readonly Part[] {
  if (!steps.some(({ machine }) => hasRanges(machine))) return steps;
  const marks = new Set(symbolsIn(steps).filter((one) => attaches(one) || isJamo(one)));
  if (marks.size === 0) return steps;
  const letters = [...composedCharacters()]
    .map((letter) => ({ letter, parts: decomposition(letter) }))
    .filter(({ parts }) => parts.some((part) => marks.has(part)));
  const namedBefore = new Set<string>();
  let input = ALL_SYMBOLS;
  return steps.map((given) => {
    const step = withNames(given, (alphabet) =>
      letters.flatMap(({ letter, parts }) => {
        const seen = parts.filter((part) => marks.has(part));
        const mayArrive = namedBefore.has(letter) || seen.every((mark) => mayOccur(input, mark));
        const isTold = parts.some((part) => alphabet.classOf(part) !== alphabet.classOf(letter));
        return mayArrive && isTold && !seen.some((mark) => alphabet.names(mark)) ? letter : [];
      }),
    );
    for (const symbol of symbolsOf(step.machine)) namedBefore.add(composed(symbol));
    input = step.machine.kind === "built" ? repertoireAfter(step.machine, input) : ALL_SYMBOLS;
    return step;
  });
}

/** A class that has a letter is to read it in the spellings of the other steps. */
export function withTwinsNamed(steps: readonly Part[]): readonly Part[] {
  const symbols = symbolsIn(steps);
  return steps.map((step) => withNames(step, (alphabet) => twinsInRanges(symbols, alphabet)));
}

function symbolsIn(steps: readonly Part[]): string[] {
  return steps.flatMap(({ machine }) => symbolsOf(machine));
}

function withNames(step: Part, namesFor: (alphabet: Alphabet) => string[]): Part {
  const names = graphsOf(step.machine).flatMap(({ alphabet }) =>
    alphabet.hasRanges ? namesFor(alphabet) : [],
  );
  if (names.length === 0) return step;
  const fst = build(step.machine);
  const named = { ...fst, alphabet: naming(names, fst.alphabet) };
  return { ...step, machine: builtAs(named, { choices: [step] }) };
}
