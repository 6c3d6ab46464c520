import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readMachine, type Transducer } from "../src/index.js";
import { findWord } from "../src/lookup/engine.js";
import { type Grammar, scratchFolder } from "./grammars.js";
import { sampleInputs, seededRandom } from "./inputs.js";
import { geometricMean, measure, printRow, race, showCost } from "./measure.js";
import { compileWithFoma, compileWithHfst, compileWithRulec } from "./programs.js";
import type { Settings } from "./suite.js";

const SAMPLES = 500;

/** The grammars by foma's time on them, up to so many seconds. */
const BANDS = [
  ["under 0.25 s", 0.25],
  ["0.25 to 2 s", 2],
  ["over 2 s", Infinity],
] as const;

/** Prints the table, and then the means. Every grammar that a peer compiles enters one. */
export function compileTimes(grammars: readonly Grammar[], settings: Settings): void {
  const folder = scratchFolder();
  const ratios = BANDS.map((): number[] => []);
  printRow(["Grammar", "rulec", "foma", "HFST", "Time ratio", "Memory ratio", "Results"], true);
  for (const grammar of grammars.filter(({ name }) => settings.only.test(name))) {
    const { name, cwd } = grammar;
    const [ourFile, ...peerFiles] = ["ours.rulec", "foma.bin", "hfst.bin"].map((file) =>
      join(folder, file),
    );
    for (const file of peerFiles) rmSync(file, { force: true });
    // An untimed run that saves shows whether a peer can compile the grammar at all, and to what.
    const peers = [compileWithFoma, settings.hfst ? compileWithHfst : undefined].map(
      (compile, at) => {
        if (compile) measure({ command: compile(grammar, peerFiles[at]), cwd }, settings.timeout);
        return compile && existsSync(peerFiles[at])
          ? { command: compile(grammar), cwd }
          : undefined;
      },
    );
    const [ours, ...theirs] = race(
      [{ command: compileWithRulec(grammar, ourFile), cwd }, ...peers],
      settings.runs,
      settings.timeout,
    );
    const [faster] = theirs
      .filter((cost) => cost !== undefined)
      .sort((a, b) => a.seconds - b.seconds);
    const comparable = ours && faster;
    if (comparable) {
      const band = BANDS.findIndex(([, most]) => (theirs[0] ?? faster).seconds < most);
      ratios[band].push(ours.seconds / faster.seconds);
    }
    const verdicts = peerFiles.flatMap((file, at) =>
      ours && theirs[at]
        ? `${["foma", "HFST"][at]}: ${agreement(ourFile, file, settings.seed)}`
        : [],
    );
    printRow([
      name,
      ...[ours, ...theirs].map(showCost),
      comparable ? (ours.seconds / faster.seconds).toFixed(2) : "–",
      comparable ? (ours.megabytes / faster.megabytes).toFixed(1) : "–",
      verdicts.join(", "),
    ]);
    if (!ours) process.exitCode = 1;
  }
  console.log();
  printRow(
    ["foma's time", "Grammars", "Geometric mean of the time ratios", "Lowest", "Highest"],
    true,
  );
  [...ratios, ratios.flat()].forEach((own, band) => {
    const figures = [geometricMean(own), Math.min(...own), Math.max(...own)].map((ratio) =>
      ratio.toFixed(2),
    );
    if (own.length > 0) printRow([BANDS.at(band)?.[0] ?? "any", own.length, ...figures]);
  });
  console.log();
}

/** Looks the same inputs up in both machines. */
function agreement(ourFile: string, theirFile: string, seed: number): string {
  const [ours, theirs] = [ourFile, theirFile].map((file) =>
    readMachine(readFileSync(file), { dialect: "foma" }),
  );
  const answer = (machine: Transducer, input: string): string =>
    findWord(machine.engine("down"), input).outputs().isInfinite
      ? "infinite"
      : machine
          .lookup(input, { limit: 500 })
          .outputs.map((output, _, all) => (all.length < 500 ? output : ""))
          .join("\n");
  const inputs = sampleInputs([ours, theirs], "down", SAMPLES, seededRandom(seed));
  const differing = inputs.filter((input) => answer(ours, input) !== answer(theirs, input)).length;
  return differing === 0 ? "agree" : `${differing} of ${inputs.length} differ`;
}
