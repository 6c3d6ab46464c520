import { isTooLarge } from "../base/budget/limit.js";
import { CACHE_CELLS, type Explorer } from "../fst/unbuilt/lazy-rule.js";
import type { TextPolicy } from "../text/policy.js";
import { Tokenizer } from "../text/tokenizer.js";
import { Configurations } from "./configurations.js";
import { type Ending, Frontiers, STUCK } from "./frontiers.js";
import { EDGE_SIZE } from "./moves.js";
import type { Oriented } from "./oriented.js";

const NO_ENDINGS: readonly Ending[] = [];

/** The forward pass over one input. It is overwritten by the next. */
export class Trace {
  readonly tokens: Tokenizer;
  frontiers: Frontiers;
  /** An error may leave a frontier half made, and the cache is then of no use. */
  private isCacheIntact = true;
  endings = NO_ENDINGS;

  constructor(
    readonly machine: Oriented,
    policy: TextPolicy,
    symbols?: Iterable<string>,
    private readonly explore = (own: Oriented): Explorer => new Configurations(own),
  ) {
    const { alphabet } = machine.fst;
    const classes = symbols
      ? new Map(Array.from(symbols, (symbol) => [symbol, alphabet.classOf(symbol)]))
      : machine.inputSymbols();
    this.tokens = new Tokenizer(classes, policy);
    this.frontiers = new Frontiers(machine, explore(machine));
  }

  run(bytes: Uint8Array, start: number, end: number): void {
    const isFresh = !this.isCacheIntact || this.frontiers.footprint > CACHE_CELLS;
    if (isFresh) this.frontiers = new Frontiers(this.machine, this.explore(this.machine));
    this.isCacheIntact = false;
    try {
      this.readAndFollow(bytes, start, end);
    } catch (error) {
      // What earlier words left in the cache must not count against this one.
      if (isFresh || !isTooLarge(error)) throw error;
      return this.run(bytes, start, end);
    }
    this.isCacheIntact = true;
  }

  private readAndFollow(bytes: Uint8Array, start: number, end: number): void {
    this.tokens.read(bytes, start, end);
    this.follow();
    // In foma itself, `{w}` would now fail on a `w` that has a mark.
    if (this.endings.length > 0 || !this.tokens.joinedGrammarMark) return;
    this.tokens.read(bytes, start, end, false);
    this.follow();
  }

  private follow(): void {
    const { tokens, frontiers } = this;
    const frontier = frontiers.follow(tokens.classes, tokens.count);
    this.endings = frontier === STUCK ? NO_ENDINGS : frontiers.endingsOf(frontier);
  }

  /** The first edge into a member of the frontier that follows `position` tokens. */
  edgeInto(position: number, member: number): number {
    const move = position === 0 ? this.frontiers.start : this.tokens.classes[position - 1];
    return move + EDGE_SIZE * member;
  }
}
