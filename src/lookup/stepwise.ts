/**
 * Lookup in a cascade that is never composed. Each word is composed with the steps one after
 * another, which gives the part of the whole machine that it needs, and is looked up in that.
 */
import { type Alphabet, OTHER } from "../fst/alphabet.js";
import { attemptWithin } from "../fst/budget.js";
import { compose } from "../fst/compose.js";
import { isFlag } from "../fst/flags.js";
import { finish, type Fst } from "../fst/fst.js";
import { GraphBuilder, NOT_FINAL } from "../fst/graph.js";
import { overAlphabet } from "../fst/harmonize.js";
import { isCopy, LabelTable } from "../fst/labels.js";
import { invert } from "../fst/projection.js";
import { singlingOut } from "../fst/substitute.js";
import { type Engine, type Found, Lookup } from "./lookup.js";
import type { Direction, LookupOptions, LookupResult, TextPolicy } from "./options.js";
import { Oriented } from "./oriented.js";
import type { Outputs } from "./lattice.js";
import type { Readback } from "./readback.js";
import { Tokenizer } from "./tokenizer.js";

/** Neighbouring steps are composed ahead of time while that takes no more states than this. */
const SMALL_GROUP = 1000;

export class StepwiseLookup implements Engine {
  private readonly alphabet: Alphabet;
  private readonly steps: Fst[];
  readonly symbols = new Set<string>();
  /** The classes of the flags that the input side may test. */
  private readonly flags = new Set<number>();
  private readonly tokenizer: Tokenizer;
  private current: Lookup | undefined;

  constructor(
    cascade: readonly Fst[],
    direction: Direction,
    private readonly policy: TextPolicy,
  ) {
    const groups = groupSmallSteps(cascade);
    const ordered = direction === "down" ? groups : groups.map(invert).reverse();
    const alphabets = ordered.map((step) => step.alphabet);
    this.alphabet = singlingOut(
      alphabets.flatMap((one) => one.symbols().filter(isFlag)),
      ...alphabets,
    );
    this.steps = ordered.map((step) => overAlphabet(step, this.alphabet));
    // A later step sees the input's own symbols only if those before it copy unknown ones.
    for (const step of ordered) {
      const oriented = new Oriented(step, "upper", policy);
      for (const symbol of oriented.inputSymbols().keys()) this.symbols.add(symbol);
      for (const flag of oriented.testedFlags()) this.flags.add(this.alphabet.classOf(flag));
      if (!step.labels.some((label) => label.upper === OTHER && isCopy(label))) break;
    }
    this.tokenizer = new Tokenizer(
      new Map([...this.symbols].map((symbol) => [symbol, this.alphabet.classOf(symbol)])),
      policy,
    );
  }

  get readback(): Readback {
    return (this.current as Lookup).readback;
  }

  find(bytes: Uint8Array, start: number, end: number): Found {
    const { tokenizer } = this;
    tokenizer.read(bytes, start, end);
    const found = this.findTokens(bytes, start, end);
    if (found !== "none" || !tokenizer.hidOwnMark) return found;
    tokenizer.read(bytes, start, end, false);
    return this.findTokens(bytes, start, end);
  }

  collect(options: LookupOptions): LookupResult {
    return (this.current as Lookup).collect(options);
  }

  outputs(): Outputs {
    return (this.current as Lookup).outputs();
  }

  private findTokens(bytes: Uint8Array, start: number, end: number): Found {
    const { classes, count } = this.tokenizer;
    const table = new LabelTable();
    const out = new GraphBuilder();
    for (let at = 0; at <= count; at++) {
      for (const flag of this.flags) out.addArc(table.id(flag, flag), at);
      if (at < count) out.addArc(table.id(classes[at], classes[at]), at + 1);
      out.endState(at < count ? NOT_FINAL : 0);
    }
    const part = this.steps.reduce(compose, finish(this.alphabet, table.labels, out.build()));
    this.current = new Lookup(part, "down", this.policy, this.symbols);
    return this.current.find(bytes, start, end);
  }
}

function groupSmallSteps(cascade: readonly Fst[]): Fst[] {
  const groups = [cascade[0]];
  for (const step of cascade.slice(1)) {
    const joined = attemptWithin(SMALL_GROUP, () => compose(groups[groups.length - 1], step));
    groups.splice(joined ? -1 : groups.length, 1, joined ?? step);
  }
  return groups;
}
