/** foma's built-in functions. */
import { RulecError } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { subtractOnSide } from "../../fst/algebra/derived.js";
import { complement } from "../../fst/algebra/products.js";
import { languageOf } from "../../fst/algebra/projection.js";
import { concat, union } from "../../fst/algebra/rational.js";
import { substituteMachine } from "../../fst/algebra/substitute.js";
import { EDGE, EMPTY_LANGUAGE, EMPTY_STRING } from "../../fst/core/atoms.js";
import { type Fst, isEmpty } from "../../fst/core/fst.js";
import { firstCharacters } from "../../fst/core/members.js";
import { ambiguousStrings } from "../../fst/decide/ambiguity.js";
import { isFunctional } from "../../fst/decide/decide.js";
import { changedStrings, isIdentity } from "../../fst/decide/identity.js";
import { equalSubstrings } from "../../fst/reshape/equal-substrings.js";
import {
  addLoops,
  allFinal,
  closeAlphabet,
  flatten,
  letterMachine,
  markTails,
  uniqueLowerSymbols,
} from "../../fst/reshape/reshape.js";
import { type Arrow, ARROWS } from "../../rules/arrows.js";
import { compileRules } from "../../rules/pipeline.js";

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
  const { alphabet } = fst;
  const symbols = alphabet.named.flatMap((named, id) => [
    ...named,
    ...firstCharacters(alphabet, id, 2),
  ]);
  if (symbols.length !== 1)
    throw new RulecError("invalid", "this function needs a single symbol here");
  return symbols[0];
}

/** `pair -> || .#. prefix _` */
function rewriteAfter(prefix: Fst, pair: Fst): Fst {
  const contexts = [{ left: { upper: concat([EDGE, languageOf(prefix, "upper")]) }, right: {} }];
  return compileRules([{ centre: pair, arrow: ARROWS.get("->") as Arrow, contexts }]);
}
