/** `rulec SOURCE`: writes the machine. */
import { formatOfPath, readFsts, writeFsts } from "../src/formats/index.js";
import type { Stored } from "../src/formats/options.js";
import { gzip, isGzipped } from "../src/formats/shared/gzip.js";
import { writeModule } from "../src/index.js";
import { sizeOf } from "../src/notations/shared/size.js";
import { type Arguments, UsageError } from "./arguments.js";
import { isTerminal, STDERR, STDOUT, writeFile } from "./io.js";
import type { Reporter } from "./reporter.js";
import {
  compilingOptions,
  type Content,
  contentOf,
  machineOf,
  supervised,
  takeSource,
} from "./source.js";

const BINARY_FORMATS = ["foma", "hfst", "hfstol", "rulec"];
const MODULE_EXTENSION = /\.(m?)js$/i;

const GZIP_EXTENSION = /\.gz$/i;

function formatFor(path: string): NonNullable<Arguments["to"]> {
  if (MODULE_EXTENSION.test(path)) return "js";
  return /\.svg$/i.test(path) ? "svg" : (formatOfPath(path.replace(GZIP_EXTENSION, "")) ?? "att");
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
  const content = contentOf(takeSource(args), args);
  const watched = <T>(action: () => T): T => supervised(args, reporter, action);
  let machines: readonly Stored[];
  if (format === "svg") {
    const machine = await machineOf(content, args, reporter);
    const { drawSvg } = await import("../src/machine/draw.js");
    writeFile(output, Buffer.from(await watched(() => drawSvg(machine))));
    machines = [machine];
  } else if (format === "js") {
    const machine = await machineOf(content, args, reporter);
    const { code, types } = watched(() => writeModule(machine));
    writeFile(output, Buffer.from(code));
    if (MODULE_EXTENSION.test(output))
      writeFile(output.replace(MODULE_EXTENSION, ".d.$1ts"), Buffer.from(types));
    machines = [machine];
  } else {
    machines = await machinesOf(content, args, reporter);
    const options = {
      dialect: machines.at(-1)?.policy?.dialect,
      attEpsilon: args.attEpsilon,
      onWarning: reporter.warn,
    };
    const bytes = watched(() => writeFsts(machines, format, options));
    writeFile(output, GZIP_EXTENSION.test(output) && !isGzipped(bytes) ? gzip(bytes) : bytes);
  }
  if (isTerminal(STDERR)) for (const { fst } of machines) reporter.say(sizeOf(fst));
}

/** Converting a file keeps all its machines, with their names. */
async function machinesOf(
  content: Content,
  args: Arguments,
  reporter: Reporter,
): Promise<Stored[]> {
  if ("text" in content || args.machines) {
    const { fst, policy } = await machineOf(content, args, reporter);
    return [{ fst, policy }];
  }
  const options = { ...compilingOptions(args, reporter), format: content.format };
  return supervised(args, reporter, () => readFsts(content.bytes, content.fileName, options)).map(
    ({ policy, ...rest }) => ({
      ...rest,
      policy: {
        ...policy,
        dialect: args.dialect ?? policy?.dialect,
        normalize: args.normalize ?? policy?.normalize,
      },
    }),
  );
}

async function translateToFsa(args: Arguments, reporter: Reporter): Promise<string> {
  const content = contentOf(takeSource(args), args);
  if (!("text" in content) || content.syntax !== "xfst")
    throw new UsageError("--to fsa translates xfst source, and this is not that");
  const { toFsa } = await import("../src/notations/fsa/index.js");
  const options = { ...compilingOptions(args, reporter), fileName: content.fileName };
  return supervised(args, reporter, () => toFsa(content.text, options));
}
