/** Questions about the relation that a machine stands for. */
import { EPSILON } from "./alphabet.js";
import { compose } from "./compose.js";
import { type Fst, isAcceptor, isWeighted } from "./fst.js";
import { NOT_FINAL } from "./graph.js";
import { shareLabels } from "./harmonize.js";
import { isCopy, type Label } from "./labels.js";
import { invert, languageOf, withoutWeights } from "./projection.js";
import { union } from "./rational.js";

/** Whether the machines have the same paths: the same pairs, aligned and weighted alike. */
export function samePaths(first: Fst, second: Fst): boolean {
  const [a, b] = shareLabels([first, second]).graphs;
  if (a.stateCount !== b.stateCount) return false;
  // Both are minimal, so equal languages mean isomorphic graphs.
  const partnerOf = new Map([[0, 0]]);
  for (const [state, partner] of partnerOf) {
    const shift = b.firstArc[partner] - a.firstArc[state];
    if (a.firstArc[state + 1] + shift !== b.firstArc[partner + 1]) return false;
    if (a.finalWeight[state] !== b.finalWeight[partner]) return false;
    for (let arc = a.firstArc[state]; arc < a.firstArc[state + 1]; arc++) {
      if (!partnerOf.has(a.target[arc])) partnerOf.set(a.target[arc], b.target[arc + shift]);
      if (a.label[arc] !== b.label[arc + shift]) return false;
      if (partnerOf.get(a.target[arc]) !== b.target[arc + shift]) return false;
    }
  }
  return true;
}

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

/** Whether no upper string has two lower strings. */
export function isFunctional(fst: Fst): boolean {
  const plain = withoutWeights(fst);
  return isAcceptor(plain) || isIdentity(compose(invert(plain), plain));
}

/**
 * Whether two machines stand for the same weighted relation. The question is undecidable in
 * general, so the answer is `undefined` when neither could be proved. It is always given for
 * unweighted languages and functions, however their symbols are aligned.
 */
export function equivalent(first: Fst, second: Fst): boolean | undefined {
  if (samePaths(first, second)) return true;
  const sameStrings = sameUnweighted(withoutWeights(first), withoutWeights(second));
  return sameStrings && (isWeighted(first) || isWeighted(second)) ? undefined : sameStrings;
}

function sameUnweighted(a: Fst, b: Fst): boolean | undefined {
  if (samePaths(a, b)) return true;
  for (const side of ["upper", "lower"] as const) {
    if (!samePaths(languageOf(a, side), languageOf(b, side))) return false;
  }
  for (const turn of [(fst: Fst): Fst => fst, invert]) {
    // Two functions with one domain are equal exactly when their union is still a function.
    if (isFunctional(turn(a)) || isFunctional(turn(b))) return isFunctional(turn(union([a, b])));
  }
  return undefined;
}
