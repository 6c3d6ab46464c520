/**
 * HFST's bare `0`. It matches the empty string, but also declares the pair 0:0, which becomes an
 * empty move in each finished machine of the archive. So a machine allows a word if it does with
 * 0:0 put in anywhere, and each chooses its own places. What shares a machine therefore matters.
 */
import { groupBy } from "../../base/collections/arrays.js";
import { blaming } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, intersect } from "../../fst/algebra/products.js";
import { project } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { excluding } from "../../fst/algebra/substitute.js";
import { ANY_STRING, ANY_SYMBOL, EMPTY_STRING, oneOf } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import {
  type Half,
  pairName,
  type PairRule,
  type SymbolPair,
} from "../../fst/two-level/rule-set.js";
import type { PairLanguages } from "../../rules/two-level/languages.js";
import type { RuleText } from "./syntax.js";

const ZERO_PAIR = pairName({ upper: "", lower: "" });

export const isZeroPair = (pair: SymbolPair): boolean => pairName(pair) === ZERO_PAIR;

/** The parts of one machine all have its language, and keep their own halves for `explain`. */
export function rulesErasingZero(
  texts: readonly RuleText[],
  halves: readonly Half[],
  languages: PairLanguages,
  joinsRightArrows: boolean,
): PairRule[] {
  const erasing = star(union([ANY_SYMBOL, crossProduct(oneOf([ZERO_PAIR]), EMPTY_STRING)]));
  const both = (a: Fst, b: Fst): Fst => languages.once("&", [a, b], () => intersect(a, b));
  return byMachine(texts, halves, joinsRightArrows).flatMap((together) => {
    const parts = languages.rulesFor(together, joinsRightArrows);
    if (parts.length === 0) return [];
    const language = blaming(together[0].span, () => {
      const whole = parts.map((part) => part.language).reduce(both);
      return languages.once("erase 0", [whole], () => project(compose(whole, erasing), "lower"));
    });
    return parts.map((part) => ({ ...part, language }));
  });
}

/** `halves` as they bear on words, in which 0:0 never stands. */
export function halvesWithoutZero(halves: readonly Half[], languages: PairLanguages): Half[] {
  return halves
    .filter(({ pair }) => !pair || !isZeroPair(pair))
    .map((half) => ({
      ...half,
      contexts: languages.once("without 0", [half.contexts], () =>
        intersect(half.contexts, excluding(ANY_STRING, [ZERO_PAIR])),
      ),
    }));
}

/**
 * Rules of one name share a machine, and those with `where` another. With no `where`, each pair of
 * a centre that has several is on its own. Joined `=>` halves go where the first of them is.
 */
function byMachine(
  texts: readonly RuleText[],
  halves: readonly Half[],
  joinsRightArrows: boolean,
): Half[][] {
  const withVariables = new Set(
    texts.filter(({ blocks }) => blocks.length > 0).map(({ span }) => span),
  );
  const withSeveralPairs = new Set(
    groupBy(halves, ({ span, arrow }) => `${span.start}${arrow}`)
      .filter((centres) => centres.length > 1)
      .map(([{ span }]) => span),
  );
  const ownMachine = ({ name, span, pair }: Half): string => {
    if (withVariables.has(span)) return `${name}\nwhere`;
    return pair && withSeveralPairs.has(span) ? `${name}\n${pairName(pair)}` : name;
  };
  const firstMachines = new Map<string, string>();
  return groupBy(halves, (half) => {
    if (!joinsRightArrows || half.arrow !== "=>" || !half.pair) return ownMachine(half);
    const machine = firstMachines.get(pairName(half.pair)) ?? ownMachine(half);
    firstMachines.set(pairName(half.pair), machine);
    return machine;
  });
}
