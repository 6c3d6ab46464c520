/** Compiles a project and gathers all that is wrong with it. It writes no file. */
import { isInterruption } from "../base/budget/interruption.js";
import { TimeOut } from "../base/budget/time-limit.js";
import { fileOf, positionOf } from "../base/diagnostics.js";
import { type Diagnostic, RulecError } from "../base/errors.js";
import type { Laziness } from "../lookup/unbuilt/cascade.js";
import { cascadeOf } from "../machine/cascade-of.js";
import { readMachine } from "../machine/files.js";
import type { Transducer } from "../machine/transducer.js";
import { stepsOfFiles, type Text } from "../notations/project.js";
import type { HostOptions } from "../notations/shared/options.js";
import { type CheckOptions, checkText } from "../notations/xfst/index.js";

export type ProjectSource = Text | { readonly bytes: Uint8Array; readonly fileName: string };

export interface ProjectOptions extends Omit<CheckOptions, "onError" | "onWarning"> {
  /** For the notations that stop at their first error. With no machine, there is no cascade. */
  readonly compileOther?: (file: Text, options: HostOptions) => Transducer | undefined;
  /** Whether a file has turned out to be read by an earlier one, and so is no step. */
  readonly isRead?: (fileName: string | undefined) => boolean;
  /** How the files are composed. */
  readonly laziness?: Laziness;
  readonly passFlags?: boolean | undefined;
}

export interface Checked {
  /** The errors are RulecErrors. Those of one file are together, from the top down. */
  readonly diagnostics: Diagnostic[];
  /** The cascade of the files, if they have no errors. */
  readonly machine: Transducer | undefined;
}

export function checkProject(sources: readonly ProjectSource[], given: ProjectOptions): Checked {
  const found = new Map<string, Diagnostic>();
  const report = (diagnostic: Diagnostic): void => {
    const { span, message } = diagnostic;
    found.set(JSON.stringify([span?.source.name, span?.start, message]), diagnostic);
  };
  let isOutOfTime = false;
  const attempt = (make: () => Transducer | undefined): Transducer | undefined => {
    try {
      return isOutOfTime ? undefined : make();
    } catch (error) {
      isOutOfTime = error instanceof TimeOut;
      if (!(error instanceof RulecError) || (isInterruption(error) && !isOutOfTime)) throw error;
      report(error);
      return undefined;
    }
  };

  const steps = stepsOfFiles(sources, { ...given, onWarning: report, writeFile: undefined });
  const needsMachine = given.needsMachine ?? steps.length > 1;
  const machines = steps.flatMap(({ file, options: ofStep }) => {
    if (given.isRead?.(file.fileName)) return [];
    const options = { ...ofStep, fileName: file.fileName };
    return attempt(() => {
      if ("bytes" in file) return readMachine(file.bytes, options);
      return file.syntax === "xfst" || file.syntax === "twolc"
        ? checkText(file.text, file.syntax, { ...options, needsMachine, onError: report })
        : given.compileOther?.(file, options);
    });
  });
  const isPassed = (step: Transducer): boolean =>
    !!(given.passFlags ?? step.grammar?.isPassedByFlags);
  const machine =
    machines.length > 1 && machines.every((one) => one !== undefined)
      ? attempt(() =>
          cascadeOf(machines, { laziness: given.laziness, onWarning: report, isPassed }),
        )
      : machines.length === 1
        ? machines[0]
        : undefined;
  return { diagnostics: inReadingOrder([...found.values()], sources), machine };
}

function inReadingOrder(
  diagnostics: Diagnostic[],
  sources: readonly ProjectSource[],
): Diagnostic[] {
  const nameOf = ({ span }: Diagnostic): string | undefined => span && fileOf(span).name;
  const files = [
    ...new Set([...sources.map(({ fileName }) => fileName), ...diagnostics.map(nameOf)]),
  ];
  return diagnostics
    .map((one) => ({
      one,
      file: files.indexOf(nameOf(one)),
      ...(one.span ? positionOf(one.span) : { line: 0, column: 0 }),
    }))
    .sort((a, b) => a.file - b.file || a.line - b.line || a.column - b.column)
    .map(({ one }) => one);
}
