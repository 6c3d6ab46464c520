/** Whole languages in lexc and twolc, from sources to a saved machine, against HFST's three programs. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Direction, readMachine } from "../src/index.js";
import { scratchFolder } from "./grammars.js";
import { sampleInputs, seededRandom } from "./inputs.js";
import { geometricMean, printRow, race, showCost } from "./measure.js";
import { RULEC } from "./programs.js";
import type { Settings } from "./suite.js";

/** Half of the inputs are the machines' own words. */
const SAMPLES = 3000;
const MAX_OUTPUTS = 200;
const HFST_STEPS =
  'hfst-lexc -q "$1" -o lexicon.hfst && hfst-twolc -q "$2" -o rules.hfst && hfst-compose-intersect -1 lexicon.hfst -2 rules.hfst -o theirs.hfst';

/** Each folder of `root` is a language: one `.lexc` file, and one `.twol` or `.twolc` file. */
export function languagesIn(
  root: string,
  only: RegExp,
): Record<"name" | "lexicon" | "rules", string>[] {
  const fileOf = (name: string, pattern: RegExp): string =>
    join(root, name, readdirSync(join(root, name)).find((file) => pattern.test(file)) ?? "");
  return readdirSync(root)
    .filter((name) => only.test(name))
    .map((name) => ({ name, lexicon: fileOf(name, /\.lexc$/), rules: fileOf(name, /\.twolc?$/) }));
}

export function languageTimes(root: string, settings: Settings): void {
  const ratios: number[] = [];
  printRow(
    ["Language", "rulec", "HFST", "Time ratio", "Memory beyond HFST's", "Words down and up"],
    true,
  );
  for (const { name, lexicon, rules } of languagesIn(root, settings.only)) {
    const cwd = scratchFolder();
    const ours = { command: [...RULEC, "-f", lexicon, "-f", rules, "-o", "ours.hfst"], cwd };
    const theirs = { command: ["sh", "-c", HFST_STEPS, "sh", lexicon, rules], cwd };
    const [peer] = race([theirs], 1, settings.timeout);
    const [cost] = race([ours], settings.runs, settings.timeout);
    if (!cost) process.exitCode = 1;
    if (cost && peer) ratios.push(cost.seconds / peer.seconds);
    const comparison =
      cost && peer
        ? [
            (cost.seconds / peer.seconds).toFixed(2),
            `${Math.round(cost.megabytes - peer.megabytes)} MB`,
            agreement(cwd, settings.seed),
          ]
        : ["–", "–", "–"];
    printRow([name, showCost(cost), showCost(peer), ...comparison]);
  }
  if (ratios.length > 0)
    console.log(
      `\nGeometric mean of ${ratios.length} time ratios: ${geometricMean(ratios).toFixed(3)}\n`,
    );
}

function agreement(folder: string, seed: number): string {
  const machines = ["ours.hfst", "theirs.hfst"].map((file) =>
    readMachine(readFileSync(join(folder, file))),
  );
  const compared = (direction: Direction): string => {
    const answers = sampleInputs(machines, direction, SAMPLES, seededRandom(seed)).map((input) =>
      machines.map((machine) => {
        const { outputs, weights, truncated } = machine.lookup(input, {
          direction,
          limit: MAX_OUTPUTS,
        });
        return truncated
          ? "many"
          : outputs.map((output, at) => `${output} ${weights[at].toFixed(2)}`).join("\n");
      }),
    );
    const differing = answers.filter(([first, second]) => first !== second).length;
    if (differing > 0) process.exitCode = 1;
    return `${answers.filter(([first]) => first !== "").length} with outputs, ${differing} differ`;
  };
  return `${compared("down")}; ${compared("up")}`;
}
