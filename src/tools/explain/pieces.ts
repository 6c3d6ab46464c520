/** Moves within a piece of a word, shown as moves of the whole word. */
import { isVisible, type Move, type Range, type Replacement } from "./changes.js";
import type { Pair } from "./pair-walk.js";

export interface Piece extends Pair {
  readonly moves: readonly Move[];
}

/** The pieces change from left to right. */
export function inSequence(pieces: readonly Piece[]): Move[] {
  const moves: Move[] = [];
  let lastVisible = -1;
  pieces.forEach((piece, at) => {
    if (piece.moves.length === 0) return;
    const prefix = pieces.slice(0, at).flatMap(({ written }) => written);
    const suffix = pieces.slice(at + 1).flatMap(({ read }) => read);
    const isAlone = piece.moves.filter(isVisible).length === 1;
    for (const inner of piece.moves) {
      const move = reworded(inner, (symbols) => symbols.map((one) => [one]), prefix, suffix);
      const last = moves[lastVisible] as Move | undefined;
      if (!isVisible(move)) moves.push(move);
      else if (last && isAlone && belongTogether(last, move))
        moves[lastVisible] = joined(last, move);
      else lastVisible = moves.push(move) - 1;
    }
  });
  return moves;
}

/** Whether both are entries of one plain table, such as a closure over letters has. */
function belongTogether(first: Move, second: Move): boolean {
  const isPlain = ({ step, entries }: Move): boolean => !step.ruleSet && !step.twoLevel && !entries;
  return isPlain(first) && isPlain(second) && first.step.name === second.step.name;
}

/** `second` lies to the right of `first`. */
function joined(first: Move, second: Move): Move {
  const placed = ({ step, replacements }: Move): Replacement[] =>
    replacements.map((one) => ({ ...one, rule: one.rule ?? step.place }));
  const growth = first.after.length - first.before.length;
  const later = placed(second).map((one): Replacement => ({
    ...one,
    before: [one.before[0] - growth, one.before[1] - growth],
  }));
  const [upper, lower] = (["upper", "lower"] as const).map((side) => [
    ...first.path[side],
    ...second.path[side],
  ]);
  return {
    ...first,
    path: { upper, lower, weight: first.path.weight + second.path.weight },
    after: second.after,
    replacements: [...placed(first), ...later],
  };
}

/** A move of the machine that has `slot` in the place of each of `fillings`. */
export function filledIn(move: Move, slot: string, fillings: readonly Pair["read"][]): Move {
  return reworded(move, (symbols) => {
    // Where a step has added or deleted a slot, there is no telling which is which.
    const isWhole = symbols.filter((symbol) => symbol === slot).length === fillings.length;
    let count = 0;
    return symbols.map((symbol) => (isWhole && symbol === slot ? fillings[count++] : [symbol]));
  });
}

function reworded(
  move: Move,
  spellOut: (symbols: readonly string[]) => (readonly string[])[],
  prefix: readonly string[] = [],
  suffix: readonly string[] = [],
): Move {
  const [before, after] = [spellOut(move.before), spellOut(move.after)];
  const moved = (parts: typeof before, [start, end]: Range): Range => [
    prefix.length + parts.slice(0, start).flat().length,
    prefix.length + parts.slice(0, end).flat().length,
  ];
  return {
    ...move,
    before: [...prefix, ...before.flat(), ...suffix],
    after: [...prefix, ...after.flat(), ...suffix],
    replacements: move.replacements.map((one) => ({
      ...one,
      before: moved(before, one.before),
      after: moved(after, one.after),
    })),
  };
}
