/** foma's built-in functions. */
import { ambiguousStrings } from "../fst/ambiguity.js";
import { EDGE, EMPTY_LANGUAGE, EMPTY_STRING } from "../fst/atoms.js";
import { compose } from "../fst/compose.js";
import { isFunctional } from "../fst/decide.js";
import { subtractOnSide } from "../fst/derived.js";
import { equalSubstrings } from "../fst/equal-substrings.js";
import { RulecError } from "../fst/errors.js";
import { type Fst, isEmpty } from "../fst/fst.js";
import { changedStrings, isIdentity } from "../fst/identity.js";
import { complement } from "../fst/products.js";
import { languageOf } from "../fst/projection.js";
import { concat, union } from "../fst/rational.js";
import {
  addLoops,
  allFinal,
  closeAlphabet,
  flatten,
  letterMachine,
  markTails,
  uniqueLowerSymbols,
} from "../fst/reshape.js";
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
    _eq: (fst: Fst, open: Fst, close: Fst) => equalSubstrings(fst, open, close, "_eq"),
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
