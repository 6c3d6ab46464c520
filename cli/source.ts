import { existsSync } from "node:fs";
import { detectFormat } from "../src/formats/index.js";
import { decodeText } from "../src/formats/text.js";
import { compile, readMachine, Transducer, withBudget } from "../src/index.js";
import type { SessionOptions } from "../src/xfst/session.js";
import { type Arguments, UsageError } from "./arguments.js";
import { readFile, STDOUT, write, writeFile } from "./io.js";
import type { Reporter } from "./reporter.js";

/** A script that is only compiled may read files, but prints and saves nothing. */
export function compilingOptions(
  { dialect, normalize, encoding, lazy }: Arguments,
  reporter: Reporter,
): SessionOptions {
  const { warn: onWarning, onCommand } = reporter;
  return {
    dialect,
    normalize,
    encoding,
    lazy,
    onWarning,
    onCommand,
    readFile: (path) => (existsSync(path) ? readFile(path) : undefined),
  };
}

export function runningOptions(args: Arguments, reporter: Reporter): SessionOptions {
  return {
    ...compilingOptions(args, reporter),
    print(text) {
      reporter.clearProgress();
      write(STDOUT, text);
    },
    writeFile(path, bytes) {
      if (args.strict) reporter.failIfWarned();
      writeFile(path, bytes);
    },
  };
}

/** Runs `action` within `--max-states`, showing its progress, and heeds `--strict` after it. */
export function supervised<T>(args: Arguments, reporter: Reporter, action: () => T): T {
  try {
    const result = withBudget({ maxStates: args.maxStates, onWork: reporter.onWork }, action);
    if (args.strict) reporter.failIfWarned();
    return result;
  } finally {
    reporter.clearProgress();
  }
}

/** Compiles the file given with `-f`, or else takes the first text as an expression. */
export function loadSource(args: Arguments, reporter: Reporter): Transducer {
  const options = compilingOptions(args, reporter);
  if (args.file !== undefined)
    return supervised(args, reporter, () => loadFile(args.file as string, options));
  const text = args.texts.shift();
  if (text === undefined) throw new UsageError("give an expression, or a file with -f");
  if (/^[^\s"]+\.[a-z]{2,}$/.test(text) && existsSync(text))
    throw new UsageError(`${text} is a file; to read it, write -f ${text}`);
  return supervised(args, reporter, () => compile(text, options));
}

export function loadFile(fileName: string, options: SessionOptions): Transducer {
  const bytes = readFile(fileName);
  const format = detectFormat(bytes, fileName);
  if (!format)
    return compile(decodeText(bytes, fileName, options.encoding), { ...options, fileName });
  const { fst, policy } = readMachine(bytes, { ...options, fileName, format });
  return new Transducer(fst, { ...policy, normalize: options.normalize ?? policy.normalize });
}
