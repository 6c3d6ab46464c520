/** Composes a lexicon with the intersection of two-level rules, as `hfst-compose-intersect` does. */
import { PairTable } from "../../base/collections/interning.js";
import { Alphabet, commonRefinement, EPSILON, FIRST_NAMED_CLASS } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import {
  arcCount,
  EPSILON_LABEL,
  type Graph,
  GraphBuilder,
  NO_STATE,
  NOT_FINAL,
  recycle,
} from "../core/graph.js";
import { overAlphabet } from "../core/harmonize.js";
import { type Label, LabelTable, opposite, type Side, SILENT } from "../core/labels.js";
import { flagsAmong } from "../flags/flags.js";
import type { Acceptor } from "../reduce/acceptor.js";
import { finish } from "../reduce/finish.js";
import { EDGE_LETTER, OTHER_LETTER, type RuleSet } from "./rule-set.js";

/** The letter of a move that the rules do not see. */
const UNSEEN = 0;
/** Where the lexicon is before the first edge, and after the last. Insertions can stand there too. */
const [BEFORE, AFTER] = [-1, -2];

/** A pair for the rules to step on, and the label that results. */
interface Move {
  readonly letter: number;
  readonly label: number;
}

/** The rules read the lexicon's lower side with their own `side`. */
export function composeIntersect(lexicon: Fst, rules: RuleSet, side: Side): Fst {
  const flags = flagsAmong(lexicon.alphabet.symbols(), undefined).filter(
    (flag) => !rules.symbols.has(flag),
  );
  const classes = [...Array.from(rules.symbols, (symbol) => [symbol]), flags];
  const alphabet = commonRefinement([
    lexicon.alphabet,
    Alphabet.of(classes.filter((symbols) => symbols.length > 0)),
  ]);
  const fine = overAlphabet(lexicon, alphabet);
  const unseen = new Set([EPSILON, ...flags.map((flag) => alphabet.classOf(flag))]);
  const table = new LabelTable();

  const rewriting = (label: Label, symbol: string): Move[] =>
    rules.lettersWith(symbol, side).map((letter) => {
      if (letter === OTHER_LETTER) return { letter, label: table.idOf(label) };
      const written = rules.pairs[letter][opposite(side)];
      const lower = written === "" ? EPSILON : alphabet.classOf(written);
      return { letter, label: table.id(label.upper, lower, label.weight) };
    });
  const moves = fine.labels.map((label): Move[] => {
    if (label.lower >= FIRST_NAMED_CLASS && !unseen.has(label.lower))
      return rewriting(label, alphabet.members[label.lower][0]);
    return [{ letter: unseen.has(label.lower) ? UNSEEN : OTHER_LETTER, label: table.idOf(label) }];
  });
  const graph = rules.withIntersection((intersection) =>
    explore(fine.graph, intersection, moves, rewriting(SILENT, ""), table),
  );
  if (fine.graph !== lexicon.graph) recycle(fine.graph);
  return finish(alphabet, table.labels, graph);
}

function explore(
  lexicon: Graph,
  rules: Acceptor,
  movesOfLabel: readonly (readonly Move[])[],
  insertions: readonly Move[],
  table: LabelTable,
): Graph {
  const { firstArc, label, target, finalWeight } = lexicon;
  const states = new PairTable();
  const out = new GraphBuilder(lexicon.stateCount, arcCount(lexicon));
  const take = (moves: readonly Move[], ruleState: number, next: number): void => {
    for (let at = 0; at < moves.length; at++) {
      const { letter } = moves[at];
      const after = letter === UNSEEN ? ruleState : rules.step(ruleState, letter);
      if (after !== NO_STATE) out.addArc(moves[at].label, states.intern(next, after));
    }
  };
  const edge = [{ letter: EDGE_LETTER, label: EPSILON_LABEL }];
  states.intern(BEFORE, 0);
  for (let id = 0; id < states.size; id++) {
    const state = states.first(id);
    const ruleState = states.second(id);
    take(insertions, ruleState, state);
    if (state === BEFORE) take(edge, ruleState, 0);
    else if (state !== AFTER) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
        take(movesOfLabel[label[arc]], ruleState, target[arc]);
      const weight = finalWeight[state];
      if (weight !== NOT_FINAL)
        take([{ ...edge[0], label: table.id(EPSILON, EPSILON, weight) }], ruleState, AFTER);
    }
    out.endState(state === AFTER && rules.isFinal(ruleState) ? 0 : NOT_FINAL);
  }
  states.recycle();
  return out.build();
}
