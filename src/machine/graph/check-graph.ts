/** Refuses a bad graph, and names the field that is wrong. */
import { among, type Check, checkValue, RECORD, SWITCH } from "../../base/checks.js";
import { DIALECTS } from "../../base/dialect.js";
import { ARRAY, checkFields, checkItems } from "../../base/fields.js";
import { LAST_CODE_POINT } from "../../fst/core/ranges.js";
import { NORMALIZATIONS, type TextPolicy } from "../../text/policy.js";
import type { GraphSpec, SymbolSet } from "./types.js";

/** Lone surrogates are kept for the helper symbols of constructions. */
export const SYMBOL: Check = {
  expected: "a string that is not empty and has no lone surrogate",
  accepts: (value) => typeof value === "string" && value !== "" && !/\p{Cs}/u.test(value),
};
export const WEIGHT: Check = { expected: "a finite number", accepts: Number.isFinite };
const STATE: Check = {
  expected: "a whole number, at least 0",
  accepts: (value) => Number.isInteger(value) && (value as number) >= 0,
};
const SIDE: Check = {
  expected: "a string with no lone surrogate, or an object with symbols, ranges, other or edge",
  accepts: (value) => value === "" || SYMBOL.accepts(value) || isSet(value as SymbolSet),
};
const RANGE: Check = {
  expected: "an array of two code points, the lower one first",
  accepts: (value) =>
    Array.isArray(value) &&
    value.length === 2 &&
    value.every(STATE.accepts) &&
    value[0] <= value[1] &&
    value[1] <= LAST_CODE_POINT,
};

const GRAPH = {
  start: STATE,
  stateCount: STATE,
  arcs: ARRAY,
  finals: ARRAY,
  alphabet: ARRAY,
  ranges: ARRAY,
  settings: RECORD,
};
const ARC = { from: STATE, to: STATE, upper: SIDE, lower: SIDE, weight: WEIGHT };
const SET: Record<keyof SymbolSet, Check> = {
  symbols: ARRAY,
  ranges: ARRAY,
  other: SWITCH,
  edge: SWITCH,
  differs: SWITCH,
};

export function checkGraph(graph: GraphSpec): void {
  checkFields("graph", graph, GRAPH, ["start", "arcs", "finals"]);
  checkItems("arcs", graph.arcs, ARC, ["from", "to", "upper", "lower"]);
  checkItems("finals", graph.finals, { state: STATE, weight: WEIGHT }, ["state"]);
  checkSymbols("alphabet", graph.alphabet);
  checkRanges("ranges", graph.ranges);
  checkFields("settings", graph.settings ?? {}, {
    dialect: among(DIALECTS),
    normalize: among(NORMALIZATIONS),
    obeyFlags: SWITCH,
    showFlags: SWITCH,
    flagDialect: among(DIALECTS),
  } satisfies Record<keyof TextPolicy, Check>);
  // Many arcs may share one large set.
  const checked = new Set<SymbolSet>();
  graph.arcs.forEach((arc, at) => {
    for (const side of ["upper", "lower"] as const) {
      const set = arc[side];
      if (typeof set === "string" || checked.has(set)) continue;
      checked.add(set);
      checkFields(`arcs[${at}].${side}`, set, SET);
      checkSymbols(`arcs[${at}].${side}.symbols`, set.symbols);
      checkRanges(`arcs[${at}].${side}.ranges`, set.ranges);
    }
  });
}

function isSet(value: SymbolSet): boolean {
  return (
    RECORD.accepts(value) && Boolean(value.symbols || value.ranges || value.other || value.edge)
  );
}

function checkSymbols(name: string, symbols: readonly string[] = []): void {
  for (const [at, symbol] of symbols.entries()) checkValue(`${name}[${at}]`, symbol, SYMBOL);
}

function checkRanges(name: string, ranges: readonly unknown[] = []): void {
  for (const [at, range] of ranges.entries()) checkValue(`${name}[${at}]`, range, RANGE);
}
