/** `rulec diff`: proves two machines equivalent, or finds an input on which they differ. */
import { diff, type Difference, type LookupResult, type Transducer } from "../src/index.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { printRegardless } from "./io.js";
import type { Reporter } from "./reporter.js";
import { isPathOfFile, looksLikeFileName, type Operand, supervised } from "./source.js";

export async function diffCommand(args: Arguments, reporter: Reporter): Promise<number> {
  const { operands } = args;
  if (operands.length !== 2) throw new UsageError("diff takes two expressions or files");
  const load = ({ text, isFile }: Operand): Promise<Transducer> =>
    loadSource(args, reporter, [
      { text, isFile: isFile || looksLikeFileName(text) || isPathOfFile(text) },
    ]);
  const [first, second] = [await load(operands[0]), await load(operands[1])];
  const result = supervised(args, reporter, () =>
    diff(first, second, { direction: directionOf(args) }),
  );
  printRegardless(`${args.json ? JSON.stringify(result) : describe(result)}\n`);
  return result.verdict === "equivalent" ? 0 : 1;
}

function describe(result: Difference): string {
  if (result.verdict === "equivalent") return "equivalent";
  if (result.verdict === "undecided") {
    const { searchedLength, characters, inputsTried, sameStrings } = result;
    return [
      `undecided: no difference in ${inputsTried} inputs, which include all of up to ${searchedLength} characters from ${JSON.stringify(characters.join(""))}`,
      sameStrings
        ? "they give the same strings for every input, but their weights may differ"
        : "some input has several outputs, so a longer one may still differ",
    ].join("\n");
  }
  const showsWeights = [result.first, result.second].some(({ weights }) =>
    weights.some((weight) => weight !== 0),
  );
  const list = ({ outputs, weights, truncated }: LookupResult): string =>
    outputs
      .map((output, at) => JSON.stringify(output) + (showsWeights ? ` (${weights[at]})` : ""))
      .join(", ") + (truncated ? ", …" : "") || "no output";
  return [
    `different on ${JSON.stringify(result.input)}${result.isShortest ? "" : " (a shorter input may differ too)"}`,
    `  first:  ${list(result.first)}`,
    `  second: ${list(result.second)}`,
  ].join("\n");
}
