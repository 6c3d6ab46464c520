/** `rulec explain`: shows how words came out as they did. */
import { explain, formatExplanation } from "../src/index.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { STDOUT, write } from "./io.js";
import type { Reporter } from "./reporter.js";
import { supervised } from "./source.js";

export async function explainCommand(args: Arguments, reporter: Reporter): Promise<void> {
  if (args.texts.length < (args.file === undefined ? 2 : 1))
    throw new UsageError("explain takes SOURCE and a word");
  const machine = await loadSource(args, reporter);
  const explanations = supervised(args, reporter, () =>
    args.texts.map((word) =>
      explain(machine, word, {
        direction: directionOf(args),
        rule: args.rule,
        expect: args.expect,
      }),
    ),
  );
  const text = args.json
    ? explanations.map((one) => JSON.stringify(one)).join("\n")
    : explanations.map(formatExplanation).join("\n\n");
  write(STDOUT, `${text}\n`);
}
