/** Runs one file of tests, of whatever kind, and words its failures. */
import { RulecError, type Source } from "../src/base/errors.js";
import { formatExplanation, runCases, type TestReport } from "../src/index.js";
import { isTwolcName } from "../src/notations/detect.js";
import { Warnings } from "../src/notations/shared/warnings.js";
import { readCases } from "../src/tools/cases/cases.js";
import {
  looksLikePairStrings,
  type PairTest,
  runPairStrings,
  runPairTests,
} from "../src/tools/cases/pair-tests.js";
import { type Paradigms, runParadigms } from "../src/tools/cases/paradigms.js";
import { alignmentLines } from "../src/tools/explain/format-alignment.js";
import { formatPlace } from "../src/tools/explain/format-explanation.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import type { Reporter } from "./reporter.js";
import { supervised } from "./source.js";
import { isLexcName, isYamlName, performersOf, suiteOf } from "./test-paradigms.js";
import type { Subject } from "./test-subject.js";

const HEADINGS_HINT =
  "hint: if this row holds headings, call them input and expected, or underlying and surface";

export interface Outcome {
  /** What `--json` prints. */
  readonly report: { readonly file?: string; readonly passed: number; readonly failed: number };
  readonly lines: readonly string[];
}

/** Of the failures of paradigms, only `maxTraces` are traced. */
export type Check = (subject: Subject, maxTraces: number) => Promise<Outcome>;

/** Reads the tests at once, so that a fault in them is found before a long compile. */
export async function checkOf(
  source: Source,
  nthRules: number,
  args: Arguments,
  reporter: Reporter,
): Promise<Check | undefined> {
  const { name } = source;
  if (isTwolcName(name)) return commentsCheck(source, nthRules, args, reporter);
  if (isLexcName(name)) return lexcCheck(source, args, reporter);
  if (isYamlName(name)) {
    const { readYamlParadigms } = await import("../src/tools/cases/yaml-paradigms.js");
    const paradigms = summedUp(reporter, (warn) => readYamlParadigms(source, warn));
    return paradigmsCheck(name, paradigms, args, reporter);
  }
  if (args.pairs || args.negative) return pairStringsCheck(source, args, reporter);
  if (/\.([ct]sv|xlsx)$/i.test(name) || !looksLikePairStrings(source))
    return tableCheck(source, args, reporter);
  return async (subject, maxTraces) => {
    const check = (await subject.ruleSets()).length > 0 ? pairStringsCheck : tableCheck;
    return check(source, args, reporter)(subject, maxTraces);
  };
}

function tableCheck({ name, text }: Source, args: Arguments, reporter: Reporter): Check {
  const direction = directionOf(args);
  const { cases, doubtfulLine } = summedUp(reporter, (warn) =>
    readCases(text, name, direction, warn),
  );
  return async (subject) => {
    const machine = await subject.whole();
    const report = supervised(args, reporter, () => runCases(machine, cases, { direction }));
    return outcomeOf(report, name, doubtfulLine);
  };
}

export function lexcCheck(source: Source, args: Arguments, reporter: Reporter): Check | undefined {
  const suite = summedUp(reporter, (warn) => suiteOf(source, args, warn));
  return suite && paradigmsCheck(source.name, suite, args, reporter);
}

function paradigmsCheck(
  file: string,
  paradigms: Paradigms,
  args: Arguments,
  reporter: Reporter,
): Check {
  return async (subject, maxTraces) => {
    const performers = await performersOf(file, paradigms, subject, args, reporter.warn);
    const report = supervised(args, reporter, () =>
      summedUp(reporter, (warn) => runParadigms(paradigms.groups, performers, maxTraces, warn)),
    );
    return { ...outcomeOf(report, file), report: { file, ...report } };
  };
}

/** The tests of the nth file of rules are for the nth rules of SOURCE. */
export function commentsCheck(
  source: Source,
  nth: number,
  args: Arguments,
  reporter: Reporter,
): Check {
  return async (subject) => {
    const ruleSets = await subject.ruleSets();
    if (ruleSets.length === 0) throw new UsageError("pair tests need two-level rules as SOURCE");
    const rules = ruleSets[nth] ?? ruleSets[0];
    const tests = supervised(args, reporter, () => runPairTests(source, rules, reporter.warn));
    return pairOutcomeOf(tests, source.name);
  };
}

function pairStringsCheck(source: Source, args: Arguments, reporter: Reporter): Check {
  return async (subject) => {
    const ruleSets = await subject.ruleSets();
    if (ruleSets.length !== 1)
      throw new UsageError("pair strings need one file of two-level rules in SOURCE");
    const tests = supervised(args, reporter, () =>
      runPairStrings(source, ruleSets[0], !args.negative),
    );
    if (tests.length === 0) throw new RulecError("file", `${source.name} has no cases`);
    return pairOutcomeOf(tests, source.name);
  };
}

/** A file may give the same warning for thousands of lines. */
function summedUp<T>(reporter: Reporter, action: (warn: Reporter["warn"]) => T): T {
  const warnings = new Warnings(reporter.warn);
  return warnings.summedUp(() => action((warning) => warnings.give(warning)));
}

function wishOf({
  expected,
  unwanted = [],
  forbidden = [],
}: TestReport["failures"][number]): string {
  const listed = (outputs: readonly string[]): string =>
    outputs.map((output) => output || '""').join(", ");
  const present = new Set(unwanted);
  const broken = listed(forbidden.filter((output) => present.has(output)));
  if (expected.length > 0) return listed(expected) + (broken && ` and not ${broken}`);
  if (broken) return `anything but ${broken}`;
  return forbidden.length > 0 ? "no output, as only forbidden forms are listed" : "no output";
}

function outcomeOf(report: TestReport, fileName: string, doubtfulLine?: number): Outcome {
  const lines = report.failures.flatMap((failure) => {
    const [result, ...trace] = formatExplanation(failure.explanation).split("\n");
    return [
      `${fileName}:${failure.line}: expected ${wishOf(failure)}, but ${result}`,
      ...trace,
      ...(failure.line === doubtfulLine ? [HEADINGS_HINT] : []),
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

function pairOutcomeOf(tests: readonly PairTest[], fileName: string): Outcome {
  const failures = tests.filter(
    ({ shouldPass, alignment }) => shouldPass === alignment.objections.length > 0,
  );
  const lines = failures.flatMap(({ line, text, shouldPass, alignment }) => [
    `${fileName}:${line}: ${text} should be ${shouldPass ? "accepted, but is rejected" : "rejected, but is accepted"}`,
    ...alignmentLines(alignment),
    "",
  ]);
  const report = { passed: tests.length - failures.length, failed: failures.length, failures };
  return { report, lines };
}
