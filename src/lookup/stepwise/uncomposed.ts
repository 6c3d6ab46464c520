/** A cascade that is not composed, and what can be told of its composition all the same. */
import { attemptWithin } from "../../base/budget/speculation.js";
import { knowingSymbolsOf } from "../../fst/unbuilt/cascade.js";
import { compose } from "../../fst/algebra/compose.js";
import { intersectings } from "../../fst/unbuilt/unfinished.js";
import { repeat } from "../../fst/algebra/rational.js";
import { Alphabet, FIRST_NAMED_CLASS, OTHER, singlingOut } from "../../fst/core/alphabet.js";
import { ANY_SYMBOL } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { GraphBuilder, NOT_FINAL } from "../../fst/core/graph.js";
import { jointAlphabet, overAlphabet } from "../../fst/core/harmonize.js";
import { isCopy, LabelTable } from "../../fst/core/labels.js";
import { flagsAmong, isFlag } from "../../fst/flags/flags.js";
import { finish } from "../../fst/reduce/finish.js";
import { composeInTurn } from "../../fst/unbuilt/two-level.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { flagsTestedBy, Oriented } from "../oriented.js";

/** Neighbouring steps are composed ahead of time while that takes no more states than this. */
const SMALL_GROUP = 1000;
/** A probe is a set of inputs that is sent through the cascade to see which symbols matter. */
const MAX_PROBE_STATES = 20_000;
const PROBE_LENGTHS = [1, 2, 4, 8, 16];

export class UncomposedCascade {
  /** No other symbol can matter to the composition, on the side being read. */
  readonly possibleSymbols = new Set<string>();
  /** These are known to. */
  readonly provedSymbols = new Set<string>();
  /** The flags that the composition may test on that side. */
  readonly testedFlags = new Set<string>();
  /** Whether the composition may read `?`. It then tests only the flags that it tells from `?`. */
  readonly mayReadUnknown: boolean;
  private readonly alphabet: Alphabet;
  private readonly steps: Fst[];
  private hasProbedShortInputs = false;

  /** Each of `written` reads its upper side. */
  constructor(
    private readonly written: readonly Fst[],
    private readonly policy: TextPolicy,
  ) {
    const outlines = written.map((step) => intersectings.get(step)?.outline ?? step);
    const joint = jointAlphabet(outlines);
    this.alphabet = singlingOut(flagsAmong(joint.symbols(), undefined), joint);
    this.steps = groupSmallSteps(written).map((step) =>
      intersectings.has(step) ? step : overAlphabet(step, this.alphabet),
    );
    const views = outlines.map((step) => new Oriented(step, "upper", policy));
    // A step sees the input's own symbols only through the `?` of those before it.
    const firstClosed = views.findIndex((view) => !view.readsUnknown);
    const seeing = firstClosed < 0 ? views : views.slice(0, firstClosed + 1);
    const changesUnknown = seeing.some(({ fst }) =>
      fst.labels.some((label) => label.upper === OTHER && !isCopy(label)),
    );
    this.mayReadUnknown = firstClosed < 0 || changesUnknown;
    for (const view of changesUnknown ? views : seeing) {
      for (const symbol of view.inputSymbols().keys()) this.possibleSymbols.add(symbol);
      for (const flag of flagsTestedBy(view)) this.testedFlags.add(flag);
    }
    // Whatever two-level rules declare is a symbol to them.
    if (written.length === 1 && intersectings.has(written[0]))
      for (const symbol of this.possibleSymbols) this.provedSymbols.add(symbol);
    if (!changesUnknown) return;
    // `?:x` copies x and changes the rest, so that whatever is written matters too.
    const { dialect } = flagHandlingOf(policy);
    for (const symbol of this.alphabet.symbols())
      (isFlag(symbol, dialect) ? this.testedFlags : this.possibleSymbols).add(symbol);
  }

  /**
   * The part of the composition that reads `symbols`, with any of `flags` between them. "" stands
   * for an unknown symbol, and a gap for any symbol at all.
   */
  partReading(symbols: readonly (string | undefined)[], flags: Iterable<string>): Fst {
    const { alphabet } = this;
    const table = new LabelTable();
    const out = new GraphBuilder();
    const everyClass = [OTHER, ...[...alphabet.members.keys()].slice(FIRST_NAMED_CLASS)];
    for (let at = 0; at <= symbols.length; at++) {
      for (const flag of flags)
        out.addArc(table.id(alphabet.classOf(flag), alphabet.classOf(flag)), at);
      const symbol = symbols[at];
      const classes =
        at === symbols.length ? [] : symbol === undefined ? everyClass : [alphabet.classOf(symbol)];
      for (const id of classes) out.addArc(table.id(id, id), at + 1);
      out.endState(at < symbols.length ? NOT_FINAL : 0);
    }
    return this.after(finish(alphabet, table.labels, out.build()));
  }

  /** Tries to prove that `doubtful` symbols matter: in short inputs, and where `cut` has them. */
  probe(doubtful: readonly string[], cut: readonly string[]): void {
    if (!this.hasProbedShortInputs) {
      PROBE_LENGTHS.every((length) =>
        this.learnFrom(() => this.after(repeat(ANY_SYMBOL, 0, length))),
      );
      this.hasProbedShortInputs = true;
    }
    const open = doubtful.filter((symbol) => !this.provedSymbols.has(symbol));
    if (!cut.some((symbol) => open.includes(symbol))) return;
    const withGaps = cut.map((symbol) => (open.includes(symbol) ? undefined : symbol));
    this.learnFrom(
      () => this.partReading(withGaps, this.mayReadUnknown ? [] : this.testedFlags),
      open,
    );
  }

  /** What matters to a part matters to the whole, if the probe itself treats it like `?`. */
  private learnFrom(partOf: () => Fst, unbiased?: readonly string[]): boolean {
    const part = attemptWithin(MAX_PROBE_STATES, partOf);
    if (!part) return false;
    const found = new Oriented(part, "upper", this.policy).inputSymbols();
    for (const symbol of unbiased ?? found.keys())
      if (found.has(symbol)) this.provedSymbols.add(symbol);
    return true;
  }

  private after(inputs: Fst): Fst {
    return knowingSymbolsOf(this.written, composeInTurn(inputs, this.steps));
  }
}

function groupSmallSteps(cascade: readonly Fst[]): Fst[] {
  const groups = [cascade[0]];
  for (const step of cascade.slice(1)) {
    const last = groups[groups.length - 1];
    const isJoinable = !intersectings.has(last) && !intersectings.has(step);
    const joined = isJoinable ? attemptWithin(SMALL_GROUP, () => compose(last, step)) : undefined;
    groups.splice(joined ? -1 : groups.length, 1, joined ?? step);
  }
  return groups;
}
