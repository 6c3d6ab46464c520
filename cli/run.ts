/** `rulec run FILE`: runs a script for its own output. */
import { noTransducer } from "../src/formats/rulec/open.js";
import { runScript } from "../src/index.js";
import { decodeText } from "../src/text/encodings.js";
import { type Arguments, UsageError } from "./arguments.js";
import { readFile } from "./io.js";
import { syntaxOf } from "./notations.js";
import type { Reporter } from "./reporter.js";
import { runningOptions, supervised } from "./source.js";

export async function runCommand(args: Arguments, reporter: Reporter): Promise<void> {
  if (args.operands.length !== 1) throw new UsageError("run takes one file");
  const fileName = args.operands[0].text;
  const text = decodeText(readFile(fileName), fileName, args.encoding);
  const syntax = syntaxOf(args, fileName, text);
  if (syntax === "pmatch") throw noTransducer(fileName);
  if (syntax === "fsa" || syntax === "twolc")
    throw new UsageError(
      `${syntax === "fsa" ? "FSA macros" : "two-level rules"} have nothing to run; read them with -f`,
    );
  const run =
    syntax === "kleene" ? (await import("../src/notations/kleene/index.js")).runKleene : runScript;
  supervised(args, reporter, () => run(text, { ...runningOptions(args, reporter), fileName }));
}
