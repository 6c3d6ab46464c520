import { existsSync, statSync } from "node:fs";
import { detectFormat } from "../src/formats/index.js";
import { type Format, readMachine, Transducer, withBudget } from "../src/index.js";
import type { Text } from "../src/notations/project.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import { decodeText } from "../src/text/encodings.js";
import { type Arguments, UsageError } from "./arguments.js";
import { printRegardless, readFile, writeFile } from "./io.js";
import { compilerFor, syntaxOf } from "./notations.js";
import type { Reporter } from "./reporter.js";
import { readForGrammar } from "./tables.js";
import { tunedForCompiling } from "./tuning.js";

/** A script that is only compiled may read files, but prints and saves nothing. */
export function compilingOptions(args: Arguments, reporter: Reporter): HostOptions {
  const { dialect, normalize, encoding, lazy, attEpsilon, attStart, resolve, dontResolveRight } =
    args;
  return {
    dialect,
    normalize,
    encoding,
    lazy,
    attEpsilon,
    attStart,
    resolve,
    dontResolveRight,
    onWarning: reporter.warn,
    isLazyIfLarge: args.watch && args.command === "test",
    forgetsStructure: !["explain", "test", "repl"].includes(args.command),
    readFile: readForGrammar,
  };
}

export function runningOptions(args: Arguments, reporter: Reporter): HostOptions {
  return {
    ...compilingOptions(args, reporter),
    print(text) {
      reporter.clearProgress();
      printRegardless(text);
    },
    writeFile(path, bytes) {
      if (args.strict) reporter.failIfWarned();
      writeFile(path, bytes);
    },
  };
}

/** Runs `action` within the limits, showing its progress, and heeds `--strict` after it. */
export function supervised<T>(args: Arguments, reporter: Reporter, action: () => T): T {
  try {
    const budget = { maxStates: args.maxStates, onProgress: reporter.onProgress };
    const result = tunedForCompiling(() =>
      reporter.stopwatch.within(args.maxSeconds, () => withBudget(budget, action)),
    );
    if (args.strict) reporter.failIfWarned();
    return result;
  } finally {
    reporter.clearProgress();
  }
}

export type Operand = Arguments["operands"][number];

/** The files given with `-f`, or else the first text, which it takes away. */
export function takeSources(args: Arguments): Operand[] {
  if (args.file !== undefined) return args.operands.filter(({ isFile }) => isFile);
  const text = args.texts.shift();
  if (text === undefined) throw new UsageError("give an expression, or a file with -f");
  if (isFileName(text)) throw new UsageError(`${text} is a file; to read it, write -f ${text}`);
  return [{ text, isFile: false }];
}

/** For a command whose text comes from standard input. */
export function takeSourcesOfFilter(args: Arguments): Operand[] {
  const sources = takeSources(args);
  if (args.texts.length > 0)
    throw new UsageError(
      `${args.command} reads standard input, as in rulec ${args.command} SOURCE < ${args.texts[0]}`,
    );
  if (sources.some(({ text, isFile }) => isFile && text === "-"))
    throw new UsageError(
      `${args.command} reads its text from standard input, so SOURCE cannot come from there`,
    );
  return sources;
}

export function isFileName(text: string): boolean {
  return looksLikeFileName(text) && existsSync(text);
}

/** A bare `a` may name a file by chance, so it takes a dot or a slash to mean one. */
export function isPathOfFile(text: string): boolean {
  try {
    return /[./]/.test(text) && !statSync(text).isDirectory();
  } catch {
    return false;
  }
}

/** No expression ends like `a.xfst`. */
export function looksLikeFileName(text: string): boolean {
  return /^[^\s"]+\.[a-z]{2,}$/.test(text);
}

/** What an operand holds: a compiled machine, or text in some notation. */
export type Content =
  { readonly bytes: Uint8Array; readonly format: Format; readonly fileName: string } | Text;

export function contentOf({ text: given, isFile }: Operand, args: Arguments): Content {
  if (!isFile) return { text: given, syntax: syntaxOf(args, undefined), fileName: undefined };
  const bytes = readFile(given);
  const format = detectFormat(bytes, given);
  if (format) return { bytes, format, fileName: given };
  const text = decodeText(bytes, given, args.encoding);
  return { text, syntax: syntaxOf(args, given, text), fileName: given };
}

export async function machineOf(
  content: Content,
  args: Arguments,
  reporter: Reporter,
  options = compilingOptions(args, reporter),
): Promise<Transducer> {
  if ("text" in content) {
    const compile = await compilerFor(content.syntax);
    return supervised(args, reporter, () =>
      compile(content.text, { ...options, fileName: content.fileName }),
    );
  }
  const { core, policy } = supervised(args, reporter, () =>
    readMachine(content.bytes, { ...options, ...content, machines: args.machines }),
  );
  const grammar = { source: { name: content.fileName, text: "" }, definitions: new Map() };
  return new Transducer(
    core,
    { ...policy, normalize: options.normalize ?? policy.normalize },
    grammar,
  );
}
