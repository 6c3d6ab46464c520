/** Arithmetic, and functions that measure or test a machine. */
import { chargeStates } from "../../../base/budget/charges.js";
import { withoutWeights } from "../../../fst/algebra/projection.js";
import { OTHER } from "../../../fst/core/alphabet.js";
import { spelledArcCount } from "../../../fst/core/arcs.js";
import { ANY_STRING, EMPTY_STRING, onlyString } from "../../../fst/core/atoms.js";
import {
  acceptsEmptyString,
  type Fst,
  isAcceptor,
  isEmpty,
  isWeighted,
  usesClass,
} from "../../../fst/core/fst.js";
import { equivalent, samePaths } from "../../../fst/decide/decide.js";
import { pathsOf } from "../../../fst/paths/strings.js";
import type { FsmValue, NumberValue } from "../values.js";
import { define, type Entry, float, integer, invalid, symbolOf } from "./define.js";
import { codePointOf } from "./lists.js";

export const measure = (names: string, of: (fst: Fst) => number | boolean): Entry[] =>
  define(names, ["$fst"], ({ fst }: FsmValue) => integer(Number(of(fst))));
const arithmetic = (
  names: string,
  type: typeof float,
  of: (value: number) => number,
  parameter = "#num",
): Entry[] =>
  define(names, [parameter], ({ value }: NumberValue) => {
    const result = of(value) + 0;
    if (Number.isNaN(result) || (type === integer && !Number.isFinite(result)))
      throw invalid(`${parameter} cannot be ${value}`);
    return type(result);
  });
const roundHalfToEven = (value: number): number =>
  Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);

const DELTA = ["#delta", float(1 / 1024)] as const;

export const NUMBER_FUNCTIONS: readonly Entry[] = [
  ...define("#^abs", ["#num"], (number: NumberValue) => ({
    ...number,
    value: Math.abs(number.value),
  })),
  ...arithmetic("#^ceil", float, Math.ceil),
  ...arithmetic("#^floor", float, Math.floor),
  ...arithmetic("#^round", integer, Math.round),
  ...arithmetic("#^rint", float, roundHalfToEven),
  ...arithmetic("#^long #^int", integer, Math.trunc),
  ...arithmetic("#^double #^float", float, Number),
  ...arithmetic("#^log", float, Math.log),
  ...arithmetic("#^prob2c", float, (chance) => -Math.log(chance), "#prob"),
  ...arithmetic("#^pct2c", float, (percent) => -Math.log(percent / 100), "#pct"),
  ...define("#^getIntCpv #^char2cpv", ["$fst"], (box: FsmValue) =>
    codePointOf(symbolOf(box, "$fst")),
  ),
  ...measure("#^stateCount #^numStates", (fst) => fst.graph.stateCount),
  ...measure("#^arcCount", spelledArcCount),
  ...measure("#^arity", (fst) => (isAcceptor(fst) ? 1 : 2)),
  ...measure("#^isAcceptor", isAcceptor),
  ...measure("#^isTransducer", (fst) => !isAcceptor(fst)),
  ...measure("#^isWeighted", isWeighted),
  ...measure("#^isCyclic", (fst) => pathsOf(withoutWeights(fst)).isInfinite),
  ...measure("#^isEpsilonFree", () => true),
  // No transition network can be made.
  ...measure("#^isRtn #^isRTN", () => false),
  ...measure("#^isEmptyLanguage", isEmpty),
  ...measure("#^isEmptyStringLanguage", (fst) => samePaths(withoutWeights(fst), EMPTY_STRING)),
  ...measure("#^isUniversalLanguage", (fst) => samePaths(withoutWeights(fst), ANY_STRING)),
  ...measure("#^containsEmptyString", acceptsEmptyString),
  ...measure("#^isString #^isSingleStringLanguage", (fst) => !!onlyString(withoutWeights(fst))),
  ...measure("#^containsOther", (fst) => usesClass(fst, OTHER)),
  ...measure("#^hasClosedAlphabet", (fst) => !usesClass(fst, OTHER)),
  ...define("#^equivalent", ["$one", "$two", DELTA], areEquivalent),
  ...define(
    "#^randEquivalent",
    ["$one", "$two", DELTA, ["#seed", integer(60)], ["#path_length", integer(60)]],
    areEquivalent,
  ),
];

/** Nothing is sampled, so `#seed` and `#path_length` have no effect. */
function areEquivalent(one: FsmValue, two: FsmValue, delta: NumberValue): NumberValue {
  const answer = equivalent(one.fst, two.fst) ?? samePairs(one.fst, two.fst, delta.value);
  if (answer === undefined) throw invalid("cannot decide whether these machines are equivalent");
  return integer(Number(answer));
}

/** Compares finite relations pair by pair; `undefined` if either is infinite. */
function samePairs(one: Fst, two: Fst, delta: number): boolean | undefined {
  if ([one, two].some((fst) => usesClass(fst, OTHER) || pathsOf(withoutWeights(fst)).isInfinite))
    return undefined;
  const [first, second] = [bestWeights(one), bestWeights(two)];
  return (
    first.size === second.size &&
    [...first].every(([pair, weight]) => Math.abs(weight - (second.get(pair) ?? NaN)) <= delta)
  );
}

function bestWeights(fst: Fst): Map<string, number> {
  const weights = new Map<string, number>();
  let states = 0;
  for (const { upper, lower, weight } of pathsOf(fst)) {
    chargeStates((states += upper.length));
    const pair = JSON.stringify([upper.filter(Boolean), lower.filter(Boolean)]);
    weights.set(pair, Math.min(weight, weights.get(pair) ?? Infinity));
  }
  return weights;
}
