/**
 * Rewrites the symbols on one side of a machine, or on both, by a small automaton whose states are
 * called phases. The result has a state for each state of the machine and phase of each side that are
 * reached together. An arc that copies still copies, wherever its two sides are treated alike.
 */
import { DefaultMap } from "mnemonist";
import { PairTable } from "../../base/collections/interning.js";
import { EPSILON } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { ArcList, NOT_FINAL } from "../core/graph.js";
import { isCopy, type Label, LabelTable, type Side } from "../core/labels.js";
import { finish } from "../reduce/finish.js";

/** One way to go on: the next phase, and each row of classes that may take a class's place. */
export interface Change {
  readonly phase: number;
  readonly rows: readonly (readonly number[])[];
}

/** It starts in phase 0. Only a class of one symbol may change, and only into such classes. */
export interface Relettering {
  changes(symbolClass: number, phase: number): readonly Change[];
  /** A phase in which no string may end. */
  readonly unfinished?: number;
}

/** The most that a relettering may have. */
const PHASES = 4;

export function reletter(fst: Fst, relettering: Relettering, sides: readonly Side[]): Fst {
  const { firstArc, label, target, finalWeight } = fst.graph;
  const table = new LabelTable();
  const changesOn = (side: Side, one: Label, phase: number): readonly Change[] =>
    one[side] !== EPSILON && sides.includes(side)
      ? relettering.changes(one[side], phase)
      : [{ phase, rows: [[one[side]]] }];
  const paired = (one: Label, upper: readonly number[], lower: readonly number[]): number[] =>
    (upper.length > lower.length ? upper : lower).map((_, at) =>
      table.id(upper[at] ?? EPSILON, lower[at] ?? EPSILON, at === 0 ? one.weight : 0, one.differs),
    );
  /** By label and pair of phases. */
  const moves = new DefaultMap((key: number) => {
    const one = fst.labels[Math.floor(key / PHASES ** 2)];
    const [upperPhase, lowerPhase] = [Math.floor(key / PHASES) % PHASES, key % PHASES];
    const isTied = isCopy(one) && sides.length === 2 && upperPhase === lowerPhase;
    return changesOn("upper", one, upperPhase).flatMap((upper) =>
      changesOn("lower", one, lowerPhase).flatMap((lower) =>
        upper.rows.flatMap((above) =>
          (isTied && upper.phase === lower.phase ? [above] : lower.rows).map((below) => ({
            row: paired(one, above, below),
            phases: upper.phase * PHASES + lower.phase,
          })),
        ),
      ),
    );
  });

  const out = new ArcList();
  const reached = new PairTable();
  const numbers = [reached.intern(0, 0)];
  for (let id = 0; id < reached.size; id++) {
    const [state, phases] = [reached.first(id), reached.second(id)];
    const mayEnd = ![Math.floor(phases / PHASES), phases % PHASES].includes(
      relettering.unfinished ?? -1,
    );
    if (mayEnd && finalWeight[state] !== NOT_FINAL) out.setFinal(numbers[id], finalWeight[state]);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      for (const move of moves.get(label[arc] * PHASES ** 2 + phases)) {
        const end = (numbers[reached.intern(target[arc], move.phases)] ??= out.addState());
        let from = numbers[id];
        move.row.forEach((part, at) =>
          out.addArc(from, part, (from = at === move.row.length - 1 ? end : out.addState())),
        );
      }
    }
  }
  return finish(fst.alphabet, table.labels, out.build());
}
