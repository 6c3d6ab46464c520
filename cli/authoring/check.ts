/** `rulec check`: every error and warning of a project, and no machine. */
import { statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { checkProject, type ProjectOptions } from "../../src/authoring/check.js";
import { problemOf } from "../../src/authoring/problems.js";
import { SETTINGS_FILE } from "../../src/authoring/settings.js";
import { counted } from "../../src/base/counted.js";
import { positionOf } from "../../src/base/diagnostics.js";
import { type Diagnostic, RulecError } from "../../src/base/errors.js";
import { type Arguments, UsageError } from "../arguments.js";
import { printRegardless } from "../io.js";
import { isPmatch, matcherMaker } from "../matcher.js";
import { compilerFor } from "../notations.js";
import type { Reporter } from "../reporter.js";
import {
  compilingOptions,
  type Content,
  contentOf,
  isFileName,
  looksLikeFileName,
  type Operand,
  supervised,
} from "../source.js";
import { Disk } from "./disk.js";
import { keyOf, type Project, projectOf, projectsOfFolder } from "./projects.js";

export async function checkCommand(args: Arguments, reporter: Reporter): Promise<number> {
  const counts = { error: 0, warning: 0 };
  // Two scripts may read one file.
  const seen = new Set<string>();
  const report = (diagnostic: Diagnostic): void => {
    const line = JSON.stringify(recordOf(diagnostic));
    if (seen.has(line)) return;
    seen.add(line);
    const severity = diagnostic instanceof RulecError ? "error" : "warning";
    counts[severity]++;
    if (args.json) printRegardless(`${line}\n`);
    else reporter.print(diagnostic, severity);
  };
  const reportError = (error: unknown): void => {
    if (!(error instanceof RulecError)) throw error;
    report(error);
  };
  try {
    for (const job of jobsOf(args))
      await checked(job, reporter).then((found) => found.forEach(report), reportError);
  } catch (error) {
    reportError(error);
  }
  if (!args.json)
    reporter.say(`${counted(counts.error, "error")}, ${counted(counts.warning, "warning")}`);
  return Number(counts.error > 0 || (!!args.strict && counts.warning > 0));
}

interface Job {
  readonly args: Arguments;
  readonly operands: readonly Operand[];
  readonly workingFolder?: string;
}

/** Files after `-f` are taken as they are given. A bare path stands for its project. */
function jobsOf(args: Arguments): Job[] {
  const { texts, operands } = args;
  if (args.file !== undefined && texts.length > 0)
    throw new UsageError(
      "check takes no words",
      "give each file of the grammar its own -f, and run a file of cases with rulec test",
    );
  const isFolder = (path: string): boolean =>
    !!statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const isPath = (text: string): boolean =>
    text.length < 256 && (isFileName(text) || isFolder(text));
  if (
    args.file !== undefined ||
    (texts.length === 1 && !isPath(texts[0]) && !looksLikeFileName(texts[0]))
  )
    return [{ args, operands }];

  const disk = new Disk();
  const projects = (texts.length > 0 ? texts : ["."]).flatMap((path): Project[] => {
    if (!isFolder(path)) return [projectOf(resolve(path), disk)];
    const found = projectsOfFolder(resolve(path), disk);
    if (found.length > 0) return found;
    throw new UsageError(
      `there is no grammar in ${resolve(path)}; name its files with -f, or in ${SETTINGS_FILE}`,
    );
  });
  return Array.from(
    new Map(projects.map((one) => [keyOf(one), one])).values(),
    ({ files, folder, ...settings }) => ({
      args: { ...settings, ...args },
      operands: files.map((path) => ({ text: relative(".", path), isFile: true })),
      workingFolder: relative(".", folder).replace(/.$/, "$&/"),
    }),
  );
}

async function checked(
  { args, operands, workingFolder }: Job,
  reporter: Reporter,
): Promise<Diagnostic[]> {
  const unread: RulecError[] = [];
  const contents = operands.flatMap((operand): Content[] => {
    try {
      return [contentOf(operand, args)];
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      unread.push(error);
      return [];
    }
  });
  // Without one of its files, a project would be blamed for what that defines.
  if (unread.length > 0) return unread;
  const warnings: Diagnostic[] = [];
  const options = { ...compilingOptions(args, reporter), workingFolder, givesAllWarnings: true };
  const lenient = { ...args, strict: false };
  if (contents.length === 1 && isPmatch(contents[0])) {
    const make = await matcherMaker(contents[0], {
      ...options,
      onWarning: (one) => warnings.push(one),
    });
    supervised(lenient, reporter, make);
    return warnings;
  }
  const syntaxes = contents.flatMap((content) => ("text" in content ? content.syntax : []));
  const compilers = new Map(
    await Promise.all(syntaxes.map(async (one) => [one, await compilerFor(one)] as const)),
  );
  const all: ProjectOptions = {
    ...options,
    laziness: true,
    passFlags: args.passFlags,
    compileOther: ({ text, syntax }, given) => compilers.get(syntax)?.(text, given),
  };
  return supervised(lenient, reporter, () => checkProject(contents, all).diagnostics);
}

/** Lines and columns count from 1, as in the messages. */
function recordOf(diagnostic: Diagnostic): object {
  const { severity, message, hint, place } = problemOf(diagnostic);
  const { span } = diagnostic;
  const end = span && positionOf({ ...span, start: span.end });
  const position = span && { ...positionOf(span), endLine: end?.line, endColumn: end?.column };
  return { severity, file: place?.file, ...position, message, hint };
}
