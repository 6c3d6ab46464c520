/** foma's built-in functions. */
import { OTHER } from "../fst/alphabet.js";
import { ambiguousStrings } from "../fst/ambiguity.js";
import { ANY_STRING, EDGE, EMPTY_LANGUAGE, EMPTY_STRING, sequence } from "../fst/atoms.js";
import { chargeStates } from "../fst/budget.js";
import { compose } from "../fst/compose.js";
import { isFunctional } from "../fst/decide.js";
import { contains, subtractOnSide } from "../fst/derived.js";
import { RulecError } from "../fst/errors.js";
import { type Fst, isEmpty, usesClass } from "../fst/fst.js";
import { changedStrings, isIdentity } from "../fst/identity.js";
import { complement, crossProduct, intersect, subtract } from "../fst/products.js";
import { languageOf } from "../fst/projection.js";
import { concat, repeat, union } from "../fst/rational.js";
import {
  addLoops,
  allFinal,
  closeAlphabet,
  flatten,
  letterMachine,
  markTails,
  uniqueLowerSymbols,
} from "../fst/reshape.js";
import { pathsOf } from "../fst/strings.js";
import { substituteMachine } from "../fst/substitute.js";
import { ARROWS, type Arrow } from "../rules/arrows.js";
import { compileRules } from "../rules/pipeline.js";

const truth = (holds: boolean): Fst => (holds ? EMPTY_STRING : EMPTY_LANGUAGE);

/** Each takes as many machines as it has parameters. */
export const BUILT_INS: ReadonlyMap<string, (...args: Fst[]) => Fst> = new Map(
  Object.entries({
    _isidentity: (fst: Fst) => truth(isIdentity(fst)),
    _isfunctional: (fst: Fst) => truth(isFunctional(fst)),
    _isunambiguous: (fst: Fst) => truth(isEmpty(ambiguousStrings(fst))),
    _notid: changedStrings,
    _ambdom: ambiguousStrings,
    _ambpart: (fst: Fst) => compose(ambiguousStrings(fst), fst),
    _unambpart: (fst: Fst) => subtractOnSide(fst, ambiguousStrings(fst), "upper"),
    _loweruniq: uniqueLowerSymbols,
    _loweruniqeps: uniqueLowerSymbols,
    _lm: letterMachine,
    _allfinal: allFinal,
    _close: closeAlphabet,
    _flatten: (fst: Fst, epsilon: Fst) => flatten(fst, onlySymbolOf(epsilon)),
    _sublabel: (fst: Fst, old: Fst, replacement: Fst) =>
      substituteMachine(fst, onlySymbolOf(old), replacement),
    _marktail: markTails,
    _addloop: (fst: Fst, loop: Fst) => addLoops(fst, loop, () => true),
    _addfinalloop: (fst: Fst, loop: Fst) => addLoops(fst, loop, (isFinal) => isFinal),
    _addnonfinalloop: (fst: Fst, loop: Fst) => addLoops(fst, loop, (isFinal) => !isFinal),
    _addsink: (fst: Fst) => union([fst, complement(allFinal(fst))]),
    _leftrewr: rewriteAfter,
    _eq: equalSubstrings,
  }),
);

function onlySymbolOf(fst: Fst): string {
  const symbols = fst.alphabet.symbols();
  if (symbols.length !== 1)
    throw new RulecError("invalid", "this function needs a single symbol here");
  return symbols[0];
}

/** `pair -> || .#. prefix _` */
function rewriteAfter(prefix: Fst, pair: Fst): Fst {
  const contexts = [{ left: { upper: concat([EDGE, languageOf(prefix, "upper")]) }, right: {} }];
  return compileRules([{ centre: pair, arrow: ARROWS.get("->") as Arrow, contexts }]);
}

/** Keeps the lower strings whose stretches between `open` and `close` are all the same. */
function equalSubstrings(fst: Fst, open: Fst, close: Fst): Fst {
  const plain = complement(contains(union([open, close])));
  const repeated = (stretch: Fst): Fst =>
    concat([plain, repeat(concat([open, stretch, close, plain]), 2, Infinity)]);
  const tested = intersect(languageOf(fst, "lower"), repeated(plain));
  const between = (before: Fst, after: Fst): Fst => {
    const erase = (language: Fst): Fst => crossProduct(language, EMPTY_STRING);
    const keep = concat([erase(concat([before, open])), plain, erase(concat([close, after]))]);
    return languageOf(compose(tested, keep), "lower");
  };
  const stretches = intersect(between(plain, ANY_STRING), between(ANY_STRING, plain));
  const paths = pathsOf(stretches);
  if (paths.isInfinite || usesClass(stretches, OTHER)) {
    throw new RulecError(
      "invalid",
      "_eq needs the first or the last stretch to have finitely many strings",
    );
  }
  const allowed = [subtract(ANY_STRING, repeated(plain))];
  let states = 0;
  for (const { upper } of paths) {
    allowed.push(repeated(sequence(upper)));
    chargeStates((states += upper.length));
  }
  return compose(fst, union(allowed));
}
