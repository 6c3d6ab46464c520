/**
 * The moves of the frontiers in the form that `sweep.ts` reads: in dense rows, and with the arcs that
 * read nothing folded in. Such a move is a step, and each is learned when it is first taken.
 */
import { IntList } from "../base/collections/int-list.js";
import { Configurations } from "./configurations.js";
import { type Ending, Frontiers, STUCK } from "./frontiers.js";
import type { Oriented } from "./oriented.js";
import { wayInto } from "./way-into.js";

/** The cells of a step. */
export const NEXT_ROW = 0;
export const SETTLED = 1; // The member that all its ways come from, or SEVERAL.
export const WAYS = 2; // For each member that it leads to: the member before or SEVERAL, and the effect.

/** No more is learned once the tables hold this many integers. */
const MAX_CELLS = 1 << 20;

export const SEVERAL = -1;
/** An effect is twice the number of the text written, plus one if the symbol is copied before it. */
export const COPY = 1;

export class StepTable {
  /** A step is known by its offset here. Step 0 leads into the first frontier. */
  readonly steps = new IntList();
  readonly texts = [""];
  /**
   * Frontier `f` has a row from `width * (f + 1)` in these two, with a cell for each class. One holds
   * the next row if the step only copies, and else -1. The other holds the step. Both start as 0.
   */
  readonly rowAfterCopy = new IntList();
  private readonly stepOfCell = new IntList();
  private readonly width: number;
  private readonly frontiers: Frontiers;

  constructor(private readonly machine: Oriented) {
    this.frontiers = new Frontiers(machine, new Configurations(machine));
    this.width = machine.fst.alphabet.classCount;
    this.addStep(this.frontiers.start, 0);
  }

  get footprint(): number {
    return this.frontiers.footprint;
  }

  /** STUCK if the machine cannot go on, or the table is full. */
  stepFrom(row: number, symbolClass: number): number {
    return this.stepOfCell.data[row + symbolClass] || this.learn(row, symbolClass);
  }

  endingsOf(row: number): readonly Ending[] {
    return this.frontiers.endingsOf(row / this.width - 1);
  }

  private learn(row: number, symbolClass: number): number {
    const { frontiers, steps, rowAfterCopy, stepOfCell, width } = this;
    const [move, next] = frontiers.moveFrom(row / width - 1, symbolClass);
    if (move === STUCK || steps.length + width * (next + 2) > MAX_CELLS) return STUCK;
    const step = steps.length;
    const onlyCopies = this.addStep(move, next);
    rowAfterCopy.data[row + symbolClass] = onlyCopies ? steps.data[step + NEXT_ROW] : -1;
    return (stepOfCell.data[row + symbolClass] = step);
  }

  /** Returns whether every way copies its symbol and writes no more. */
  private addStep(move: number, frontier: number): boolean {
    const { machine, frontiers, steps, texts, width } = this;
    const row = width * (frontier + 1);
    this.stepOfCell.extendTo(row + width);
    this.rowAfterCopy.extendTo(row + width);
    const ways = Array.from({ length: frontiers.sizeOf(frontier) }, (_, member) =>
      wayInto(machine, frontiers, move, member),
    );
    steps.push(row);
    steps.push(ways.every((way) => way.before === ways[0].before) ? ways[0].before : SEVERAL);
    for (const { before, copies, written, isOnly } of ways) {
      steps.push(isOnly ? before : SEVERAL);
      steps.push((written ? 2 * (texts.push(written) - 1) : 0) + Number(copies));
    }
    return ways.every((way) => way.isOnly && way.copies && !way.written);
  }
}
