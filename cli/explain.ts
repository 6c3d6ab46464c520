/** `rulec explain`: shows how words came out as they did. */
import { explain, formatExplanation } from "../src/index.js";
import { stageHeadings, stageRows } from "../src/tools/explain/stages.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { STDOUT, write, writeFile } from "./io.js";
import { readLines } from "./lines/input.js";
import type { Reporter } from "./reporter.js";
import { supervised } from "./source.js";

export async function explainCommand(args: Arguments, reporter: Reporter): Promise<void> {
  const { table, json, rule, expect, output } = args;
  if (table && (json || rule !== undefined || expect !== undefined))
    throw new UsageError("--table goes with none of --json, --rule and --expect");
  const machine = await loadSource(args, reporter);
  const direction = directionOf(args);
  let gap = "";
  const textFor = (word: string): string => {
    if (table) {
      const { rows, truncated } = stageRows(machine, word, direction);
      if (truncated)
        reporter.warn({ message: `${word} has more outputs than its ${rows.length} rows` });
      return rows.map(tsvLine).join("");
    }
    const explanation = explain(machine, word, { direction, rule, expect });
    const text = json ? JSON.stringify(explanation) : gap + formatExplanation(explanation);
    gap = "\n";
    return `${text}\n`;
  };
  const kept: string[] = [];
  const put = (text: string): unknown =>
    output === undefined ? write(STDOUT, text) : kept.push(text);
  const answer = (word: string): unknown => put(supervised(args, reporter, () => textFor(word)));
  if (table) put(tsvLine(stageHeadings(machine, direction)));
  if (args.texts.length > 0) args.texts.forEach(answer);
  else readLines(args.encoding, answer);
  if (output !== undefined) writeFile(output, Buffer.from(kept.join("")));
}

/** Quoted as a spreadsheet reads it, where a cell would otherwise be taken apart. */
function tsvLine(cells: readonly string[]): string {
  const quoted = (cell: string): string =>
    /^"|[\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return `${cells.map(quoted).join("\t")}\n`;
}
