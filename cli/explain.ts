/** `rulec explain`: shows how words came out as they did. */
import { explain, type Explanation, formatExplanation, type Transducer } from "../src/index.js";
import { stageHeadings, stageRows } from "../src/tools/explain/stages.js";
import { lookalikeHints } from "../src/tools/lookalikes.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { paintedTrace, paintFor, unpainted } from "./colour.js";
import { STDOUT, write, writeFile } from "./io.js";
import { readLines } from "./lines/input.js";
import { outOfTime } from "./out-of-time.js";
import type { Reporter } from "./reporter.js";
import { supervised } from "./source.js";
import { checkTableName, tableFile, tableLine } from "./stage-table.js";
import { wordsOfTable } from "./words.js";

type ForEachWord = (answer: (word: string) => unknown) => void;

export async function explainCommand(
  args: Arguments,
  reporter: Reporter,
): Promise<number | undefined> {
  const { table, json, rule, expect, output } = args;
  if (table && (json || rule !== undefined || expect !== undefined))
    throw new UsageError("--table goes with none of --json, --rule and --expect");
  if (output !== undefined) checkTableName(output, Boolean(table));
  const listed = wordsOfTable(args, reporter)?.map(({ input }) => input) ?? [];
  const machine = await loadSource(args, reporter);
  let exitCode: number | undefined;
  // Each word has the whole time limit, and one that runs out does not stop the others.
  const forEachWord: ForEachWord = (answer) => {
    const answerInTime = (word: string): void => {
      try {
        reporter.stopwatch.reset();
        answer(word);
      } catch (error) {
        reporter.warn(outOfTime(word, error));
        exitCode = 1;
      }
    };
    const words = [...args.texts, ...listed];
    if (words.length > 0) words.forEach(answerInTime);
    else readLines(args.encoding, answerInTime);
    reporter.stopwatch.reset();
  };
  (table ? writeStages : writeExplanations)(machine, forEachWord, args, reporter);
  return exitCode;
}

function writeExplanations(
  machine: Transducer,
  forEachWord: ForEachWord,
  args: Arguments,
  reporter: Reporter,
): void {
  const { json, rule, expect, output } = args;
  const direction = directionOf(args);
  const kept: string[] = [];
  const paint = output === undefined ? paintFor(STDOUT) : unpainted;
  const described = (explanation: Explanation): string => {
    const [result, ...trace] = formatExplanation(explanation).split("\n");
    const expected = expect === undefined ? [] : [expect];
    const hints = lookalikeHints(expected, explanation.outputs, machine.policy);
    const lines = [...trace, ...hints].map((line) => paintedTrace(line, paint));
    return [paint("strong", result), ...lines].join("\n");
  };
  let gap = "";
  forEachWord((word) => {
    const text = supervised(args, reporter, () => {
      const explanation = explain(machine, word, { direction, rule, expect });
      return `${json ? JSON.stringify(explanation) : gap + described(explanation)}\n`;
    });
    gap = "\n";
    if (output === undefined) write(STDOUT, text);
    else kept.push(text);
  });
  if (output !== undefined) writeFile(output, Buffer.from(kept.join("")));
}

function writeStages(
  machine: Transducer,
  forEachWord: ForEachWord,
  args: Arguments,
  reporter: Reporter,
): void {
  const { output = "-" } = args;
  const direction = directionOf(args);
  const kept: string[][] = [];
  const put = (rows: string[][]): unknown =>
    output === "-" ? write(STDOUT, rows.map((row) => tableLine(row)).join("")) : kept.push(...rows);
  const rowsFor = (word: string): string[][] => {
    const { rows, truncated } = stageRows(machine, word, direction);
    if (truncated)
      reporter.warn({ message: `${word} has more outputs than its ${rows.length} rows` });
    return rows;
  };
  put([stageHeadings(machine, direction)]);
  forEachWord((word) => put(supervised(args, reporter, () => rowsFor(word))));
  if (output === "-") return;
  writeFile(
    output,
    supervised(args, reporter, () => tableFile(kept, output, reporter.warn)),
  );
}
