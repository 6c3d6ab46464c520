import { compose } from "../fst/algebra/compose.js";
import { project } from "../fst/algebra/projection.js";
import { star, union } from "../fst/algebra/rational.js";
import { pairList } from "../fst/build/word-list.js";
import { ANY_SYMBOL } from "../fst/core/atoms.js";
import type { Fst } from "../fst/core/fst.js";
import { tanglesAmong, twinsAmong } from "./letters.js";

/**
 * What lookup does in a lexicon, for those who compose a word with it: gives the word in every spelling
 * that `symbols` allow. Nothing if they allow only one.
 */
export function inAnySpelling(symbols: readonly string[]): ((word: Fst) => Fst) | undefined {
  const tangles = [...tanglesAmong(symbols)];
  const twins = twinsAmong([...symbols, ...tangles.flatMap(([, letters]) => letters)]);
  if (twins.length + tangles.length === 0) return undefined;
  const optionally = (pairs: [string[], string[]][]): Fst =>
    star(union([ANY_SYMBOL, pairList(pairs)]));
  const swaps = twins.flatMap((some) =>
    some.flatMap((a) => some.map((b): [string[], string[]] => [[a], [b]])),
  );
  const variants = compose(
    optionally(swaps),
    optionally([
      ...swaps,
      ...tangles.map(([symbol, letters]): [string[], string[]] => [letters, [symbol]]),
    ]),
  );
  return (word) => project(compose(word, variants), "lower");
}
