/** `rulec test`: checks a table of cases, once or at every save. */
import { watchFile } from "node:fs";
import { decodeText } from "../src/formats/text.js";
import {
  compile,
  CompileCache,
  formatExplanation,
  parseCases,
  RulecError,
  runCases,
  type TestReport,
} from "../src/index.js";
import { formatPlace } from "../src/tools/format-explanation.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { readFile, STDOUT, write } from "./io.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, loadFile, supervised } from "./source.js";

/** Polling survives editors that save by renaming, and works on every file system. */
const POLL_MS = 150;

export function testCommand(args: Arguments, reporter: Reporter): number | Promise<number> {
  const { file, texts } = args;
  if (texts.length !== (file === undefined ? 2 : 1))
    throw new UsageError("test takes SOURCE and a file of cases");
  const casesFile = texts[texts.length - 1];
  const cache = args.watch ? new CompileCache() : undefined;
  const filesRead = new Set<string>();

  const runOnce = (): number => {
    const options = compilingOptions(args, reporter);
    const readAndNote = (path: string): Uint8Array | string | undefined =>
      filesRead.add(path) && options.readFile?.(path);
    const withCache = { ...options, cache, readFile: readAndNote };
    for (const path of [file ?? casesFile, casesFile]) filesRead.add(path);
    const cases = parseCases(decodeText(readFile(casesFile), casesFile, args.encoding), casesFile);
    const machine = supervised(args, reporter, () =>
      file === undefined ? compile(texts[0], withCache) : loadFile(file, withCache),
    );
    if (cache) reporter.say(`recompiled: ${summary(cache.rebuilt)}`);
    const report = runCases(machine, cases, { direction: directionOf(args) });
    write(STDOUT, `${args.json ? JSON.stringify(report) : describe(report, casesFile)}\n`);
    return report.failed > 0 ? 1 : 0;
  };
  return args.watch ? watch(runOnce, filesRead, reporter) : runOnce();
}

/** Ends only by a signal, or when its output is closed. */
function watch(runOnce: () => void, filesRead: Set<string>, reporter: Reporter): Promise<number> {
  return new Promise((_, reject) => {
    const rerun = (): void => {
      try {
        reporter.restart();
        runOnce();
      } catch (error) {
        if (error instanceof RulecError) reporter.fail(error);
        else reject(error as Error);
      }
      for (const path of filesRead) {
        if (!watched.has(path)) watchFile(path, { interval: POLL_MS }, rerun);
        watched.add(path);
      }
      reporter.say("watching for changes");
    };
    const watched = new Set<string>();
    rerun();
  });
}

function summary(names: readonly string[]): string {
  return names.length > 8
    ? `${names.slice(0, 8).join(", ")} and ${names.length - 8} more`
    : names.join(", ") || "nothing";
}

function describe(
  { passed, failed, failures, unexercised }: TestReport,
  casesFile: string,
): string {
  const lines = failures.flatMap(({ line, expected, explanation }) => [
    `${casesFile}:${line}: expected ${expected.map((output) => output || '""').join(", ") || "no output"}, but ${formatExplanation(explanation)}`,
    "",
  ]);
  if (unexercised.length > 0)
    lines.push(
      "no case exercises:",
      ...unexercised.map((rule) => `  ${formatPlace(rule)}  ${rule.text}`),
      "",
    );
  return [...lines, `${passed} passed, ${failed} failed`].join("\n");
}
