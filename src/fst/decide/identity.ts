/** Whether, and where, a machine writes what it reads. */
import { chargeCells } from "../../base/budget/charges.js";
import { pairGraph } from "../algebra/products.js";
import { languageOf } from "../algebra/projection.js";
import { EPSILON } from "../core/alphabet.js";
import { withNamesApart } from "../core/arcs.js";
import type { Fst } from "../core/fst.js";
import { NOT_FINAL } from "../core/graph.js";
import { isCopy, type Label, type Side } from "../core/labels.js";
import { finish } from "../reduce/finish.js";

/**
 * The symbols by which one side of a path is ahead of the other: `symbols` from `start` up to `end`.
 * The leads along one path share their array, which keeps a long lead linear.
 */
interface Lead {
  readonly side: Side;
  readonly symbols: number[];
  readonly start: number;
  readonly end: number;
}

const LEVEL: Lead = { side: "upper", symbols: [], start: 0, end: 0 };

/**
 * Whether every path writes what it reads. If so, all paths to a state leave the same side ahead
 * by the same symbols, which one traversal can check.
 */
export function isIdentity(fst: Fst): boolean {
  const { firstArc, label, target, finalWeight } = fst.graph;
  const advance = advancing(fst);
  const leads: (Lead | undefined)[] = [LEVEL];
  const stack = [0];
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    const lead = leads[state] as Lead;
    if (finalWeight[state] !== NOT_FINAL && !isLevel(lead)) return false;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const next = advance(lead, fst.labels[label[arc]]);
      const known = leads[target[arc]];
      if (!next || (known && !sameLead(known, next))) return false;
      if (known) continue;
      leads[target[arc]] = next;
      stack.push(target[arc]);
    }
  }
  return true;
}

function isLevel({ start, end }: Lead): boolean {
  return start === end;
}

function sameLead(a: Lead, b: Lead): boolean {
  if (a.end - a.start !== b.end - b.start || (a.side !== b.side && !isLevel(a))) return false;
  if (a.symbols === b.symbols && a.start === b.start) return true;
  for (let at = a.start; at < a.end; at++)
    if (a.symbols[at] !== b.symbols[at - a.start + b.start]) return false;
  return true;
}

/** A function that gives the lead after a label, or nothing if the sides can now disagree. */
function advancing({ alphabet }: Fst): (lead: Lead, label: Label) => Lead | undefined {
  let copied = 0;
  const write = (lead: Lead, side: Side, symbol: number): Lead | undefined => {
    const { symbols, start, end } = lead;
    if (symbol === EPSILON) return lead;
    if (isLevel(lead)) return { side, symbols: [symbol], start: 0, end: 1 };
    if (side !== lead.side)
      return symbols[start] === symbol ? { ...lead, start: start + 1 } : undefined;
    if (end === symbols.length) symbols.push(symbol);
    if (symbols[end] === symbol) return { ...lead, end: end + 1 };
    chargeCells((copied += end - start));
    return {
      side,
      symbols: [...symbols.slice(start, end), symbol],
      start: 0,
      end: end - start + 1,
    };
  };
  return (lead, label) => {
    if (isCopy(label) && isLevel(lead)) return lead;
    // Out of step, a choice among several symbols on one side cannot be echoed on the other.
    if (alphabet.sizeOf(label.upper) > 1 || alphabet.sizeOf(label.lower) > 1) return undefined;
    const half = write(lead, "upper", label.upper);
    return half && write(half, "lower", label.lower);
  };
}

/** Following every lead would not end where a machine can delete or insert without bound. */
const LEADS_PER_STATE = 64;
const DIFFERENT = -1;

/**
 * The upper strings that have a lower string other than themselves. That language need not be
 * regular; where one side runs far ahead of the other, the two are taken to differ.
 */
export function changedStrings(machine: Fst): Fst {
  const fst = withNamesApart(machine);
  const { firstArc, label, target, finalWeight } = fst.graph;
  const leads = Array.from({ length: fst.graph.stateCount }, (): Lead[] => []);
  const numberOf = (state: number, lead: Lead | undefined): number => {
    if (!lead) return DIFFERENT;
    const known = leads[state].findIndex((other) => sameLead(other, lead));
    if (known >= 0) return known;
    return leads[state].length < LEADS_PER_STATE ? leads[state].push(lead) - 1 : DIFFERENT;
  };
  const advance = advancing(fst);
  numberOf(0, LEVEL);
  const graph = pairGraph((state, number, add) => {
    const lead = number === DIFFERENT ? undefined : leads[state][number];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      add(
        label[arc],
        target[arc],
        numberOf(target[arc], lead && advance(lead, fst.labels[label[arc]])),
      );
    }
    return lead && isLevel(lead) ? NOT_FINAL : finalWeight[state];
  });
  return languageOf(finish(fst.alphabet, fst.labels, graph), "upper");
}
