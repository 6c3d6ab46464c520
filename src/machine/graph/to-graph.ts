/** A machine's states and arcs as plain data. */
import { stateLimit } from "../../base/budget/limit.js";
import { checkValue } from "../../base/checks.js";
import { RulecError } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import { BOUNDARY, OTHER } from "../../fst/core/alphabet.js";
import { spelledArcCount, spelledOut } from "../../fst/core/arcs.js";
import type { Fst } from "../../fst/core/fst.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import type { TextPolicy } from "../../text/policy.js";
import { WEIGHT } from "./check-graph.js";
import type { ArcSide, MachineGraph, SymbolSet } from "./types.js";

export function graphOf(fst: Fst, policy: TextPolicy, keepsClasses?: boolean): MachineGraph {
  // An arc that is an object costs as much memory as a state does elsewhere.
  if (!keepsClasses && spelledArcCount(fst) > stateLimit())
    throw new RulecError("limit", `this graph has more than ${withCommas(stateLimit())} arcs`, {
      hint: "use toGraph({ classes: true }), or raise maxStates",
    });
  const { alphabet, labels, graph } = keepsClasses ? fst : spelledOut(fst);
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const sides = alphabet.named.map(sideOf);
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
  return { start: 0, stateCount, arcs, finals, alphabet: alphabet.symbols().sort(), settings };
}

function sideOf(members: readonly string[], id: number): ArcSide {
  const symbols = members.toSorted();
  if (id === BOUNDARY) return { edge: true };
  if (id === OTHER) return symbols.length > 0 ? { symbols, other: true } : { other: true };
  return symbols.length > 1 ? { symbols } : (symbols[0] ?? "");
}

/** JSON has neither -0 nor the infinity to which a sum may overflow. */
function plain(weight: number): number {
  checkValue("a weight", weight, WEIGHT);
  return weight + 0;
}
