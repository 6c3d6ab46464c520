/** One word against two-level rules: how its symbols pair up, and which rules object. */
import { pairGraph } from "../../fst/algebra/products.js";
import { arcCount, type Graph, NO_STATE, NOT_FINAL } from "../../fst/core/graph.js";
import { type Acceptor, reduce } from "../../fst/reduce/acceptor.js";
import {
  EDGE_LETTER,
  OTHER_LETTER,
  type PairRule,
  type RuleSet,
  type SymbolPair,
} from "../../fst/two-level/rule-set.js";

/** Every string of feasible pairs, edges included, with these sides. With no `surface`, any will do. */
export function alignmentsOf(
  rules: RuleSet,
  lexical: readonly string[],
  surface?: readonly string[],
  /** Told how many symbols of each side some string of pairs can start with. */
  onReach?: (read: number, written: number) => void,
): Graph {
  // An edge is a position of the lexical side, so that insertions can stand on either side of it.
  const end = lexical.length + 2;
  const graph = pairGraph((read, written, add) => {
    const symbol = lexical[read - 1];
    if (read > 0 && read < end) onReach?.(read - 1, written);
    const consuming =
      read === end ? [] : symbol === undefined ? [EDGE_LETTER] : rules.lettersWith(symbol, "upper");
    for (const letter of [...consuming, ...rules.lettersWith("", "upper")].sort((a, b) => a - b)) {
      const lower = letter === OTHER_LETTER ? symbol : rules.pairs[letter].lower;
      const next = read + Number(consuming.includes(letter));
      if (!surface || lower === "") add(letter, next, written);
      else if (lower === surface[written]) add(letter, next, written + 1);
    }
    return read === end && written === (surface?.length ?? 0) ? 0 : NOT_FINAL;
  });
  return reduce(graph);
}

/** The alignments that `rule` allows, or nothing if there are none. */
export function allowedBy(rule: Acceptor, alignments: Graph): Graph | undefined {
  const { firstArc, label, target, finalWeight } = alignments;
  const allowed = reduce(
    pairGraph((state, ruleState, add) => {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const next = rule.step(ruleState, label[arc]);
        if (next !== NO_STATE) add(label[arc], target[arc], next);
      }
      return finalWeight[state] !== NOT_FINAL && rule.isFinal(ruleState) ? 0 : NOT_FINAL;
    }),
  );
  return arcCount(allowed) > 0 ? allowed : undefined;
}

/**
 * The nearest that `alignments`, which must not be empty, come to obeying the rules. Each rule in
 * turn narrows them down, unless it would leave none. Those that `yields` come last.
 */
export function nearestAlignment(
  ruleSet: RuleSet,
  alignments: Graph,
  yields: (rule: PairRule) => boolean,
): { letters: number[]; broken: PairRule[] } {
  const broken: PairRule[] = [];
  for (const rule of ruleSet.rules.toSorted((a, b) => Number(yields(a)) - Number(yields(b)))) {
    const allowed = allowedBy(ruleSet.tableOf(rule), alignments);
    if (allowed) alignments = allowed;
    else broken.push(rule);
  }
  return { letters: shortestString(alignments), broken };
}

/** The pair of each letter of an alignment of `lexical`. An edge has two empty sides. */
export function pairsOf(
  { pairs }: RuleSet,
  letters: readonly number[],
  lexical: readonly string[],
): SymbolPair[] {
  let read = 0;
  return letters.map((letter) => {
    const pair =
      letter === OTHER_LETTER ? { upper: lexical[read], lower: lexical[read] } : pairs[letter];
    read += Number(pair.upper !== "");
    return pair;
  });
}

export function shortestString({ firstArc, label, target, finalWeight }: Graph): number[] {
  const entries = new Map<number, { from: number; letter: number } | undefined>([[0, undefined]]);
  const letters: number[] = [];
  for (const state of entries.keys()) {
    if (finalWeight[state] !== NOT_FINAL) {
      for (let entry = entries.get(state); entry; entry = entries.get(entry.from))
        letters.push(entry.letter);
      break;
    }
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      if (!entries.has(target[arc])) entries.set(target[arc], { from: state, letter: label[arc] });
  }
  return letters.reverse();
}
