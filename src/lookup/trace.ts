import { Reused } from "../base/collections/reused.js";
import { CACHE_CELLS, type Explorer } from "../fst/core/explorer.js";
import { Tokenizer } from "../text/tokenizer.js";
import { Configurations } from "./configurations.js";
import { type Ending, Frontiers, STUCK } from "./frontiers.js";
import { EDGE_SIZE } from "./moves.js";
import type { Oriented } from "./oriented.js";

const NO_ENDINGS: readonly Ending[] = [];

/** The forward pass over one input. It is overwritten by the next. */
export class Trace {
  readonly tokens: Tokenizer;
  /** Those that the last run went through. */
  frontiers!: Frontiers;
  endings = NO_ENDINGS;
  private readonly cache: Reused<Frontiers>;

  constructor(
    readonly machine: Oriented,
    symbols?: Iterable<string>,
    explore = (): Explorer => new Configurations(machine),
  ) {
    const classes = symbols
      ? new Map(
          [...symbols, ...machine.takenFromRanges].map((symbol) => [
            symbol,
            machine.classRead(symbol),
          ]),
        )
      : machine.inputSymbols();
    this.tokens = new Tokenizer(classes, machine.policy, machine.fst.alphabet.ranges);
    this.cache = new Reused(
      () => new Frontiers(machine, explore()),
      ({ footprint }) => footprint,
      CACHE_CELLS,
    );
  }

  run(bytes: Uint8Array, start: number, end: number): void {
    this.cache.use((frontiers) => {
      this.frontiers = frontiers;
      this.readAndFollow(bytes, start, end);
    });
  }

  private readAndFollow(bytes: Uint8Array, start: number, end: number): void {
    const { tokens, frontiers } = this;
    tokens.read(bytes, start, end);
    for (;;) {
      const frontier = frontiers.follow(tokens.classes, tokens.count);
      this.endings = frontier === STUCK ? NO_ENDINGS : frontiers.endingsOf(frontier);
      if (this.endings.length > 0) return;
      const failedAt = frontier === STUCK ? tokens.classes.indexOf(STUCK) : tokens.count;
      if (!tokens.readAgain(failedAt, this.machine.readsAnySpelling)) return;
    }
  }

  /** The first edge into a member of the frontier that follows `position` tokens. */
  edgeInto(position: number, member: number): number {
    const move = position === 0 ? this.frontiers.start : this.tokens.classes[position - 1];
    return move + EDGE_SIZE * member;
  }
}
