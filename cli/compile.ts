/** `rulec SOURCE`: writes the machine. */
import { formatOfPath } from "../src/formats/index.js";
import { writeMachine } from "../src/index.js";
import { sizeOf } from "../src/xfst/commands/printing.js";
import { type Arguments, UsageError } from "./arguments.js";
import { isTerminal, STDERR, STDOUT, writeFile } from "./io.js";
import type { Reporter } from "./reporter.js";
import { loadSource, supervised } from "./source.js";

const BINARY_FORMATS = ["foma", "hfst", "hfstol", "rulec"];

export function compileCommand(args: Arguments, reporter: Reporter): void {
  const { output = "-" } = args;
  const format = args.to ?? formatOfPath(output) ?? "att";
  if (args.texts.length > (args.file === undefined ? 1 : 0))
    throw new UsageError("compile takes no words; use rulec apply");
  if (output === "-" && BINARY_FORMATS.includes(format) && isTerminal(STDOUT)) {
    throw new UsageError(`the ${format} format is binary; name a file with -o`);
  }
  const machine = loadSource(args, reporter);
  writeFile(
    output,
    supervised(args, reporter, () => writeMachine(machine, format, { onWarning: reporter.warn })),
  );
  if (isTerminal(STDERR)) reporter.say(sizeOf(machine.fst));
}
