import { decodeText } from "../src/formats/text.js";
import { compile, type Transducer } from "../src/index.js";
import { type Arguments, UsageError } from "./arguments.js";
import { readFile } from "./io.js";
import type { Reporter } from "./reporter.js";

/** Compiles the file given with `-f`, or else takes the first text as an expression. */
export function loadSource(args: Arguments, reporter: Reporter): Transducer {
  const { file, encoding } = args;
  const text = file === undefined ? args.texts.shift() : decodeText(readFile(file), file, encoding);
  if (text === undefined) throw new UsageError("give an expression, or a file with -f");
  return compile(text, { fileName: file, onWarning: reporter.warn });
}
