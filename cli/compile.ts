/** `rulec SOURCE`: writes the machine. */
import { formatOfPath } from "../src/formats/index.js";
import { writeMachine, writeModule } from "../src/index.js";
import { sizeOf } from "../src/xfst/commands/printing.js";
import { type Arguments, UsageError } from "./arguments.js";
import { isTerminal, STDERR, STDOUT, writeFile } from "./io.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, contentOf, loadSource, supervised, takeSource } from "./source.js";

const BINARY_FORMATS = ["foma", "hfst", "hfstol", "rulec"];
const MODULE_EXTENSION = /\.(m?)js$/i;

function formatFor(path: string): NonNullable<Arguments["to"]> {
  if (MODULE_EXTENSION.test(path)) return "js";
  return /\.svg$/i.test(path) ? "svg" : (formatOfPath(path) ?? "att");
}

export async function compileCommand(args: Arguments, reporter: Reporter): Promise<void> {
  const { output = "-" } = args;
  const format = args.to ?? formatFor(output);
  if (args.texts.length > (args.file === undefined ? 1 : 0))
    throw new UsageError("compile takes no words; use rulec apply");
  if (output === "-" && BINARY_FORMATS.includes(format) && isTerminal(STDOUT)) {
    throw new UsageError(`the ${format} format is binary; name a file with -o`);
  }
  if (format === "fsa") return writeFile(output, Buffer.from(await translateToFsa(args, reporter)));
  const machine = await loadSource(args, reporter);
  const watched = <T>(action: () => T): T => supervised(args, reporter, action);
  if (format === "svg") {
    const { drawSvg } = await import("../src/draw.js");
    writeFile(output, Buffer.from(await watched(() => drawSvg(machine))));
  } else if (format === "js") {
    const { code, types } = watched(() => writeModule(machine));
    writeFile(output, Buffer.from(code));
    if (MODULE_EXTENSION.test(output))
      writeFile(output.replace(MODULE_EXTENSION, ".d.$1ts"), Buffer.from(types));
  } else {
    writeFile(
      output,
      watched(() => writeMachine(machine, format, { onWarning: reporter.warn })),
    );
  }
  if (isTerminal(STDERR)) reporter.say(sizeOf(machine.fst));
}

async function translateToFsa(args: Arguments, reporter: Reporter): Promise<string> {
  const content = contentOf(takeSource(args), args);
  if (!("text" in content) || content.syntax !== "xfst")
    throw new UsageError("--to fsa translates xfst source, and this is not that");
  const { toFsa } = await import("../src/fsa/index.js");
  const options = { ...compilingOptions(args, reporter), fileName: content.fileName };
  return supervised(args, reporter, () => toFsa(content.text, options));
}
