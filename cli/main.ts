import { RulecError } from "../src/index.js";
import { applyCommand } from "./apply.js";
import { type Arguments, parseArguments, UsageError } from "./arguments.js";
import { compileCommand } from "./compile.js";
import { ClosedPipe, STDOUT, write } from "./io.js";
import { type CommandName, isCommandName } from "./options.js";
import { Reporter } from "./reporter.js";
import { runCommand } from "./run.js";
import { checkForSlips } from "./slips.js";

/** A command returns its exit code, or nothing if it has succeeded. */
type Command = (args: Arguments, reporter: Reporter) => unknown;

// What only one command needs is loaded only for it.
const COMMANDS: Record<CommandName, Command> = {
  compile: compileCommand,
  apply: applyCommand,
  run: runCommand,
  filter: async (args, reporter) => (await import("./filter.js")).filterCommand(args, reporter),
  tokenize: async (args, reporter) =>
    (await import("./tokenize/tokenize.js")).tokenizeCommand(args, reporter),
  explain: async (args, reporter) => (await import("./explain.js")).explainCommand(args, reporter),
  test: async (args, reporter) => (await import("./test.js")).testCommand(args, reporter),
  diff: async (args, reporter) => (await import("./diff.js")).diffCommand(args, reporter),
  completion: async (args) => (await import("./completion.js")).completionCommand(args),
  check: async (args, reporter) =>
    (await import("./authoring/check.js")).checkCommand(args, reporter),
  lsp: async (args) => (await import("./lsp/lsp.js")).lspCommand(args),
  repl: async (args, reporter) => (await import("./repl.js")).replCommand(args, reporter),
  playground: async (args, reporter) =>
    (await import("./playground.js")).playgroundCommand(args, reporter),
};

/** These read the arguments of the programs that they stand in for. */
type StandIn = (args: readonly string[], reporter: Reporter) => unknown;

const STAND_INS = new Map<string, () => Promise<StandIn>>([
  ["flookup", async () => (await import("./stand-ins/flookup.js")).flookup],
  ["hfst-lookup", async () => (await import("./stand-ins/hfst-lookup.js")).hfstLookup],
  ["hfst-pmatch", async () => (await import("./stand-ins/hfst-pmatch.js")).hfstPmatch],
  ["hfst-tokenize", async () => (await import("./stand-ins/hfst-tokenize.js")).hfstTokenize],
]);

export async function main(argv: readonly string[]): Promise<number> {
  const reporter = new Reporter();
  try {
    const [name, ...rest] = argv;
    const standIn = await STAND_INS.get(name)?.();
    if (standIn) {
      await standIn(rest, reporter);
      return 0;
    }
    const args = parseArguments(argv);
    if (typeof args !== "string") return await exitCodeOf(args, reporter);
    write(STDOUT, `${args}\n`);
    return 0;
  } catch (error) {
    if (error instanceof ClosedPipe) return 0;
    if (error instanceof UsageError) {
      const help = `see rulec ${isCommandName(argv[0]) ? `${argv[0]} ` : ""}--help`;
      reporter.fail({ message: error.message, hint: error.hint ?? help });
      return 2;
    }
    reporter.fail(
      error instanceof RulecError ? error : { message: `internal fault: ${String(error)}` },
    );
    return 1;
  } finally {
    reporter.sumUp();
  }
}

async function exitCodeOf(args: Arguments, reporter: Reporter): Promise<number> {
  checkForSlips(args, reporter);
  try {
    const code: unknown = await COMMANDS[args.command](args, reporter);
    if (code !== undefined) return Number(code);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
  // Lookup warns as it goes, long after the grammar was compiled.
  if (args.strict) reporter.failIfWarned();
  return 0;
}
