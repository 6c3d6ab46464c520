/** Compares rulec's outputs with flookup's on every grammar in a folder. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import yargs from "yargs";
import { pathsOf } from "../src/fst/paths/strings.js";
import { type Direction, readMachine, type Transducer } from "../src/index.js";
import { findWord } from "../src/lookup/engine.js";
import { fstOf } from "../src/machine/transducer.js";
import { type Grammar, grammarsIn, scratchFolder } from "./grammars.js";
import { sampleInputs, seededRandom } from "./inputs.js";
import { compileWithFoma, compileWithRulec, lookUpEach, outputOf } from "./programs.js";

const args = yargs(process.argv.slice(2))
  .usage("npm run compare -- FOLDER")
  .demandCommand(1, 1)
  .options({
    inputs: { type: "number", default: 2000, describe: "Inputs for each grammar" },
    seed: { type: "number", default: 1 },
    up: { type: "boolean", describe: "Look up instead of down" },
    only: { type: "string", default: "", describe: "A pattern for the grammars' names" },
    timeout: { type: "number", default: 120, describe: "Seconds for each program" },
  })
  .parseSync();
const direction: Direction = args.up ? "up" : "down";
const EXAMPLES_SHOWN = 3;
/** Agreeing that no input has an output proves little. */
const LEAST_SHARE_WITH_OUTPUT = 0.1;

/** Prints one line, and examples of any differences. Returns whether rulec did all that foma did. */
function compare(grammar: Grammar): boolean {
  const { name, cwd } = grammar;
  const folder = scratchFolder();
  const [ourFile, theirFile] = [join(folder, "ours.rulec"), join(folder, "theirs.foma")];
  const weCompile =
    outputOf(compileWithRulec(grammar, ourFile), cwd, "", args.timeout) !== undefined;
  outputOf(compileWithFoma(grammar, theirFile), cwd, "", args.timeout);
  if (!weCompile || !existsSync(theirFile)) {
    console.log(
      `${name}: rulec ${weCompile ? "compiles it" : "FAILS"}, foma ${existsSync(theirFile) ? "compiles it" : "fails"}`,
    );
    return weCompile || !existsSync(theirFile);
  }
  const [ours, theirs] = [ourFile, theirFile].map((file) => readMachine(readFileSync(file)));

  // flookup cuts an infinite list off in silence, so such inputs cannot be compared.
  const results = sampleInputs([ours, theirs], direction, args.inputs, seededRandom(args.seed))
    .filter((input) => !findWord(ours.engine(direction), input).outputs().isInfinite)
    .map((input) => ({ input, ...ours.lookup(input, { direction, limit: 2000 }) }))
    .filter((result) => !result.truncated);
  const inputs = results.map((result) => result.input);
  const expected = lookUpEach(["flookup", "-b", ...(args.up ? [] : ["-i"]), theirFile], inputs);
  const answered = results.flatMap(({ input, outputs }, at) => {
    const flookup = expected[at];
    return flookup ? [{ input, rulec: outputs.toSorted(), flookup }] : [];
  });
  const differences = answered.filter(
    ({ rulec, flookup }) =>
      rulec.join("\n") !== flookup.join("\n") || rulec.length !== flookup.length,
  );
  const kindOf = ({ input, rulec, flookup }: (typeof differences)[number]): string => {
    const { outputs } = theirs.lookup(input, { direction, limit: 2000 });
    if (flookup.length === 0 && outputs.length > 0)
      return "flookup finds nothing, though foma's machine has a path";
    return rulec.length > 0 && rulec.every((output) => flookup.includes(output))
      ? "foma has further outputs"
      : "other";
  };
  const accepted = answered.filter(
    ({ rulec, flookup }) => rulec.length + flookup.length > 0,
  ).length;
  const isTelling =
    accepted > 0 && accepted >= LEAST_SHARE_WITH_OUTPUT * Math.min(args.inputs, wordCountOf(ours));
  const sizes = [ours, theirs].map((machine) => `${machine.stateCount}/${machine.arcCount}`);
  console.log(
    `${name}: ${differences.length} of ${answered.length} differ; ${accepted} had an output${isTelling ? "" : ", which is TOO FEW"}; states/arcs ${sizes[0]}, foma's ${sizes[1]}`,
  );
  const kinds = differences.sort((a, b) => a.input.length - b.input.length).map(kindOf);
  for (const kind of new Set(kinds)) {
    const examples = differences.filter((_, at) => kinds[at] === kind);
    console.log(`  ${examples.length}: ${kind}`);
    for (const example of examples.slice(0, EXAMPLES_SHOWN))
      console.log(`    ${JSON.stringify(example).slice(0, 400)}`);
  }
  return isTelling && differences.length === 0;
}

/** A small finite machine has only so many inputs with an output. Counts up to the number wanted. */
function wordCountOf(machine: Transducer): number {
  let count = 0;
  const words = pathsOf(fstOf(machine))[Symbol.iterator]();
  while (count < args.inputs && !words.next().done) count++;
  return count;
}

const chosen = grammarsIn(String(args._[0])).filter((grammar) =>
  new RegExp(args.only).test(grammar.name),
);
if (chosen.length === 0) console.log("no grammar was found");
process.exitCode = chosen.length > 0 && chosen.map(compare).every(Boolean) ? 0 : 1;
