/** Runs one file of tests, of any kind that `rulec test` reads, with the page's machine as SOURCE. */
import { type Diagnostic, RulecError, type Source } from "../../src/base/errors.js";
import type { RuleSet } from "../../src/fst/two-level/rule-set.js";
import { type Direction, runCases, type TestReport, type Transducer } from "../../src/index.js";
import { Warnings } from "../../src/notations/shared/warnings.js";
import { parseCases } from "../../src/tools/cases/cases.js";
import { readLexcParadigms } from "../../src/tools/cases/lexc-paradigms.js";
import { type PairTest, runPairStrings, runPairTests } from "../../src/tools/cases/pair-tests.js";
import { directionFor, type Paradigms, runParadigms } from "../../src/tools/cases/paradigms.js";
import { readYamlParadigms } from "../../src/tools/cases/yaml-paradigms.js";
import { stepsOf } from "../../src/tools/explain/steps.js";
import { compileTwolc } from "../../src/twolc.js";
import { fileAt, kindOf, type ProjectFile } from "../files.js";
import type { FailedCase, Problem, TestedFile, TestRun } from "../protocol.js";
import { useOf } from "../test-files.js";
import { placedProblem } from "./problems.js";

type OnWarning = (warning: Diagnostic) => void;

/** Each failure of a table is traced, which is slow, so a table is left after so many. */
const MAX_FAILURES = 100;

export function tested(file: ProjectFile, machine: Transducer): TestedFile {
  const problems: Problem[] = [];
  const warnings = new Warnings((warning) => problems.push(problemIn(file, warning)));
  try {
    const runs = warnings.summedUp(() => runsOf(file, machine, (one) => warnings.give(one)));
    return { name: file.name, runs, problems };
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    return { name: file.name, runs: [], problems: [problemIn(file, error), ...problems] };
  }
}

function runsOf(file: ProjectFile, machine: Transducer, warn: OnWarning): TestRun[] {
  const source = { name: file.name, text: String(file.content) };
  const kind = kindOf(file, "xfst");
  if (kind === "paradigms") return [paradigmRun(readYamlParadigms(source, warn), machine, warn)];
  if (kind === "lexc")
    return Array.from(readLexcParadigms(source, warn), ([suite, paradigms]) => ({
      suite,
      ...paradigmRun(paradigms, machine, warn),
    }));
  if (kind === "twolc") return [pairRun(runPairTests(source, rulesIn(file, machine), warn))];
  const use = useOf(file);
  if (use === "pairs" || use === "negative")
    return [pairRun(runPairStrings(source, onlyRulesOf(machine), use === "pairs"))];
  return [tableRun(source, machine, use === "up" ? "up" : "down", warn)];
}

function tableRun(
  { name, text }: Source,
  machine: Transducer,
  direction: Direction,
  onWarning: OnWarning,
): TestRun {
  const cases = parseCases(text, name, { direction, onWarning });
  const failures: FailedCase[] = [];
  let run = 0;
  while (run < cases.length && failures.length < MAX_FAILURES) {
    // Each call has a cost of its own, so the batches double while all is well.
    const batch = cases.slice(run, run + Math.max(MAX_FAILURES, failures.length > 0 ? 0 : run));
    failures.push(...failedCases(runCases(machine, batch, { direction })));
    run += batch.length;
  }
  return { passed: run - failures.length, failures, skipped: cases.length - run };
}

function paradigmRun({ groups, tasks }: Paradigms, machine: Transducer, warn: OnWarning): TestRun {
  const performers = tasks.map((task) => ({
    task,
    machine,
    direction: directionFor(task, machine, "generate", groups),
  }));
  const report = runParadigms(groups, performers, 0, warn);
  return { passed: report.passed, failures: failedCases(report) };
}

function failedCases({ failures }: TestReport): FailedCase[] {
  return failures.map(({ line = 1, input, expected, actual, explanation, ...wishes }) => ({
    line,
    word: input,
    direction: explanation.direction,
    expected,
    forbidden: wishes.forbidden?.filter((output) => wishes.unwanted?.includes(output)) ?? [],
    actual,
  }));
}

function pairRun(tests: readonly PairTest[]): TestRun {
  const failures = tests.filter((one) => one.shouldPass === one.alignment.objections.length > 0);
  return { passed: tests.length - failures.length, failures };
}

/** They are compiled again only if they are no step of the cascade. */
function rulesIn(file: ProjectFile, machine: Transducer): RuleSet {
  const own = stepsOf(machine, "down").find(
    ({ twoLevel, place }) => twoLevel && fileAt([file], place.file),
  );
  const options = { fileName: file.name };
  return own?.twoLevel?.rules ?? onlyRulesOf(compileTwolc(String(file.content), options));
}

function onlyRulesOf(machine: Transducer): RuleSet {
  const ruleSets = stepsOf(machine, "down").flatMap(({ twoLevel }) => twoLevel?.rules ?? []);
  if (ruleSets.length === 1) return ruleSets[0];
  throw new RulecError("invalid", "pair strings need one file of two-level rules in the machine", {
    hint: "if this file holds words, say so in the menu under its tab",
  });
}

/** One with no place of its own is put at the top of the file. */
function problemIn(file: ProjectFile, diagnostic: Diagnostic): Problem {
  const problem = placedProblem(diagnostic, [file]);
  const range = { file: file.name, from: 0, to: 0 };
  return problem.range ? problem : { ...problem, range, place: file.name };
}
