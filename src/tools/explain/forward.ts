/**
 * Follows a word through a cascade. Going forward gives all the forms after each step, as a
 * machine; going back from one final form picks the forms that led to it.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import { compose } from "../../fst/algebra/compose.js";
import { languageOf, project } from "../../fst/algebra/projection.js";
import { concat } from "../../fst/algebra/rational.js";
import { ANY_SYMBOL, sequence } from "../../fst/core/atoms.js";
import { type Fst, isEmpty } from "../../fst/core/fst.js";
import { withFlagsHandled } from "../../fst/flags/operations.js";
import { pathsOf, type SpelledPath } from "../../fst/paths/strings.js";
import { composeMachines, lookAhead } from "../../fst/unbuilt/compose.js";
import { hasFlags } from "../../rules/origins.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import type { TracedStep } from "./steps.js";

/** Flags that may stand anywhere have more settings than are worth trying. */
const MAX_OBEYING_STATES = 100_000;

/** What one step did to one form, symbol by symbol. */
export interface Passage {
  readonly step: TracedStep;
  readonly path: SpelledPath;
}

export class Forward {
  /** For each step that the word survives, what it does to the forms that reach it. */
  private readonly effects: Fst[] = [];
  /** The forms after the last of those steps. */
  readonly forms: Fst;
  /** The step that lets no form through, if there is one. */
  readonly fatalStep: TracedStep | undefined;

  constructor(
    readonly steps: readonly TracedStep[],
    private readonly start: Fst,
  ) {
    let forms = start;
    for (const [at, step] of steps.entries()) {
      const { machine, twoLevel } = step;
      const ahead =
        twoLevel &&
        lookAhead(
          forms,
          twoLevel,
          steps.slice(at + 1).map((later) => later.machine),
        );
      const effect = composeMachines(
        forms,
        ahead ? composeMachines(machine, languageOf(ahead, "upper")) : machine,
      );
      if (isEmpty(effect)) {
        this.fatalStep = ahead && isEmpty(ahead) ? steps.at(-1) : step;
        break;
      }
      this.effects.push(effect);
      forms = project(effect, "lower");
    }
    this.forms = forms;
  }

  get survivedCount(): number {
    return this.effects.length;
  }

  /** Those of the forms at the start that got as far as any. */
  survivors(): Fst {
    return this.effects.reduceRight(
      (later, effect) => languageOf(compose(effect, later), "upper"),
      languageOf(this.forms, "upper"),
    );
  }

  /** The same, but only from the forms whose flags hold. It may be that none does. */
  obeying(policy: TextPolicy): Forward | undefined {
    if (!hasFlags(this.start)) return this;
    const handling = { ...flagHandlingOf(policy), obeys: true, shows: true, invents: true };
    const valid = attemptWithin(MAX_OBEYING_STATES, () =>
      withFlagsHandled(this.survivors(), handling),
    );
    if (!valid) return this;
    return isEmpty(valid) ? undefined : new Forward(this.steps, compose(this.start, valid));
  }

  /** The lightest way to one of `forms`. */
  passagesTo(form: readonly string[]): Passage[] | undefined {
    const passages: Passage[] = [];
    for (let at = this.effects.length - 1; at >= 0; at--) {
      const effect = this.effects[at];
      const [path] = pathsOf(compose(effect, formMachine(form, effect)));
      if (!path) return undefined;
      passages.unshift({ step: this.steps[at], path });
      form = path.upper.filter(Boolean);
    }
    return passages;
  }
}

/** A `?` in a form stands for a symbol that `machine` does not know, unless it knows `?` itself. */
function formMachine(form: readonly string[], machine: Fst): Fst {
  const isUnknown = (symbol: string): boolean => symbol === "?" && !machine.alphabet.has(symbol);
  return form.some(isUnknown)
    ? concat(form.map((symbol) => (isUnknown(symbol) ? ANY_SYMBOL : sequence([symbol]))))
    : sequence(form);
}
