/** `rulec diff`: proves two machines equivalent, or finds the inputs on which they differ. */
import { counted } from "../src/base/counted.js";
import { printable } from "../src/base/diagnostics.js";
import { diff, type Difference, type LookupResult, type Transducer } from "../src/index.js";
import { type Effect, effectOn, type Results } from "../src/tools/diff/effect.js";
import { lookalikeHints } from "../src/tools/lookalikes.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { type Paint, paintedTrace, paintFor } from "./colour.js";
import { printRegardless, STDOUT } from "./io.js";
import type { Reporter } from "./reporter.js";
import { isPathOfFile, looksLikeFileName, type Operand, supervised } from "./source.js";
import { printableJson } from "./wording.js";
import { wordsOfTable } from "./words.js";

export async function diffCommand(args: Arguments, reporter: Reporter): Promise<number> {
  const { operands } = args;
  if (operands.length !== 2)
    throw new UsageError(
      "diff takes two expressions or files",
      operands.length > 2
        ? "to compare them on your own words, give their file with --words"
        : undefined,
    );
  const words = wordsOfTable(args, reporter);
  const load = ({ text, isFile }: Operand): Promise<Transducer> =>
    loadSource(args, reporter, [
      { text, isFile: isFile || looksLikeFileName(text) || isPathOfFile(text) },
    ]);
  const [first, second] = [await load(operands[0]), await load(operands[1])];
  const direction = directionOf(args);
  const paint = paintFor(STDOUT);
  if (words) {
    const effect = supervised(args, reporter, () =>
      effectOn(words, first, second, direction, reporter.warn),
    );
    const text = args.json ? printableJson(effect) : describeWords(effect, args.words ?? "", paint);
    printRegardless(`${text}\n`);
    return effect.affected.length === 0 ? 0 : 1;
  }
  const result = supervised(args, reporter, () => diff(first, second, { direction }));
  printRegardless(`${args.json ? JSON.stringify(result) : describe(result, paint)}\n`);
  return result.verdict === "equivalent" ? 0 : 1;
}

function describe(result: Difference, paint: Paint): string {
  if (result.verdict === "equivalent") return paint("success", "equivalent");
  if (result.verdict === "undecided") {
    const { searchedLength, characters, inputsTried, sameStrings } = result;
    return [
      `${paint("warning", "undecided:")} no difference in ${inputsTried} inputs, which include all of up to ${searchedLength} characters from ${JSON.stringify(characters.join(""))}`,
      sameStrings
        ? "they give the same strings for every input, but their weights may differ"
        : "some input has several outputs, so a longer one may still differ",
    ].join("\n");
  }
  const { input, isShortest } = result;
  return [
    `${paint("error", "different")} on ${JSON.stringify(input)}${isShortest ? "" : " (a shorter input may differ too)"}`,
    ...resultLines(result, paint),
  ].join("\n");
}

function describeWords({ wordCount, affected }: Effect, file: string, paint: Paint): string {
  const share = `${affected.length} of ${counted(wordCount, "word")} affected`;
  const lines = affected.flatMap((word) => [
    `${paint("strong", printable(`${file}:${word.line}:`))} ${printableJson(word.input)}`,
    ...resultLines(word, paint),
  ]);
  return [...lines, paint(affected.length > 0 ? "error" : "success", share)].join("\n");
}

function resultLines({ first, second }: Results, paint: Paint): string[] {
  const showsWeights = [first, second].some(({ weights }) =>
    weights.some((weight) => weight !== 0),
  );
  const list = ({ outputs, weights, truncated }: LookupResult): string =>
    outputs
      .map((output, at) => printableJson(output) + (showsWeights ? ` (${weights[at]})` : ""))
      .join(", ") + (truncated ? ", …" : "") || "no output";
  const hints = lookalikeHints(first.outputs, second.outputs, { normalize: "none" }, [
    "the first",
    "the second",
  ]);
  return [
    `  first:  ${list(first)}`,
    `  second: ${list(second)}`,
    ...hints.map((hint) => paintedTrace(hint, paint)),
  ];
}
