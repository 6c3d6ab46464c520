/**
 * Rewrites running text on which a machine has one path. Most of such text is copied whichever
 * member of a frontier the path goes through, and that costs one read of a dense table for each
 * code unit. From a step that may change something, steps are held until one of them settles which
 * member the path went through, and only those are read back. The output is slices of the input,
 * with the changes between them. Time is linear. Whatever does not fit is left to `lookup.ts`.
 */
import { tick } from "../base/budget/watch.js";
import { reassemble, TakenApart } from "../text/taken-apart.js";
import type { Tokenizer } from "../text/tokenizer.js";
import { UnitCutter } from "../text/unit-cutter.js";
import { STUCK } from "./frontiers.js";
import type { Oriented } from "./oriented.js";
import { COPY, NEXT_ROW, SETTLED, SEVERAL, StepTable, WAYS } from "./step-table.js";

export class Sweep {
  private readonly cutter: UnitCutter;
  private readonly table: StepTable;

  /** The row of the frontier reached. */
  private row = 0;
  /** The steps that are held, each followed by where its symbol starts. */
  private readonly held: number[] = [];
  /** For each of them, what a copy of its symbol writes if that is not in the text. */
  private readonly heldCopies: (string | undefined)[] = [];
  private heldCount = 0;
  /** The output for the text up to `done`. */
  private output = "";
  private done = 0;
  private takenApart: TakenApart | undefined;

  constructor(machine: Oriented, tokens: Tokenizer) {
    this.cutter = new UnitCutter(tokens);
    this.table = new StepTable(machine);
  }

  get footprint(): number {
    return this.table.footprint;
  }

  /** The only output of the text, or nothing if it has none or that cannot be told this way. */
  rewrite(text: string): string | undefined {
    tick(text.length);
    const output = this.follow(text)
      ? reassemble(this.output + text.slice(this.done), this.takenApart)
      : undefined;
    this.output = "";
    this.takenApart = undefined;
    return output;
  }

  private follow(text: string): boolean {
    this.done = this.heldCount = 0;
    this.row = this.table.steps.data[NEXT_ROW];
    this.hold(0, 0);
    for (let at = 0; at < text.length;) if ((at = this.advance(text, at)) === STUCK) return false;
    const endings = this.table.endingsOf(this.row);
    return endings.length === 1 && this.readBack(text, text.length, endings[0].member);
  }

  /** Passes what is only copied, and then a symbol or a stretch. Returns where that ends, or STUCK. */
  private advance(text: string, at: number): number {
    if (this.heldCount === 0 && (at = this.passCopies(text, at)) === text.length) return at;
    const symbolClass = this.cutter.classAt(text, at);
    if (symbolClass > 0) return this.take(text, at, symbolClass) ? at + 1 : STUCK;
    const stretch = this.cutter.stretchAt(text, at);
    const { classes, starts, copies, takenApart } = stretch;
    if (takenApart && !(this.takenApart ??= new TakenApart(text)).adopt(takenApart)) return STUCK;
    for (let index = 0; index < classes.length; index++)
      if (!this.take(text, copies ? at : at + starts[index], classes[index], copies?.[index]))
        return STUCK;
    return at + stretch.text.length;
  }

  private passCopies(text: string, start: number): number {
    const rows = this.table.rowAfterCopy.data;
    const { classOfUnit } = this.cutter;
    let { row } = this;
    let rowBefore = row;
    let at = start;
    for (; at < text.length; at++) {
      const symbolClass = classOfUnit[text.charCodeAt(at)];
      const next = rows[row + symbolClass];
      if (next > 0) {
        rowBefore = row;
        row = next;
        continue;
      }
      // A unit that is not plain may change the one before it.
      if (symbolClass === 0 && at > start) {
        row = rowBefore;
        at--;
      }
      break;
    }
    this.row = row;
    return at;
  }

  /** Takes the step on the symbol that starts at `start`. Returns false to give up. */
  private take(text: string, start: number, symbolClass: number, copy?: string): boolean {
    const cell = this.row + symbolClass;
    const step = this.table.stepFrom(this.row, symbolClass);
    if (step === STUCK) return false;
    const steps = this.table.steps.data;
    const settled = steps[step + SETTLED];
    if (settled !== SEVERAL && this.heldCount > 0 && !this.readBack(text, start, settled))
      return false;
    if (this.heldCount > 0 || this.table.rowAfterCopy.data[cell] < 0 || copy !== undefined)
      this.hold(step, start, copy);
    this.row = steps[step + NEXT_ROW];
    return true;
  }

  private hold(step: number, start: number, copy?: string): void {
    this.heldCopies[this.heldCount >> 1] = copy;
    this.held[this.heldCount++] = step;
    this.held[this.heldCount++] = start;
  }

  /** Writes what the held steps do on the way to `member`. Returns false if there are several ways. */
  private readBack(text: string, end: number, member: number): boolean {
    const { held, heldCount } = this;
    const steps = this.table.steps.data;
    for (let index = heldCount - 2; index >= 0; index -= 2) {
      const way = held[index] + WAYS + 2 * member;
      if ((member = steps[way]) === SEVERAL) return false;
      held[index] = steps[way + 1];
    }
    for (let index = 0; index < heldCount; index += 2) {
      const effect = held[index];
      const copy = this.heldCopies[index >> 1];
      if (effect === COPY && copy === undefined) continue;
      const next = index + 2 < heldCount ? held[index + 3] : end;
      const copiedTo = effect & COPY && copy === undefined ? next : held[index + 1];
      if (copiedTo > this.done) this.output += text.slice(this.done, copiedTo);
      if (effect & COPY && copy !== undefined) this.output += copy;
      if (effect > COPY) this.output += this.table.texts[effect >> 1];
      this.done = next;
    }
    this.heldCount = 0;
    return true;
  }
}
