/** What a stand-alone module carries: the library's own lookup, over tables. */
import { RulecError } from "../../base/errors.js";
import { Alphabet } from "../../fst/core/alphabet.js";
import { GraphBuilder, NOT_FINAL } from "../../fst/core/graph.js";
import { unpackRanges } from "../../fst/core/ranges.js";
import { lookupsOf } from "../../lookup/lookups.js";
import type { Lookups } from "../../lookup/options.js";
import type { MachineTables } from "./tables.js";

export function open([classes, rows, states, policy, ranges]: MachineTables): Lookups {
  const out = new GraphBuilder();
  for (const row of states) {
    for (let at = 1; at < row.length; at += 2) out.addArc(row[at] as number, row[at + 1] as number);
    out.endState(row[0] ?? NOT_FINAL);
  }
  const labels = rows.map(([upper, lower, weight, differs]) => ({
    upper,
    lower,
    differs: differs === 1,
    weight,
  }));
  const lookups = lookupsOf(
    { alphabet: new Alphabet(classes, unpackRanges(ranges)), labels, graph: out.build() },
    policy,
  );
  return { ...lookups, down: withRangeErrors(lookups.down), up: withRangeErrors(lookups.up) };
}

/** A module exports no class of errors, so a list that cannot be given is a `RangeError`. */
function withRangeErrors(lookUp: Lookups["down"]): Lookups["down"] {
  return (word) => {
    try {
      return lookUp(word);
    } catch (error) {
      throw error instanceof RulecError ? new RangeError(error.message) : error;
    }
  };
}
