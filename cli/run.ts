/** `rulec run FILE`: runs a script for its own output. */
import { decodeText } from "../src/formats/text.js";
import { runScript } from "../src/index.js";
import { type Arguments, UsageError } from "./arguments.js";
import { readFile } from "./io.js";
import type { Reporter } from "./reporter.js";
import { runningOptions, supervised } from "./source.js";

export function runCommand(args: Arguments, reporter: Reporter): void {
  const [fileName, extra] = [...(args.file === undefined ? [] : [args.file]), ...args.texts];
  if (fileName === undefined || extra !== undefined) throw new UsageError("run takes one file");
  const text = decodeText(readFile(fileName), fileName, args.encoding);
  supervised(args, reporter, () =>
    runScript(text, { ...runningOptions(args, reporter), fileName }),
  );
}
