/** Whether, and where, a machine writes what it reads. */
import { EPSILON } from "./alphabet.js";
import { spelledOut } from "./arcs.js";
import { finish, type Fst } from "./fst.js";
import { NOT_FINAL } from "./graph.js";
import { isCopy, type Label } from "./labels.js";
import { pairGraph } from "./products.js";
import { languageOf } from "./projection.js";

/** The symbols by which one side of a path is ahead of the other. */
interface Lead {
  readonly upper: readonly number[];
  readonly lower: readonly number[];
}

/**
 * Whether every path writes what it reads. If so, all paths to a state leave the same side ahead
 * by the same symbols, which one traversal can check.
 */
export function isIdentity(fst: Fst): boolean {
  const { firstArc, label, target, finalWeight } = fst.graph;
  const leads: (Lead | undefined)[] = [{ upper: [], lower: [] }];
  const stack = [0];
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    const lead = leads[state] as Lead;
    if (finalWeight[state] !== NOT_FINAL && !isLevel(lead)) return false;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const next = advance(fst, lead, fst.labels[label[arc]]);
      const known = leads[target[arc]];
      if (!next || (known && !sameLead(known, next))) return false;
      if (known) continue;
      leads[target[arc]] = next;
      stack.push(target[arc]);
    }
  }
  return true;
}

function isLevel(lead: Lead): boolean {
  return lead.upper.length + lead.lower.length === 0;
}

function sameLead(a: Lead, b: Lead): boolean {
  return a === b || (a.upper.join() === b.upper.join() && a.lower.join() === b.lower.join());
}

/** The lead after `label`, or nothing if the sides can now disagree. */
function advance({ alphabet }: Fst, lead: Lead, label: Label): Lead | undefined {
  if (isCopy(label) && isLevel(lead)) return lead;
  // Out of step, a choice among several symbols on one side cannot be echoed on the other.
  if (alphabet.sizeOf(label.upper) > 1 || alphabet.sizeOf(label.lower) > 1) return undefined;
  const upper = label.upper === EPSILON ? lead.upper : [...lead.upper, label.upper];
  const lower = label.lower === EPSILON ? lead.lower : [...lead.lower, label.lower];
  if (upper.length === 0 || lower.length === 0) return { upper, lower };
  return upper[0] === lower[0] ? { upper: upper.slice(1), lower: lower.slice(1) } : undefined;
}

/** Following every lead would not end where a machine can delete or insert without bound. */
const LEADS_PER_STATE = 64;
const DIFFERENT = -1;

/**
 * The upper strings that have a lower string other than themselves. That language need not be
 * regular; where one side runs far ahead of the other, the two are taken to differ.
 */
export function changedStrings(machine: Fst): Fst {
  const fst = spelledOut(machine);
  const { firstArc, label, target, finalWeight } = fst.graph;
  const leads = Array.from({ length: fst.graph.stateCount }, (): Lead[] => []);
  const numberOf = (state: number, lead: Lead | undefined): number => {
    if (!lead) return DIFFERENT;
    const known = leads[state].findIndex((other) => sameLead(other, lead));
    if (known >= 0) return known;
    return leads[state].length < LEADS_PER_STATE ? leads[state].push(lead) - 1 : DIFFERENT;
  };
  numberOf(0, { upper: [], lower: [] });
  const graph = pairGraph((state, number, add) => {
    const lead = number === DIFFERENT ? undefined : leads[state][number];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      add(
        label[arc],
        target[arc],
        numberOf(target[arc], lead && advance(fst, lead, fst.labels[label[arc]])),
      );
    }
    return lead && isLevel(lead) ? NOT_FINAL : finalWeight[state];
  });
  return languageOf(finish(fst.alphabet, fst.labels, graph), "upper");
}
