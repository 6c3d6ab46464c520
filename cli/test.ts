/** `rulec test`: checks files of cases, once or at every save. */
import type { Source } from "../src/base/errors.js";
import { RulecError } from "../src/index.js";
import { isTwolcName } from "../src/notations/detect.js";
import { withLineFeeds } from "../src/text/encodings.js";
import { type Arguments, UsageError } from "./arguments.js";
import { paintFor } from "./colour.js";
import { printRegardless, STDERR, STDOUT } from "./io.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, type Content, contentOf, type Operand, takeSources } from "./source.js";
import { readCaseFile } from "./tables.js";
import { type Check, checkOf, commentsCheck, lexcCheck } from "./test-files.js";
import { History } from "./test-history.js";
import { isLexcName, isYamlName } from "./test-paradigms.js";
import { type Outcome, reportLines, totalsOf } from "./test-report.js";
import { type Subject, subjectOf } from "./test-subject.js";
import { Watcher } from "./watch.js";
import { printableJson } from "./wording.js";

const MAX_TRACES = 20;

interface Run {
  /** Nothing, if no file could be read. */
  readonly outcomes?: readonly Outcome[];
  readonly unread: number;
}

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

  const runOnce = (): Promise<Run> => {
    const contents = sources.map((operand) => contentOf(operand, args));
    const subjectFor = (needed: readonly Content[]): Subject =>
      subjectOf(needed, args, reporter, options, (path) => watcher?.note(path));
    return args.texts.length > 0
      ? runGivenTests(subjectFor(contents), args, reporter)
      : runOwnTests(contents, subjectFor, args, reporter);
  };
  if (!watcher) return print(await runOnce(), args).status;
  const history = new History();
  return watcher.repeat(async () => {
    const run = await runOnce();
    const { status, isOutputClosed } = print(run, args);
    for (const line of history.changesIn(run.outcomes ?? [], paintFor(STDERR))) reporter.say(line);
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
async function runGivenTests(subject: Subject, args: Arguments, reporter: Reporter): Promise<Run> {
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
  if (unread === args.texts.length) return { unread };
  return { outcomes: await outcomesOf(checks, subject, args), unread };
}

/** With no file of cases, the tests are those in the comments of SOURCE. */
async function runOwnTests(
  contents: readonly Content[],
  subjectFor: (needed: readonly Content[]) => Subject,
  args: Arguments,
  reporter: Reporter,
): Promise<Run> {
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
  return { outcomes: await outcomesOf(checks, subject, args), unread: 0 };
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

function print({ outcomes, unread }: Run, { json }: Arguments): Verdict {
  // Each file has said why it cannot be read.
  if (outcomes === undefined) return { status: 1, isOutputClosed: false };
  const { passed, failed } = totalsOf(outcomes);
  if (passed + failed === 0)
    throw new RulecError("file", "there are no pair tests or paradigms to run", {
      hint: "write one in a comment: !@ f o x >:e s in twolc, or !!€ foxes: fox+Pl under !!€gt-norm: in lexc",
    });
  const lines = json
    ? outcomes.map(({ report }) => printableJson(report))
    : reportLines(outcomes, unread, paintFor(STDOUT));
  const status = failed + unread > 0 ? 1 : 0;
  return { status, isOutputClosed: !printRegardless(`${lines.join("\n")}\n`) };
}
