/**
 * Which symbols and flags matter to a cascade's composition, on the side being read, told without
 * composing it. A symbol matters if the composition treats it unlike an unknown one.
 *
 * It is bounded from both sides. Only what matters to a step that sees the input can matter to the
 * whole. And what matters to a probe, which is the part of the composition for a few inputs, does.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import { repeat } from "../../fst/algebra/rational.js";
import { OTHER } from "../../fst/core/alphabet.js";
import { ANY_SYMBOL } from "../../fst/core/atoms.js";
import type { Fst, LabelledGraph } from "../../fst/core/fst.js";
import { isCopy } from "../../fst/core/labels.js";
import { isFlag } from "../../fst/flags/flags.js";
import { tanglesAmong, twinsAmong } from "../../text/letters.js";
import { equatesSpellings, flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { flagsTestedBy, Oriented } from "../oriented.js";
import type { UncomposedCascade } from "./uncomposed.js";

const MAX_PROBE_STATES = 20_000;
const PROBE_LENGTHS = [1, 2, 4, 8, 16];

export class Significance {
  /** The upper bounds. */
  readonly possibleSymbols = new Set<string>();
  readonly possibleFlags = new Set<string>();
  /** Whether the composition may read `?`. It then tests only the flags that it tells from `?`. */
  readonly mayReadUnknown: boolean;
  /** The lower bound, which grows as probes are made. */
  private readonly proved = new Set<string>();
  private hasProbedShortInputs = false;

  constructor(
    private readonly cascade: UncomposedCascade,
    private readonly policy: TextPolicy,
  ) {
    this.mayReadUnknown = cascade.outlines.map((steps) => this.allowFor(steps)).includes(true);
  }

  /** Widens the upper bounds for one branch, and returns whether that may read `?`. */
  private allowFor(outlines: readonly LabelledGraph[]): boolean {
    const { cascade, policy } = this;
    const symbols = new Set<string>();
    const steps = outlines.map((outline) => new Oriented(outline, "upper", policy));
    // A step sees the input's own symbols only through the `?` of those before it.
    const firstClosed = steps.findIndex((step) => !step.readsUnknown);
    const seeing = firstClosed < 0 ? steps : steps.slice(0, firstClosed + 1);
    const changesUnknown = seeing.some(({ fst }) =>
      fst.labels.some((label) => label.upper === OTHER && !isCopy(label)),
    );
    for (const step of changesUnknown ? steps : seeing) {
      for (const symbol of step.inputSymbols().keys()) symbols.add(symbol);
      for (const flag of flagsTestedBy(step)) this.possibleFlags.add(flag);
    }
    for (const letters of tanglesAmong(cascade.alphabet.symbols()).values())
      for (const letter of letters) symbols.add(letter);
    // A step that has a character in its ranges sees it, whichever step gives it a name.
    for (const { alphabet } of outlines.filter((one) => one.alphabet.hasRanges))
      for (const symbol of cascade.alphabet.symbols())
        if (alphabet.has(symbol) && !alphabet.names(symbol)) symbols.add(symbol);
    for (const twins of equatesSpellings(policy) ? twinsAmong(symbols) : []) {
      // The first rule that names a letter has shut out the spellings that it does not read.
      const first = seeing.find((step) => step.usedAmong(twins).length > 0);
      for (const twin of first?.readsUnknown ? twins : [])
        if (!first?.isRead(twin)) symbols.delete(twin);
    }
    for (const symbol of symbols) this.possibleSymbols.add(symbol);
    // With one step, such as two-level rules alone, the bounds meet.
    if (cascade.outlines.flat().length === 1) for (const symbol of symbols) this.proved.add(symbol);
    if (!changesUnknown) return firstClosed < 0;
    // `?:x` copies x and changes the rest, so that whatever is written matters too.
    const { dialect } = flagHandlingOf(policy);
    for (const symbol of cascade.alphabet.symbols())
      (isFlag(symbol, dialect) ? this.possibleFlags : this.possibleSymbols).add(symbol);
    return true;
  }

  /** Those of `symbols` that no probe shows to matter: in short inputs, or where a word has them. */
  unproved(symbols: readonly string[], cutWord: () => readonly string[]): string[] {
    const open = (): string[] => symbols.filter((symbol) => !this.proved.has(symbol));
    if (open().length > 0) this.probeShortInputs();
    if (open().length > 0) this.probeInPlace(open(), cutWord());
    return open();
  }

  private probeShortInputs(): void {
    if (this.hasProbedShortInputs) return;
    for (const length of PROBE_LENGTHS) {
      const found = this.symbolsOf(() => this.cascade.after(repeat(ANY_SYMBOL, 0, length)));
      if (!found) break;
      for (const symbol of found) this.proved.add(symbol);
    }
    this.hasProbedShortInputs = true;
  }

  /** The probe has any symbol where `cut` has a doubtful one. It proves nothing of those it names. */
  private probeInPlace(doubtful: readonly string[], cut: readonly string[]): void {
    if (!cut.some((symbol) => doubtful.includes(symbol))) return;
    const withGaps = cut.map((symbol) => (doubtful.includes(symbol) ? undefined : symbol));
    const flags = this.mayReadUnknown ? [] : this.possibleFlags;
    for (const symbol of this.symbolsOf(() => this.cascade.partReading(withGaps, flags)) ?? [])
      if (doubtful.includes(symbol)) this.proved.add(symbol);
  }

  /** The symbols that matter to a probe, or nothing if it is too large. */
  private symbolsOf(probe: () => Fst): Iterable<string> | undefined {
    const part = attemptWithin(MAX_PROBE_STATES, probe);
    return part && new Oriented(part, "upper", this.policy).inputSymbols().keys();
  }
}
