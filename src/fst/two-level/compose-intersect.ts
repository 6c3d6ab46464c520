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
/** How many of the word's two edges have been passed. */
const [BEFORE, WITHIN, AFTER, PHASES] = [0, 1, 2, 3];

/** A pair for the rules to step on, and the label that results. */
interface PairChoice {
  readonly letter: number;
  readonly label: number;
  /** Only insertions can stand outside the edges. */
  readonly mayBeOutside: boolean;
}

const EDGE: readonly PairChoice[] = [
  { letter: EDGE_LETTER, label: EPSILON_LABEL, mayBeOutside: true },
];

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

  const rewriting = (label: Label, symbol: string): PairChoice[] =>
    rules.lettersWith(symbol, side).map((letter) => {
      if (letter === OTHER_LETTER) return { letter, label: table.idOf(label), mayBeOutside: false };
      const pair = rules.pairs[letter];
      const written = pair[opposite(side)];
      const lower = written === "" ? EPSILON : alphabet.classOf(written);
      return {
        letter,
        label: table.id(label.upper, lower, label.weight),
        mayBeOutside: pair.upper === "",
      };
    });
  const moves = fine.labels.map((label): PairChoice[] => {
    if (label.lower >= FIRST_NAMED_CLASS && !unseen.has(label.lower))
      return rewriting(label, alphabet.members[label.lower][0]);
    const letter = unseen.has(label.lower) ? UNSEEN : OTHER_LETTER;
    return [
      {
        letter,
        label: table.idOf(label),
        mayBeOutside: side === "lower" && label.lower === EPSILON,
      },
    ];
  });
  const graph = rules.intersection.use((intersection) =>
    explore(fine.graph, intersection, moves, rewriting(SILENT, "")),
  );
  if (fine.graph !== lexicon.graph) recycle(fine.graph);
  return finish(alphabet, table.labels, graph);
}

function explore(
  lexicon: Graph,
  rules: Acceptor,
  movesOfLabel: readonly (readonly PairChoice[])[],
  readingNothing: readonly PairChoice[],
): Graph {
  const { firstArc, label, target, finalWeight } = lexicon;
  const states = new PairTable();
  const out = new GraphBuilder(lexicon.stateCount, arcCount(lexicon));
  const readsOutside = movesOfLabel.some((moves) => moves.some((move) => move.mayBeOutside));
  const take = (
    moves: readonly PairChoice[],
    ruleState: number,
    next: number,
    phase: number,
  ): void => {
    for (let at = 0; at < moves.length; at++) {
      const { letter, label, mayBeOutside } = moves[at];
      if (phase !== WITHIN && !mayBeOutside) continue;
      const after = letter === UNSEEN ? ruleState : rules.step(ruleState, letter);
      if (after !== NO_STATE) out.addArc(label, states.intern(PHASES * next + phase, after));
    }
  };
  states.intern(BEFORE, 0);
  for (let id = 0; id < states.size; id++) {
    const phase = states.first(id) % PHASES;
    const state = (states.first(id) - phase) / PHASES;
    const ruleState = states.second(id);
    const weight = finalWeight[state];
    take(readingNothing, ruleState, state, phase);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      take(movesOfLabel[label[arc]], ruleState, target[arc], phase);
    if (phase === BEFORE || (phase === WITHIN && (readsOutside || weight !== NOT_FINAL)))
      take(EDGE, ruleState, state, phase + 1);
    out.endState(
      phase === AFTER && weight !== NOT_FINAL && rules.isFinal(ruleState) ? weight : NOT_FINAL,
    );
  }
  states.recycle();
  return out.build();
}
