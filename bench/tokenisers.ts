/** Whole tokenisers in pmatch: compiling them and reading text with them, against HFST. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { comparableStream } from "./cohorts.js";
import { scratchFolder } from "./grammars.js";
import { type Cost, type Job, printRow, race, showCost } from "./measure.js";
import { RULEC } from "./programs.js";
import type { Settings } from "./suite.js";

/** The text is repeated to this size, so that starting and loading do not decide the ratio. */
const TEXT_BYTES = 1_000_000;
/** HFST compiles each script once, and may take this many times the usual limit. */
const PATIENCE = 5;

/** Each folder of `root` with a `.pmscript` file also has the files that it reads, and `text.txt`. */
export function tokeniserTimes(root: string, settings: Settings): void {
  printRow(["Tokeniser", "Task", "rulec", "HFST", "Time ratio", "Tokens"], true);
  for (const entry of readdirSync(root, { withFileTypes: true })) {
    if (entry.isFile() || !settings.only.test(entry.name)) continue;
    const folder = join(root, entry.name);
    const script = readdirSync(folder).find((file) => file.endsWith(".pmscript"));
    if (script) timeOne(entry.name, folder, script, settings);
  }
  console.log();
}

function timeOne(name: string, cwd: string, script: string, { runs, timeout }: Settings): void {
  const scratch = scratchFolder();
  const [ours, theirs, input] = ["a.rulec", "a.pmhfst", "text.txt"].map((file) =>
    join(scratch, file),
  );
  const printTask = (
    task: string,
    [cost, peer]: (Cost | undefined)[],
    note: () => string,
  ): void => {
    if (!cost || !peer) process.exitCode = 1;
    const comparison =
      cost && peer ? [(cost.seconds / peer.seconds).toFixed(2), note()] : ["–", "–"];
    printRow([name, task, showCost(cost), showCost(peer), ...comparison]);
  };

  const [cost] = race([{ command: [...RULEC, "-f", script, "-o", ours], cwd }], runs, timeout);
  const [peer] = race(
    [{ command: ["hfst-pmatch2fst", script, "-o", theirs], cwd }],
    1,
    PATIENCE * timeout,
  );
  printTask("Compile", [cost, peer], () => "");

  const text = readFileSync(join(cwd, "text.txt"));
  const copies = Math.ceil(TEXT_BYTES / text.length);
  writeFileSync(input, text.toString().repeat(copies));
  const reading = (program: string[], machine: string): Job => ({
    command: [...program, "hfst-tokenize", "-g", machine],
    input,
    output: `${machine}.cg`,
  });
  const size = `${((copies * text.length) / 1e6).toFixed(1)} MB`;
  printTask(`Read ${size}`, race([reading(RULEC, ours), reading([], theirs)], runs, timeout), () =>
    agreement(`${ours}.cg`, `${theirs}.cg`),
  );
}

function agreement(...files: string[]): string {
  const [ours, theirs] = files.map((file) =>
    comparableStream(readFileSync(file, "utf8")).split(/^(?="<)/m),
  );
  const at = [...theirs, undefined].findIndex((cohort, index) => cohort !== ours[index]);
  const tokens = theirs.filter((cohort) => cohort.startsWith('"<')).length;
  if (at >= 0 || tokens === 0) process.exitCode = 1;
  return `${tokens}, ${at < 0 ? "all the same" : `differing from number ${at} on`}`;
}
