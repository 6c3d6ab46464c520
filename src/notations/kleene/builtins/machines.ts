/** Functions that give a machine. */
import { chargeStates } from "../../../base/budget/charges.js";
import { compose } from "../../../fst/algebra/compose.js";
import { contains, lenientCompose, priorityUnion } from "../../../fst/algebra/derived.js";
import { complement, ignore } from "../../../fst/algebra/products.js";
import { invert, project, withoutWeights } from "../../../fst/algebra/projection.js";
import { concat, reverse, union, weigh } from "../../../fst/algebra/rational.js";
import { substituteSymbol } from "../../../fst/algebra/substitute.js";
import { commonRefinement, OTHER } from "../../../fst/core/alphabet.js";
import { EMPTY_STRING, sequence, stringPair, symbol } from "../../../fst/core/atoms.js";
import { type Fst, isAcceptor, usesClass } from "../../../fst/core/fst.js";
import { overAlphabet } from "../../../fst/core/harmonize.js";
import { shortestPaths } from "../../../fst/paths/shortest.js";
import { pathsOf } from "../../../fst/paths/strings.js";
import { closeAlphabet, flatten, letterMachine } from "../../../fst/reshape/reshape.js";
import { derivedFrom } from "../../../rules/origins.js";
import type { FsmValue, NumberValue } from "../values.js";
import {
  acceptorOf,
  define,
  type Entry,
  fsm,
  inBothForms,
  integer,
  invalid,
  symbolOf,
  symbolsOf,
} from "./define.js";

const binary = (name: string, parameters: string[], join: (a: Fst, b: Fst) => Fst): Entry[] =>
  define(name, parameters, (a: FsmValue, b: FsmValue) => fsm(join(a.fst, b.fst)));
const unary = (name: string, change: (fst: Fst) => Fst): Entry[] =>
  define(name, ["$fst"], ({ fst }: FsmValue) => fsm(change(fst)));

export const MACHINE_FUNCTIONS: readonly Entry[] = [
  ...unary("$^copy", (fst) => fst),
  ...unary("$^reverse", reverse),
  ...unary("$^contains", contains),
  ...unary("$^explode", letterMachine),
  ...define("$^complement", ["$fst"], (box: FsmValue) => fsm(complement(acceptorOf(box, "$fst")))),
  ...define("$^implode", ["$fst"], (box: FsmValue) => {
    const name = symbolsOf(box, "$fst").join("");
    return fsm(name === "" ? EMPTY_STRING : symbol(name));
  }),
  ...inBothForms("$^invert", (fst) => derivedFrom(fst, invert(fst), "inverseOf")),
  ...inBothForms("$^inputside $^inputProj $^inputProject $^upperside $^upperProj", (fst) =>
    project(fst, "upper"),
  ),
  ...inBothForms("$^outputside $^outputProj $^outputProject $^lowerside $^lowerProj", (fst) =>
    project(fst, "lower"),
  ),
  ...inBothForms("$^rmWeight", withoutWeights),
  ...inBothForms("$^synchronize", synchronize),
  ...inBothForms("$^flatten", (fst) => flatten(fst, "[eps]")),
  // Every machine is optimized as it is made.
  ...inBothForms("$^optimize $^determinize $^minimize $^rmEpsilon", (fst) => fst),
  ...inBothForms(
    "$^substSymbol",
    (fst, old: FsmValue, replacement: FsmValue) => {
      const isErased = symbolsOf(replacement, "$new").length === 0;
      return substituteSymbol(fst, symbolOf(old, "$old"), [
        isErased ? "" : symbolOf(replacement, "$new"),
      ]);
    },
    ["$old", "$new"],
  ),
  ...inBothForms(
    "$^closeSigma",
    (fst, base: FsmValue) =>
      closeAlphabet(overAlphabet(fst, commonRefinement([fst.alphabet, base.fst.alphabet]))),
    [["$base", fsm(EMPTY_STRING)]],
  ),
  ...binary("$^ignore", ["$base", "$fluff"], ignore),
  ...binary("$^priority_union_input", ["$net1", "$net2"], (a, b) => priorityUnion(a, b, "upper")),
  ...binary("$^priority_union_output", ["$net1", "$net2"], (a, b) => priorityUnion(a, b, "lower")),
  ...binary("$^lenient_composition_input", ["$base", "$filter"], lenientCompose),
  ...binary("$^lenient_composition_output", ["$filter", "$base"], (filter, base) =>
    priorityUnion(compose(filter, base), base, "lower"),
  ),
  ...define(
    "$^shortestPath",
    ["$fst", ["#num", integer(1)]],
    ({ fst }: FsmValue, count: NumberValue) => fsm(shortestPaths(fst, count.value)),
  ),
  ...define("$^toString", ["#num"], ({ value, isInteger }: NumberValue) =>
    fsm(
      sequence(
        Array.from(!isInteger && Number.isInteger(value) ? value.toFixed(1) : String(value)),
      ),
    ),
  ),
  ...define("$^charForCpv $^cpv2char", ["#num"], ({ value }: NumberValue) => {
    const isSurrogate = value >= 0xd800 && value <= 0xdfff;
    if (!Number.isInteger(value) || value < 0 || value > 0x10ffff || isSurrogate)
      throw invalid(`${value} is not the code point of a character`);
    return fsm(symbol(String.fromCodePoint(value)));
  }),
  ...define(
    "$^redup",
    ["$lang", ["$sep", fsm(EMPTY_STRING)]],
    (language: FsmValue, separator: FsmValue) =>
      fsm(reduplicate(acceptorOf(language, "$lang"), acceptorOf(separator, "$sep"))),
  ),
];

/** Pairs the two strings of each path from the left. */
function synchronize(fst: Fst): Fst {
  if (isAcceptor(fst)) return fst;
  const paths = pathsOf(fst);
  if (paths.isInfinite || usesClass(fst, OTHER))
    throw invalid("$fst must have finitely many paths");
  const aligned: Fst[] = [];
  let states = 0;
  for (const { upper, lower, weight } of paths) {
    chargeStates((states += upper.length));
    aligned.push(weigh(stringPair(upper.filter(Boolean), lower.filter(Boolean)), weight));
  }
  return union(aligned);
}

function reduplicate(language: Fst, separator: Fst): Fst {
  const paths = pathsOf(language);
  if (paths.isInfinite || usesClass(language, OTHER))
    throw invalid("$lang must have finitely many strings");
  const doubled: Fst[] = [];
  let states = 0;
  for (const { upper, weight } of paths) {
    chargeStates((states += 2 * upper.length + separator.graph.stateCount));
    const word = sequence(upper);
    doubled.push(weigh(concat([word, separator, word]), 2 * weight));
  }
  return union(doubled);
}
