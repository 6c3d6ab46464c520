/** `rulec test`: checks files of cases, once or at every save. */
import { printable } from "../src/base/diagnostics.js";
import type { Source } from "../src/base/errors.js";
import { RulecError } from "../src/index.js";
import { isTwolcName } from "../src/notations/detect.js";
import { withLineFeeds } from "../src/text/encodings.js";
import { type Arguments, UsageError } from "./arguments.js";
import { printRegardless } from "./io.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, type Content, contentOf, type Operand, takeSources } from "./source.js";
import { readCaseFile } from "./tables.js";
import { type Check, checkOf, commentsCheck, lexcCheck, type Outcome } from "./test-files.js";
import { isLexcName, isYamlName } from "./test-paradigms.js";
import { type Subject, subjectOf } from "./test-subject.js";
import { Watcher } from "./watch.js";

const MAX_TRACES = 20;

interface Verdict {
  readonly status: number;
  readonly isOutputClosed: boolean;
}

export async function testCommand(args: Arguments, reporter: Reporter): Promise<number> {
  const sources = sourcesOf(args);
  const paths = [...args.texts, ...sources.filter(({ isFile }) => isFile).map(({ text }) => text)];
  const watcher = args.watch ? new Watcher(paths) : undefined;
  const given = compilingOptions(args, reporter);
  const options = watcher?.following(given) ?? given;

  const runOnce = (): Promise<Verdict> => {
    const contents = sources.map((operand) => contentOf(operand, args));
    const subjectFor = (needed: readonly Content[]): Subject =>
      subjectOf(needed, args, reporter, options, (path) => watcher?.note(path));
    return args.texts.length > 0
      ? runGivenTests(subjectFor(contents), args, reporter)
      : runOwnTests(contents, subjectFor, args, reporter);
  };
  if (!watcher) return (await runOnce()).status;
  return watcher.repeat(async () => {
    const { status, isOutputClosed } = await runOnce();
    return isOutputClosed ? status : undefined;
  }, reporter);
}

/** Paradigms need no SOURCE if a flag or their `Config` names the machines. */
function sourcesOf(args: Arguments): Operand[] {
  const { file, texts } = args;
  const hasFlag = (args.gen ?? args.morph) !== undefined;
  const isParadigms = (name: string): boolean => isYamlName(name) || (hasFlag && isLexcName(name));
  if (hasFlag && !texts.some(isParadigms) && (file === undefined || texts.length > 0))
    throw new UsageError("--gen and --morph are for paradigms, in .yaml or .lexc files");
  return file === undefined && texts.length > 0 && texts.every(isParadigms)
    ? []
    : takeSources(args);
}

/** A file that cannot be read fails the run, but does not keep the others from theirs. */
async function runGivenTests(
  subject: Subject,
  args: Arguments,
  reporter: Reporter,
): Promise<Verdict> {
  const ruleFiles = args.texts.filter(isTwolcName);
  const checks: Check[] = [];
  let unread = 0;
  for (const name of args.texts) {
    try {
      const source = readCaseFile(name, args.encoding);
      const check = await checkOf(source, ruleFiles.indexOf(name), args, reporter);
      if (check) checks.push(check);
      else reporter.warn({ message: `${name} has no tests to run` });
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      reporter.fail(error);
      unread++;
    }
  }
  if (unread === args.texts.length) return { status: 1, isOutputClosed: false };
  return print(await outcomesOf(checks, subject, args), unread, args);
}

/** With no file of cases, the tests are those in the comments of SOURCE. */
async function runOwnTests(
  contents: readonly Content[],
  subjectFor: (needed: readonly Content[]) => Subject,
  args: Arguments,
  reporter: Reporter,
): Promise<Verdict> {
  const texts = contents.filter((content) => "text" in content);
  const sourceOf = ({ fileName, text }: (typeof texts)[number]): Source => ({
    name: fileName ?? "<rules>",
    text: withLineFeeds(text),
  });
  const rules = texts.filter(({ syntax }) => syntax === "twolc");
  const pairChecks = rules.map((one, nth) => commentsCheck(sourceOf(one), nth, args, reporter));
  const lexcChecks = texts
    .filter(({ fileName = "" }) => isLexcName(fileName))
    .flatMap((one) => lexcCheck(sourceOf(one), args, reporter) ?? []);
  const checks = [...pairChecks, ...lexcChecks];
  if (checks.length === 0) throw new UsageError("test takes SOURCE and a file of cases");
  // Pair tests need only the rules.
  const subject = subjectFor(lexcChecks.length > 0 ? contents : rules);
  return print(await outcomesOf(checks, subject, args), 0, args);
}

async function outcomesOf(
  checks: readonly Check[],
  subject: Subject,
  { json }: Arguments,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  let tracesLeft = json ? Infinity : MAX_TRACES;
  for (const check of checks) {
    const outcome = await check(subject, tracesLeft);
    outcomes.push(outcome);
    tracesLeft -= outcome.report.failed;
  }
  return outcomes;
}

function print(outcomes: readonly Outcome[], unread: number, { json }: Arguments): Verdict {
  const [passed, failed] = (["passed", "failed"] as const).map((verdict) =>
    outcomes.reduce((sum, { report }) => sum + report[verdict], 0),
  );
  if (passed + failed === 0)
    throw new RulecError("file", "there are no pair tests or paradigms to run", {
      hint: "write one in a comment: !@ f o x >:e s in twolc, or !!€ foxes: fox+Pl under !!€gt-norm: in lexc",
    });
  const skipped = unread > 0 ? `, ${unread} file${unread === 1 ? "" : "s"} not read` : "";
  const total = `${passed} passed, ${failed} failed${skipped}`;
  const lines = json
    ? outcomes.map(({ report }) => printableJson(report))
    : [...outcomes.flatMap((outcome) => outcome.lines), total].map(printable);
  const status = failed + unread > 0 ? 1 : 0;
  return { status, isOutputClosed: !printRegardless(`${lines.join("\n")}\n`) };
}

/** JSON leaves DEL and the C1 controls bare, which a terminal may obey. */
function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /\p{Cc}/gu,
    (one) => `\\u00${one.charCodeAt(0).toString(16)}`,
  );
}
