/** `rulec test`: checks a table of cases, once or at every save. */
import { watchFile } from "node:fs";
import {
  CompileCache,
  formatExplanation,
  parseCases,
  RulecError,
  runCases,
  type TestReport,
} from "../src/index.js";
import { decodeText } from "../src/text/encodings.js";
import { formatPlace } from "../src/tools/explain/format-explanation.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { readFile, STDOUT, write } from "./io.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, supervised, takeSources } from "./source.js";

/** Polling survives editors that save by renaming, and works on every file system. */
const POLL_MS = 150;

export function testCommand(args: Arguments, reporter: Reporter): Promise<number> {
  if (args.operands.length !== 2) throw new UsageError("test takes SOURCE and a file of cases");
  const source = takeSources(args);
  const [casesFile] = args.texts;
  const cache = args.watch ? new CompileCache() : undefined;
  const filesRead = new Set([casesFile, ...[]]);
  const options = compilingOptions(args, reporter);
  const readAndNote = (path: string): Uint8Array | string | undefined => {
    filesRead.add(path);
    return options.readFile?.(path);
  };

  const runOnce = async (): Promise<number> => {
    const cases = parseCases(decodeText(readFile(casesFile), casesFile, args.encoding), casesFile);
    const machine = await loadSource(args, reporter, source, {
      ...options,
      cache,
      readFile: readAndNote,
    });
    if (cache?.rebuilt.length) reporter.say(`recompiled: ${summary(cache.rebuilt)}`);
    const report = supervised(args, reporter, () =>
      runCases(machine, cases, { direction: directionOf(args) }),
    );
    write(STDOUT, `${args.json ? JSON.stringify(report) : describe(report, casesFile)}\n`);
    return report.failed > 0 ? 1 : 0;
  };
  return args.watch ? watch(runOnce, filesRead, reporter) : runOnce();
}

/** Ends only by a signal, or when its output is closed. */
async function watch(
  runOnce: () => Promise<number>,
  filesRead: ReadonlySet<string>,
  reporter: Reporter,
): Promise<never> {
  const watched = new Set<string>();
  let onChange = (): void => undefined;
  for (;;) {
    const changed = new Promise<void>((resolve) => (onChange = resolve));
    try {
      reporter.restart();
      await runOnce();
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      reporter.fail(error);
    }
    for (const path of filesRead) {
      // The first call for a missing file reports no change.
      if (!watched.has(path))
        watchFile(
          path,
          { interval: POLL_MS },
          (now, before) => (now.mtimeMs || before.mtimeMs) && onChange(),
        );
      watched.add(path);
    }
    reporter.say("watching for changes");
    await changed;
  }
}

function summary(names: readonly string[]): string {
  return names.length > 8
    ? `${names.slice(0, 8).join(", ")} and ${names.length - 8} more`
    : names.join(", ");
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
