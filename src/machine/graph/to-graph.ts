/** A machine's states and arcs as plain data. */
import { stateLimit } from "../../base/budget/limit.js";
import { checkValue } from "../../base/checks.js";
import { RulecError } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import { type Alphabet, BOUNDARY, OTHER } from "../../fst/core/alphabet.js";
import { spelledArcCount, withNamesApart } from "../../fst/core/arcs.js";
import type { Fst } from "../../fst/core/fst.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { type Ranges, renumbered } from "../../fst/core/ranges.js";
import type { TextPolicy } from "../../text/policy.js";
import { WEIGHT } from "./check-graph.js";
import type { ArcSide, CodePointRange, MachineGraph, SymbolSet } from "./types.js";

export function graphOf(fst: Fst, policy: TextPolicy, keepsClasses?: boolean): MachineGraph {
  // An arc that is an object costs as much memory as a state does elsewhere.
  if (!keepsClasses && spelledArcCount(fst, 0) > stateLimit())
    throw new RulecError("limit", `this graph has more than ${withCommas(stateLimit())} arcs`, {
      hint: "use toGraph({ classes: true }), or raise maxStates",
    });
  const { alphabet, labels, graph } = keepsClasses ? fst : withNamesApart(fst);
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const sides = alphabet.named.map((_, id) => sideOf(alphabet, id));
  const arcs: MachineGraph["arcs"] = [];
  const finals: MachineGraph["finals"] = [];
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const { upper, lower, differs, weight } = labels[label[arc]];
      arcs.push({
        from: state,
        to: target[arc],
        upper: sides[upper],
        lower: differs ? { ...(sides[lower] as SymbolSet), differs } : sides[lower],
        weight: plain(weight),
      });
    }
    if (finalWeight[state] !== NOT_FINAL) finals.push({ state, weight: plain(finalWeight[state]) });
  }
  const settings = Object.fromEntries(
    Object.entries(policy).filter(([, value]) => value !== undefined && value !== null),
  );
  return {
    start: 0,
    stateCount,
    arcs,
    finals,
    alphabet: alphabet.symbols().sort(),
    ...rangesField(alphabet.ranges),
    settings,
  };
}

function sideOf(alphabet: Alphabet, id: number): ArcSide {
  if (id === BOUNDARY) return { edge: true };
  const symbols = alphabet.named[id].toSorted();
  const isRanged = alphabet.sizeOfRanges(id) > 0;
  if (id !== OTHER && !isRanged && symbols.length < 2) return symbols[0] ?? "";
  return {
    ...(symbols.length > 0 && { symbols }),
    ...(isRanged && rangesField(alphabet.rangesOf(id))),
    ...(id === OTHER && { other: true }),
  };
}

function rangesField(ranges: Ranges): { ranges?: CodePointRange[] } {
  const joined = renumbered(ranges, () => 1);
  return joined.length > 0 ? { ranges: joined.map(([first, last]) => [first, last]) } : {};
}

/** JSON has neither -0 nor the infinity to which a sum may overflow. */
function plain(weight: number): number {
  checkValue("a weight", weight, WEIGHT);
  return weight + 0;
}
