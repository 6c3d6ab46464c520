/** Several files as one machine: each is applied to the output of the one before. */
import type { Transducer } from "../src/index.js";
import { cascadeOf } from "../src/machine/cascade-of.js";
import { stepsOfFiles } from "../src/notations/project.js";
import { type HostOptions, lazinessOf } from "../src/notations/shared/options.js";
import type { Arguments } from "./arguments.js";
import type { Reporter } from "./reporter.js";
import {
  compilingOptions,
  type Content,
  contentOf,
  machineOf,
  type Operand,
  supervised,
  takeSources,
} from "./source.js";

export async function loadSource(
  args: Arguments,
  reporter: Reporter,
  operands: readonly Operand[] = takeSources(args),
  options: HostOptions = compilingOptions(args, reporter),
): Promise<Transducer> {
  const contents = operands.map((operand) => contentOf(operand, args));
  return joinedMachine(await machinesOf(contents, args, reporter, options), args, reporter);
}

/** A machine for each file, or for each run of lexc files. */
export async function machinesOf(
  contents: readonly Content[],
  args: Arguments,
  reporter: Reporter,
  options: HostOptions = compilingOptions(args, reporter),
): Promise<Transducer[]> {
  const machines: Transducer[] = [];
  for (const step of stepsOfFiles(contents, options))
    machines.push(await machineOf(step.file, args, reporter, step.options));
  return machines;
}

export function joinedMachine(
  machines: readonly Transducer[],
  args: Arguments,
  reporter: Reporter,
): Transducer {
  if (args.passFlags && machines.length === 1)
    reporter.warn({
      message: "--pass-flags does nothing without several -f",
      hint: "within a script, write: set flag-is-epsilon ON",
    });
  return supervised(args, reporter, () => {
    // A cascade that is not composed is turned step by step.
    const laziness = lazinessOf(compilingOptions(args, reporter));
    const isTurnedFirst = args.invert && laziness;
    const steps = isTurnedFirst ? machines.map((step) => step.invert()).reverse() : machines;
    const isPassed = ({ grammar }: Transducer): boolean =>
      !!(args.passFlags ?? grammar?.isPassedByFlags);
    const machine =
      steps.length > 1
        ? cascadeOf(steps, { laziness, onWarning: reporter.warn, isPassed })
        : steps[0];
    return args.invert && !isTurnedFirst ? machine.invert() : machine;
  });
}
