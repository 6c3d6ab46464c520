/** Runs one file of tests, of whatever kind, and words its failures. */
import { printable } from "../src/base/diagnostics.js";
import type { Source } from "../src/base/errors.js";
import type { RuleSet } from "../src/fst/two-level/rule-set.js";
import { formatExplanation, runCases, type TestReport, type Transducer } from "../src/index.js";
import { readCases } from "../src/tools/cases/cases.js";
import { runPairTests } from "../src/tools/cases/pair-tests.js";
import { alignmentLines } from "../src/tools/explain/format-alignment.js";
import { formatPlace } from "../src/tools/explain/format-explanation.js";
import { type Arguments, directionOf } from "./arguments.js";
import type { Reporter } from "./reporter.js";

const HEADINGS_HINT =
  "hint: if this row holds headings, call them input and expected, or underlying and surface";

export interface Outcome {
  /** What `--json` prints. */
  readonly report: { readonly passed: number; readonly failed: number };
  readonly lines: readonly string[];
}

/** Reads the cases at once, so that a fault in them is found before a long compile. */
export async function checkerOf(
  source: Source,
  args: Arguments,
): Promise<(machine: Transducer) => Outcome> {
  const { name, text } = source;
  if (!/\.ya?ml$/i.test(name)) {
    const direction = directionOf(args);
    const { cases, doubtfulLine } = readCases(text, name, direction);
    return (machine) => outcomeOf(runCases(machine, cases, { direction }), name, doubtfulLine);
  }
  const { parseParadigms, runParadigms } = await import("../src/tools/cases/paradigms.js");
  const paradigms = parseParadigms(source);
  return (machine) => outcomeOf(runParadigms(machine, paradigms, name), name);
}

function outcomeOf(report: TestReport, fileName: string, doubtfulLine?: number): Outcome {
  const listed = (outputs: readonly string[]): string =>
    outputs.map((output) => output || '""').join(", ");
  const lines = report.failures.flatMap(({ line, expected, unwanted = [], explanation }) => {
    const wish =
      listed(expected) || (unwanted.length > 0 ? `anything but ${listed(unwanted)}` : "no output");
    return [
      `${fileName}:${line}: expected ${wish}, but ${formatExplanation(explanation)}`,
      ...(line === doubtfulLine ? [HEADINGS_HINT] : []),
      "",
    ];
  });
  if (report.unexercised.length > 0)
    lines.push(
      "no case exercises:",
      ...report.unexercised.map((rule) => `  ${formatPlace(rule)}  ${rule.text}`),
      "",
    );
  return { report, lines };
}

export function checkPairs(source: Source, rules: RuleSet, reporter: Reporter): Outcome {
  const tests = runPairTests(source, rules, reporter.warn);
  const failures = tests.filter(
    ({ shouldPass, alignment }) => shouldPass === alignment.objections.length > 0,
  );
  const lines = failures.flatMap(({ line, text, shouldPass, alignment }) => [
    `${source.name}:${line}: ${text} should be ${shouldPass ? "accepted, but is rejected" : "rejected, but is accepted"}`,
    ...alignmentLines(alignment),
    "",
  ]);
  const report = { passed: tests.length - failures.length, failed: failures.length, failures };
  return { report, lines: lines.map(printable) };
}
