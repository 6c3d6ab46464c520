/**
 * The first resort for a word: follow its paths one by one, taking an arc only if its target can read
 * the next symbol. Paths can be exponentially many, so the walk has a number of steps in proportion
 * to the word, and gives up when they run out.
 */
import { EPSILON } from "../fst/core/alphabet.js";
import { CACHE_CELLS } from "../fst/core/explorer.js";
import { arcCount, NOT_FINAL } from "../fst/core/graph.js";
import { FlagSettings } from "../fst/flags/flags.js";
import type { Tokenizer } from "../text/tokenizer.js";
import { COPY, type EmissionBytes } from "./emission-bytes.js";
import { FewOutputs } from "./few-outputs.js";
import type { Oriented } from "./oriented.js";
import {
  ARC_SIZE,
  EMISSION,
  LOOK_AHEAD,
  READ,
  ROW_END,
  ROW_HEAD,
  SILENT_END,
  STATE,
  TARGET,
  WalkTable,
} from "./walk-table.js";

const STEPS_PER_SYMBOL = 128;
const MAX_OUTPUT_BYTES = 2048;
const MAX_PENDING = 256;
/** A pending step is an arc, and the position, output length and flag setting that go with it. */
const STEP_SIZE = 4;
const MAX_SETTINGS = 1 << 14;

/** Up to this many states, rules have few frontiers. */
const SMALL_RULES = 10_000;
/** A lexicon has two or three. */
const ARCS_OF_RULE_STATE = 6;

/** In rules, nearly any symbol can come next, so looking ahead cuts off few paths. */
export function isWorthWalking({ graph, readsUnknown }: Oriented): boolean {
  const isRules = readsUnknown || arcCount(graph) > ARCS_OF_RULE_STATE * graph.stateCount;
  return !isRules || graph.stateCount > SMALL_RULES;
}

export class Walk {
  readonly found = new FewOutputs();
  /** The most symbols that some path has read. */
  furthest = 0;
  private table: WalkTable;
  private settings: FlagSettings;
  private readonly output = new Uint8Array(MAX_OUTPUT_BYTES);
  private readonly pending = new Int32Array(STEP_SIZE * MAX_PENDING);
  private readonly pendingWeights = new Float64Array(MAX_PENDING);

  constructor(
    private readonly machine: Oriented,
    private readonly emissions: EmissionBytes,
  ) {
    this.table = new WalkTable(machine);
    this.settings = new FlagSettings(machine.flags);
  }

  /** Finds all the outputs of the tokens, or gives up and returns false. */
  run(tokens: Tokenizer): boolean {
    if (this.settings.count > MAX_SETTINGS) this.settings = new FlagSettings(this.machine.flags);
    if (this.table.length > CACHE_CELLS) this.table = new WalkTable(this.machine);
    this.found.clear();
    this.furthest = 0;
    return this.follow(tokens, this.table.rowOf(0));
  }

  private follow({ classes, count, offsets, text }: Tokenizer, row: number): boolean {
    const { table, found, output, pending, pendingWeights, settings } = this;
    const { bits } = table;
    const { finalWeight } = this.machine.graph;
    const { bytes, starts, ends, weights } = this.emissions;
    let position = 0;
    let length = 0;
    let setting = 0;
    let weight = 0;
    let waiting = 0;
    for (let stepsLeft = STEPS_PER_SYMBOL * (count + 1); stepsLeft > 0; stepsLeft--) {
      const { cells } = table;
      const symbol = position < count ? classes[position] : EPSILON;
      const bit = bits[symbol];
      const silentEnd = cells[row + SILENT_END];
      for (let arc = row + ROW_HEAD; arc < silentEnd; arc += ARC_SIZE) {
        if ((cells[arc + LOOK_AHEAD] & bit) === 0) continue;
        const flag = cells[arc + READ];
        const after = flag === EPSILON ? setting : settings.after(setting, flag);
        if (after >= 0) this.postpone(waiting++, arc, position, length, after, weight);
      }
      if (symbol === EPSILON) {
        const last = finalWeight[cells[row + STATE]];
        if (last !== NOT_FINAL && !found.add(output, length, weight + last)) return false;
      } else {
        const end = cells[row + ROW_END];
        const nextBit = bits[++position < count ? classes[position] : EPSILON];
        let arc = seek(cells, silentEnd, end, symbol);
        for (; arc < end && cells[arc + READ] === symbol; arc += ARC_SIZE) {
          if (position > this.furthest) this.furthest = position;
          if (cells[arc + LOOK_AHEAD] & nextBit)
            this.postpone(waiting++, arc, position, length, setting, weight);
        }
      }

      if (waiting === 0 || waiting > MAX_PENDING) return waiting === 0;
      const step = STEP_SIZE * --waiting;
      const arc = pending[step];
      const emission = cells[arc + EMISSION];
      position = pending[step + 1];
      length = pending[step + 2];
      setting = pending[step + 3];
      weight = pendingWeights[waiting] + weights[emission];
      // The path so far is still in `output`, since the last step to be postponed is taken first.
      let at = starts[emission];
      let end = ends[emission];
      let source = bytes;
      if (at === COPY) {
        at = offsets[position - 1];
        end = offsets[position];
        source = text;
      }
      if (length + end - at > MAX_OUTPUT_BYTES) return false;
      while (at < end) output[length++] = source[at++];
      row = cells[arc + TARGET];
      if (row < 0) row = table.follow(arc);
    }
    return false;
  }

  private postpone(
    place: number,
    arc: number,
    position: number,
    length: number,
    setting: number,
    weight: number,
  ): void {
    if (place >= MAX_PENDING) return;
    const { pending } = this;
    const step = STEP_SIZE * place;
    pending[step] = arc;
    pending[step + 1] = position;
    pending[step + 2] = length;
    pending[step + 3] = setting;
    this.pendingWeights[place] = weight;
  }
}

/** The first arc from `low` up to `high` that reads `symbol` or a later class. */
function seek(cells: Int32Array, low: number, high: number, symbol: number): number {
  while (high - low > 8 * ARC_SIZE) {
    const middle = low + (((high - low) >> 1) & -ARC_SIZE);
    if (cells[middle + READ] < symbol) low = middle + ARC_SIZE;
    else high = middle;
  }
  while (low < high && cells[low + READ] < symbol) low += ARC_SIZE;
  return low;
}
