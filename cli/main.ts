import { RulecError, withBudget } from "../src/index.js";
import { apply } from "./apply.js";
import { type Arguments, parseArguments, UsageError } from "./arguments.js";
import { writeResult } from "./compile.js";
import { ClosedPipe, STDOUT, write } from "./io.js";
import { Reporter } from "./reporter.js";
import { loadSource } from "./source.js";

function run(args: Arguments, reporter: Reporter): void {
  const machine = withBudget({ maxStates: args.maxStates }, () => loadSource(args, reporter));
  if (args.command === "apply") return apply(machine, args, reporter);
  if (args.texts.length > 0) throw new UsageError("compile takes no words; use rulec apply");
  writeResult(machine, args, reporter);
}

function main(argv: readonly string[]): number {
  const reporter = new Reporter();
  try {
    const args = parseArguments(argv);
    if (typeof args === "string") write(STDOUT, `${args}\n`);
    else run(args, reporter);
    return 0;
  } catch (error) {
    if (error instanceof ClosedPipe) return 0;
    if (error instanceof UsageError) {
      reporter.fail({ message: error.message, hint: "see rulec --help" });
      return 2;
    }
    reporter.fail(
      error instanceof RulecError ? error : { message: `internal fault: ${String(error)}` },
    );
    return 1;
  }
}

process.exitCode = main(process.argv.slice(2));
