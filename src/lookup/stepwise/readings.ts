/** The ways in which the composition of a cascade might read a word, as far as its steps tell. */
import { attaches, clustersOf, isOneCharacter } from "../../text/letters.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { splitterOf } from "../../text/tokenizer.js";
import type { Significance } from "./significance.js";

/** The symbols that a word is cut by, and the flags that may stand between them. */
export interface WordReading {
  readonly symbols: readonly string[];
  readonly flags: Iterable<string>;
}

/** Each doubtful symbol doubles the readings. */
const MAX_DOUBTFUL = 6;

/**
 * The true reading is among these. In the first, all that may matter does. `others` is missing if
 * there are too many.
 */
export function readingsOf(
  word: string,
  significance: Significance,
  policy: TextPolicy,
): { first: WordReading; others?: WordReading[] } {
  const { possibleSymbols, possibleFlags: flags, mayReadUnknown } = significance;
  const { shaping, plain } = symbolsBearingOn(word, possibleSymbols);
  const first = { symbols: [...shaping, ...plain], flags };
  const doubtful = significance.unproved(shaping, () => splitterOf(first.symbols, policy)(word));
  if (doubtful.length > MAX_DOUBTFUL) return { first };
  const symbolSets = doubtful.reduce(
    (sets, symbol) => sets.flatMap((set) => [set, set.filter((other) => other !== symbol)]),
    [first.symbols],
  );
  const areFlagsDoubtful = flags.size > 0 && mayReadUnknown && !flagHandlingOf(policy).invents;
  const flagSets = areFlagsDoubtful ? [flags, []] : [flags];
  const all = symbolSets.flatMap((symbols) => flagSets.map((flags) => ({ symbols, flags })));
  return { first, others: all.slice(1) };
}

/**
 * The symbols that could have a part in reading `word`. The `shaping` ones change how it is cut or
 * spelled by being there; the `plain` ones are characters that would be read alone in any case.
 */
function symbolsBearingOn(
  word: string,
  symbols: Iterable<string>,
): { shaping: string[]; plain: string[] } {
  const decomposed = word.normalize("NFD");
  const isAccented = (cluster: string): boolean =>
    cluster !== cluster.normalize("NFD") || !isOneCharacter(cluster) || attaches(cluster);
  const accentParts = new Set(clustersOf(word).filter(isAccented).join("").normalize("NFD"));
  const spellsAnAccent = (symbol: string): boolean =>
    accentParts.size > 0 &&
    clustersOf(symbol).some(
      (cluster) =>
        Array.from(cluster.normalize("NFD")).every((part) => accentParts.has(part)) &&
        (isOneCharacter(symbol) || isAccented(cluster)),
    );
  const [shaping, plain]: string[][] = [[], []];
  for (const symbol of symbols) {
    if (spellsAnAccent(symbol)) shaping.push(symbol);
    else if (decomposed.includes(symbol.normalize("NFD")))
      (isOneCharacter(symbol) && symbol === symbol.normalize("NFD") ? plain : shaping).push(symbol);
  }
  return { shaping, plain };
}
