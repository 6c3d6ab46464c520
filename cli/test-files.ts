/** Runs one file of tests, of whatever kind, and words its failures. */
import { RulecError, type Source } from "../src/base/errors.js";
import { formatExplanation, runCases, type TestReport } from "../src/index.js";
import { isTwolcName } from "../src/notations/detect.js";
import type { TextPolicy } from "../src/text/policy.js";
import { readCases } from "../src/tools/cases/cases.js";
import { hasNames } from "../src/tools/cases/column-names.js";
import {
  looksLikePairStrings,
  type PairTest,
  runPairStrings,
  runPairTests,
} from "../src/tools/cases/pair-tests.js";
import { type Paradigms, runParadigms } from "../src/tools/cases/paradigms.js";
import { alignmentLines } from "../src/tools/explain/format-alignment.js";
import { formatPlace } from "../src/tools/explain/format-explanation.js";
import { lookalikeHints } from "../src/tools/lookalikes.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import type { Reporter } from "./reporter.js";
import { supervised } from "./source.js";
import { isLexcName, isYamlName, performersOf, suiteOf } from "./test-paradigms.js";
import type { Outcome } from "./test-report.js";
import type { Subject } from "./test-subject.js";
import { columnNamesOf } from "./words.js";

const HEADINGS_HINT =
  "hint: if this row holds headings, call them input and expected, or underlying and surface, or choose them with --input-column and --output-column";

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
    const paradigms = reporter.summedUp((warn) => readYamlParadigms(source, warn));
    return paradigmsCheck(name, paradigms, args, reporter);
  }
  if (args.pairs || args.negative) return pairStringsCheck(source, args, reporter);
  if (
    /\.([ct]sv|xlsx)$/i.test(name) ||
    hasNames(columnNamesOf(args)) ||
    !looksLikePairStrings(source)
  )
    return tableCheck(source, args, reporter);
  return async (subject, maxTraces) => {
    const check = (await subject.ruleSets()).length > 0 ? pairStringsCheck : tableCheck;
    return check(source, args, reporter)(subject, maxTraces);
  };
}

function tableCheck({ name, text }: Source, args: Arguments, reporter: Reporter): Check {
  const direction = directionOf(args);
  const { cases, doubtfulLine } = reporter.summedUp((warn) =>
    readCases(text, name, direction, warn, columnNamesOf(args)),
  );
  return async (subject) => {
    const machine = await subject.whole();
    const report = supervised(args, reporter, () => runCases(machine, cases, { direction }));
    return outcomeOf(report, name, machine.policy, doubtfulLine);
  };
}

export function lexcCheck(source: Source, args: Arguments, reporter: Reporter): Check | undefined {
  const suite = reporter.summedUp((warn) => suiteOf(source, args, warn));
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
      reporter.summedUp((warn) => runParadigms(paradigms.groups, performers, maxTraces, warn)),
    );
    const policy = performers.at(0)?.machine.policy ?? {};
    return { ...outcomeOf(report, file, policy), report: { file, ...report } };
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

function outcomeOf(
  report: TestReport,
  file: string,
  policy: TextPolicy,
  doubtfulLine?: number,
): Outcome {
  const failures = report.failures.map((failure) => {
    const { input, line, expected, actual, explanation } = failure;
    const [result, ...trace] = formatExplanation(explanation).split("\n");
    const hints = lookalikeHints(expected, actual, policy);
    const noOutput = actual.length === 0 ? "no output" : undefined;
    return {
      input,
      line,
      direction: explanation.direction,
      kind: hints.length > 0 ? "lookalike" : noOutput,
      complaint: `expected ${wishOf(failure)}, but ${result}`,
      details: [...trace, ...hints, ...(line === doubtfulLine ? [HEADINGS_HINT] : [])],
    } as const;
  });
  const unexercised = report.unexercised.map((rule) => `  ${formatPlace(rule)}  ${rule.text}`);
  const notes = unexercised.length > 0 ? ["no case exercises:", ...unexercised, ""] : [];
  return { file, report, failures, notes };
}

function pairOutcomeOf(tests: readonly PairTest[], file: string): Outcome {
  const failed = tests.filter(
    ({ shouldPass, alignment }) => shouldPass === alignment.objections.length > 0,
  );
  const failures = failed.map(({ line, text, shouldPass, alignment }) => ({
    input: text,
    line,
    complaint: `${text} should be ${shouldPass ? "accepted, but is rejected" : "rejected, but is accepted"}`,
    details: alignmentLines(alignment),
  }));
  const report = { passed: tests.length - failed.length, failed: failed.length, failures: failed };
  return { file, report, failures, notes: [] };
}
