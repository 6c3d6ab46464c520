/** `rulec SOURCE`: writes the machine. */
import { extname } from "node:path";
import { printable } from "../src/base/diagnostics.js";
import { asArchive } from "../src/formats/hfst/rule-archive.js";
import { formatOfPath, readFsts, writeFsts } from "../src/formats/index.js";
import type { Loaded, Stored } from "../src/formats/options.js";
import { gzip, isGzipped } from "../src/formats/shared/gzip.js";
import { build, type Machine } from "../src/fst/unbuilt/machine.js";
import { writeModule } from "../src/index.js";
import { Transducer } from "../src/machine/transducer.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import { sizeOf } from "../src/notations/shared/size.js";
import { type Arguments, asksForStage, UsageError } from "./arguments.js";
import { joinedMachine, machinesOf } from "./cascade.js";
import { isTerminal, STDERR, STDOUT, writeFile } from "./io.js";
import { isPmatch, matcherMaker, notRulec } from "./matcher.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, type Content, contentOf, supervised, takeSources } from "./source.js";

const BINARY_FORMATS = ["foma", "hfst", "hfstol", "rulec"];
const MODULE_EXTENSION = /\.(m?)js$/i;

const GZIP_EXTENSION = /\.gz$/i;
/** These promise no format, so nobody is surprised by AT&T text. */
const NEUTRAL_EXTENSION = /^(\.(out|tmp|temp|new|\d+))?$/i;

function formatFor(path: string, reporter: Reporter): NonNullable<Arguments["to"]> {
  if (MODULE_EXTENSION.test(path)) return "js";
  if (/\.svg$/i.test(path)) return "svg";
  const name = path.replace(GZIP_EXTENSION, "");
  const format = formatOfPath(name);
  if (!format && !NEUTRAL_EXTENSION.test(extname(name)))
    reporter.warn({
      message: `the name ${path} tells no format, so it gets AT&T text`,
      hint: "name a format with --to; a file that ends in .js or .mjs gets a module, with its types beside it",
    });
  return format ?? "att";
}

/** A pmatch script has only one format, so only a name that promises another is wrong. */
function scriptFormatFor(path: string): "rulec" | "hfst" {
  return /^\.rulec$/i.test(extname(path)) || NEUTRAL_EXTENSION.test(extname(path))
    ? "rulec"
    : "hfst";
}

export async function compileCommand(args: Arguments, reporter: Reporter): Promise<void> {
  const options = compilingOptions(args, reporter);
  if (!args.watch) return compileOnce(args, reporter, options);
  const { output = "-", operands, texts } = args;
  const paths = operands.filter(({ isFile }) => isFile).map(({ text }) => text);
  if (output === "-") throw new UsageError("--watch needs a file to write; name one with -o");
  if (paths.includes("-")) throw new UsageError("--watch cannot read standard input again");
  const watcher = new (await import("./watch.js")).Watcher(paths);
  const following = watcher.following(options);
  await watcher.repeat(async () => {
    // Each run takes SOURCE away from its texts.
    await compileOnce({ ...args, texts: [...texts] }, reporter, following);
    watcher.noteWritten(output);
    reporter.say(`wrote ${printable(output)}`);
    return undefined;
  }, reporter);
}

async function compileOnce(
  args: Arguments,
  reporter: Reporter,
  options: HostOptions,
): Promise<void> {
  const { output = "-" } = args;
  if (args.texts.length > (args.file === undefined ? 1 : 0))
    throw new UsageError("compile takes no words; use rulec apply");
  const isStage = asksForStage(args);
  const isTranslated = isStage || args.to === "fsa";
  const contents = isTranslated ? [] : takeSources(args).map((operand) => contentOf(operand, args));
  const isScript = contents.length === 1 && isPmatch(contents[0]);
  const format = args.to ?? (isScript ? scriptFormatFor(output) : formatFor(output, reporter));
  if (output === "-" && BINARY_FORMATS.includes(format) && isTerminal(STDOUT)) {
    throw new UsageError(`the ${format} format is binary; name a file with -o`);
  }
  if (isStage && format === "fsa")
    throw new UsageError("--to fsa translates source, and a stage has none");
  if (format === "fsa")
    return writeFile(output, Buffer.from(await translateToFsa(args, reporter, options)));
  if (isScript) {
    if (format !== "rulec" || args.invert)
      throw notRulec(output === "-" ? "standard output" : output);
    const make = await matcherMaker(contents[0], options);
    const bytes = supervised(args, reporter, () => make().toBytes());
    return writeFile(output, bytes);
  }
  const load = async (): Promise<Transducer> =>
    isStage
      ? (await import("./stage.js")).loadCuts(args, reporter, options)
      : joinedMachine(await machinesOf(contents, args, reporter, options), args, reporter);
  const watched = <T>(action: () => T): T => supervised(args, reporter, action);
  let machines: readonly Stored<Machine>[];
  if (format === "svg") {
    const machine = await load();
    const { drawSvg } = await import("../src/machine/draw.js");
    writeFile(output, Buffer.from(await watched(() => drawSvg(machine))));
    machines = [{ fst: machine.core }];
  } else if (format === "js") {
    const machine = await load();
    const { code, types } = watched(() => writeModule(machine));
    writeFile(output, Buffer.from(code));
    if (MODULE_EXTENSION.test(output))
      writeFile(output.replace(MODULE_EXTENSION, ".d.$1ts"), Buffer.from(types));
    machines = [{ fst: machine.core }];
  } else {
    const [content] = contents;
    if (contents.length === 1 && "bytes" in content && !args.machines && !args.invert)
      machines = storedIn(content, args, reporter);
    else {
      const { core: fst, policy } = await load();
      machines = watched(() => asArchive({ fst, policy }, format));
    }
    const writing = {
      dialect: machines.at(-1)?.policy?.dialect,
      attEpsilon: args.attEpsilon,
      onWarning: reporter.warn,
    };
    const bytes = watched(() => writeFsts(machines, format, writing));
    writeFile(output, GZIP_EXTENSION.test(output) && !isGzipped(bytes) ? gzip(bytes) : bytes);
  }
  if (isTerminal(STDERR)) for (const { fst } of machines) reporter.say(sizeOf(build(fst)));
}

/** Converting a file keeps all its machines, with their names. */
function storedIn(
  content: Extract<Content, { bytes: unknown }>,
  args: Arguments,
  reporter: Reporter,
): Loaded[] {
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

async function translateToFsa(
  args: Arguments,
  reporter: Reporter,
  options: HostOptions,
): Promise<string> {
  const [source, ...others] = takeSources(args);
  const content = contentOf(source, args);
  if (!("text" in content) || content.syntax !== "xfst" || others.length > 0 || args.invert)
    throw new UsageError("--to fsa translates xfst source, and this is not that");
  const { toFsa } = await import("../src/notations/fsa/index.js");
  return supervised(args, reporter, () =>
    toFsa(content.text, { ...options, fileName: content.fileName }),
  );
}
