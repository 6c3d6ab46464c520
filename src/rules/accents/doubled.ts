/** Warns of a letter with its modifier, such as `oː`, that a grammar has both as one symbol and as two. */
import type { Diagnostic } from "../../base/errors.js";
import { graphsOf } from "../../fst/unbuilt/machine.js";
import { clustersOf, composed, isTangled, lettersIn } from "../../text/letters.js";
import type { Part } from "../origins.js";
import { classesBefore, symbolsOf } from "./marks.js";

/** A letter with marks or modifiers, or two letters under a tie. */
const MODIFIED = /^\p{L}(?:[\u035c\u0361]\p{L}|[\p{M}\p{Lm}\p{Sk}])+$/u;

/** `parts` are the steps of a cascade, or a machine alone. */
export function doubledLetters(parts: readonly Part[]): Diagnostic[] {
  const long = new Map<string, Part>();
  for (const part of parts) {
    for (const symbol of symbolsOf(part.machine))
      if (MODIFIED.test(composed(symbol)) && !isTangled(symbol) && !long.has(symbol))
        long.set(symbol, part);
  }
  const graphs = parts.flatMap(({ machine }) => graphsOf(machine));
  return [...long].flatMap(([symbol, { span }]) => {
    const letters = clustersOf(symbol).flatMap(lettersIn);
    const isSpelledOut = graphs.some(
      (fst) =>
        letters.every((letter) => fst.alphabet.names(letter)) &&
        (["upper", "lower"] as const).some((side) =>
          letters
            .slice(1)
            .every((letter, at) =>
              classesBefore(fst, side, letter).has(fst.alphabet.classOf(letters[at])),
            ),
        ),
    );
    if (!isSpelledOut) return [];
    return {
      message: `${symbol} is one symbol here, but the grammar also has it as ${letters.length}, which do not match it`,
      span,
      hint: `write {${symbol}} everywhere, or else ${symbol} everywhere and among a lexicon's Multichar_Symbols`,
    };
  });
}
