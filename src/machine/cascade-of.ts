/** Composition as the command and the playground offer it: lazy if asked, and with warnings. */
import type { Diagnostic } from "../base/errors.js";
import { doubtsAboutCascade } from "../fst/unbuilt/cascade.js";
import { cascadeWith, type Laziness } from "../lookup/unbuilt/cascade.js";
import { Accents } from "../rules/accents/accents.js";
import { doubledLetters } from "../rules/accents/doubled.js";
import { flagsInTheWay } from "../rules/flags-in-the-way.js";
import { flagsPassing, machineOfStep } from "../rules/passing-flags.js";
import { namingSteps } from "../rules/step-names.js";
import { composedOf, coreOf, partOf, type Transducer } from "./transducer.js";

const PASSING_FILES = "give --pass-flags, or start the rules' script with: set flag-is-epsilon ON";

export interface CascadeOptions {
  readonly laziness?: Laziness;
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  /** Whether flags pass a step by. */
  readonly isPassed?: (step: Transducer) => boolean;
}

export function cascadeOf(
  machines: readonly Transducer[],
  { laziness, onWarning, isPassed }: CascadeOptions = {},
): Transducer {
  const given = machines.map(coreOf);
  const written = machines.map((step, at) => ({
    ...partOf(step),
    passing: isPassed?.(step) ? flagsPassing(given, at) : undefined,
  }));
  if (onWarning)
    for (const doubt of [
      ...doubtsAboutCascade(given),
      ...doubledLetters(written),
      flagsInTheWay(written, PASSING_FILES),
    ])
      if (doubt) onWarning(doubt);
  const steps = new Accents(machines[0].policy).cascade(written);
  const whole = cascadeWith(laziness, steps.map(machineOfStep), namingSteps(steps));
  return composedOf(machines, steps, whole);
}
