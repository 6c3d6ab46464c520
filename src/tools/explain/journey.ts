/** The ways of one word through the steps of a machine. */
import { ignore } from "../../fst/algebra/products.js";
import { oneOf, sequence } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { flagsOf } from "../../fst/flags/operations.js";
import { hasWildcard } from "../../fst/unbuilt/machine.js";
import { symbolsOf } from "../../rules/accents/marks.js";
import { inAnySpelling } from "../../text/any-spelling.js";
import { equatesSpellings, type TextPolicy } from "../../text/policy.js";
import { firstForms, formsSpelling } from "./forms.js";
import { Forward, type Passage } from "./forward.js";
import { type TracedStep, withFlagsLetIn } from "./steps.js";

export class Journey {
  /** With flags let in, but not tested. */
  readonly loose: Forward;
  /** Those of its ways on which the flags hold. */
  readonly strict: Forward | undefined;

  constructor(
    steps: readonly TracedStep[],
    private readonly symbols: readonly string[],
    private readonly policy: TextPolicy,
    /** Those whose flags the word may meet. */
    allSteps = steps,
  ) {
    this.loose = new Forward(
      steps,
      withFlagsLetIn(asRead(symbols, steps, policy), allSteps, policy),
    );
    this.strict = this.loose.obeying(policy);
  }

  /** The way to one of lookup's outputs. */
  wayTo(output: string): Passage[] | undefined {
    for (const forward of this.attempts()) {
      const spelling = (showFlags: boolean | undefined): string[] | undefined =>
        formsSpelling(forward.forms, [output], { ...this.policy, showFlags }).get(output);
      // The steps still have the flags that were eliminated from the whole.
      const form = spelling(this.policy.showFlags) ?? spelling(false);
      if (form && !forward.fatalStep) return forward.passagesTo(form);
    }
    return undefined;
  }

  /** From the likeliest ways to the least likely. */
  *attempts(): Generator<Forward> {
    const { loose, strict = loose } = this;
    yield* new Set([strict, loose]);
    // Eliminating flags also takes those that only `?` stands for.
    const flags = loose.steps.flatMap(({ written }) => flagsOf(written));
    yield new Forward(loose.steps, ignore(sequence(this.symbols), oneOf(flags)));
  }

  /** The way to the first of the forms that get furthest. */
  firstWay(): Passage[] {
    const forward = this.strict ?? this.loose;
    const [form] = firstForms(forward.forms, 1).values();
    return forward.passagesTo(form) ?? [];
  }
}

function asRead(symbols: readonly string[], steps: readonly TracedStep[], policy: TextPolicy): Fst {
  const isLexicon = equatesSpellings(policy) && !steps.every(({ written }) => hasWildcard(written));
  const respell = isLexicon && inAnySpelling(steps.flatMap(({ written }) => symbolsOf(written)));
  return respell ? respell(sequence(symbols)) : sequence(symbols);
}
