/** `rulec test`: checks files of cases, once or at every save. */
import { statSync } from "node:fs";
import { CompileCache, RulecError } from "../src/index.js";
import { isTwolcName } from "../src/notations/detect.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import { withLineFeeds } from "../src/text/encodings.js";
import { type Arguments, UsageError } from "./arguments.js";
import { joinedMachine, machinesOf } from "./cascade.js";
import { readFile, STDOUT, write } from "./io.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, contentOf, type Operand, supervised, takeSources } from "./source.js";
import { readCaseFile } from "./tables.js";
import { checkerOf, checkPairs, type Outcome } from "./test-files.js";

/** Polling survives editors that save by renaming, and works on every file system. */
const POLL_MS = 50;

export function testCommand(args: Arguments, reporter: Reporter): Promise<number> {
  const sources = takeSources(args);
  const cache = args.watch ? new CompileCache() : undefined;
  const paths = [...args.texts, ...sources.filter(({ isFile }) => isFile).map(({ text }) => text)];
  /** Each file's stamp from just before it was read, so that a save during a run is not missed. */
  const stamps = new Map<string, string>();
  const options = compilingOptions(args, reporter);
  const readAndNote = (path: string): Uint8Array | string | undefined => {
    if (args.watch && !stamps.has(path)) stamps.set(path, stampOf(path));
    return options.readFile?.(path);
  };

  const runOnce = (): Promise<number> => {
    for (const path of args.watch ? [...paths, ...stamps.keys()] : [])
      stamps.set(path, stampOf(path));
    return runTests(sources, args, reporter, { ...options, cache, readFile: readAndNote });
  };
  return args.watch ? watch(runOnce, stamps, reporter) : runOnce();
}

async function runTests(
  sources: readonly Operand[],
  args: Arguments,
  reporter: Reporter,
  options: HostOptions,
): Promise<number> {
  const contents = sources.map((operand) => contentOf(operand, args));
  const given = args.texts.map((name) => readCaseFile(name, args.encoding));
  const ownTests = contents.map((content) =>
    given.length === 0 && "text" in content && content.syntax === "twolc"
      ? { name: content.fileName ?? "<rules>", text: withLineFeeds(content.text) }
      : undefined,
  );
  if (given.length === 0 && !ownTests.some(Boolean))
    throw new UsageError("test takes SOURCE and a file of cases");
  const checkers = await Promise.all(
    given.filter(({ name }) => !isTwolcName(name)).map((file) => checkerOf(file, args)),
  );
  // Pair tests need only the rules.
  const needed = given.length > 0 ? contents : contents.filter((_, at) => ownTests[at]);
  const machines = await machinesOf(needed, args, reporter, options);
  const { cache } = options;
  if (cache?.rebuilt.length) reporter.say(`recompiled: ${summary(cache.rebuilt)}`);
  const whole = checkers.length > 0 ? joinedMachine(machines, args, reporter) : machines[0];
  const ruleSets = machines.flatMap(({ core }) => (core.kind === "two-level" ? core.rules : []));
  const pairFiles =
    given.length > 0
      ? given.filter(({ name }) => isTwolcName(name))
      : ownTests.filter((file) => file !== undefined);
  if (pairFiles.length > 0 && ruleSets.length === 0)
    throw new UsageError("pair tests need two-level rules as SOURCE");
  const outcomes = supervised(args, reporter, () => [
    ...pairFiles.map((file, at) => checkPairs(file, ruleSets[at] ?? ruleSets[0], reporter)),
    ...checkers.map((check) => check(whole)),
  ]);
  return print(outcomes, args);
}

/** Ends only by a signal, or when its output is closed. */
async function watch(
  runOnce: () => Promise<number>,
  stamps: ReadonlyMap<string, string>,
  reporter: Reporter,
): Promise<never> {
  for (;;) {
    try {
      reporter.restart();
      await runOnce();
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      reporter.fail(error);
    }
    reporter.say("watching for changes");
    while ([...stamps].every(([path, stamp]) => stampOf(path) === stamp))
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return "missing";
  }
}

function summary(names: readonly string[]): string {
  return names.length > 8
    ? `${names.slice(0, 8).join(", ")} and ${names.length - 8} more`
    : names.join(", ");
}

function print(outcomes: readonly Outcome[], { json }: Arguments): number {
  const [passed, failed] = (["passed", "failed"] as const).map((verdict) =>
    outcomes.reduce((sum, { report }) => sum + report[verdict], 0),
  );
  if (passed + failed === 0)
    throw new RulecError("file", "there are no pair tests", {
      hint: "write one in a comment, such as: !@ f o x >:e s",
    });
  const lines = json
    ? outcomes.map(({ report }) => JSON.stringify(report))
    : [...outcomes.flatMap((outcome) => outcome.lines), `${passed} passed, ${failed} failed`];
  write(STDOUT, `${lines.join("\n")}\n`);
  return failed > 0 ? 1 : 0;
}
