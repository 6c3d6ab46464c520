/** Wall time and peak memory of whole processes. */
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./grammars.js";

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface Job {
  readonly command: string[];
  readonly cwd?: string;
  readonly input?: string;
  readonly output?: string;
}

const memoryFile = join(scratchFolder(), "memory");
// With this set, Node spends 40 ms at every start on certificates that no program here uses.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
/** A program this many times slower than one after rulec is not run again. */
const OUT_OF_THE_RUNNING = 3;

/** Nothing if the program fails or takes longer than `timeout` seconds. */
export function measure(
  { command, cwd, input = "/dev/null", output = "/dev/null" }: Job,
  timeout: number,
): Cost | undefined {
  const streams = [openSync(input, "r"), openSync(output, "w")];
  const started = performance.now();
  const wrapped = [
    "-f",
    "%M",
    "-o",
    memoryFile,
    "timeout",
    "-s",
    "KILL",
    String(timeout),
    ...command,
  ];
  const { status } = spawnSync("/usr/bin/time", wrapped, {
    cwd,
    env,
    stdio: [...streams, "ignore"],
  });
  const seconds = (performance.now() - started) / 1000;
  streams.forEach((stream) => closeSync(stream));
  return status === 0
    ? { seconds, megabytes: Number(readFileSync(memoryFile, "utf8")) / 1024 }
    : undefined;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Runs the jobs in turn, rulec's first, and gives each one's medians. */
export function race(
  jobs: readonly (Job | undefined)[],
  runs: number,
  timeout: number,
  dropsTheSlow = true,
): (Cost | undefined)[] {
  const costs = jobs.map((job) => [job && measure(job, timeout)]);
  const fastestPeer = Math.min(...costs.slice(1).map(([first]) => first?.seconds ?? Infinity));
  for (let run = 1; run < runs; run++) {
    jobs.forEach((job, at) => {
      const [first] = costs[at];
      const isSlow = at > 0 && (first?.seconds ?? 0) >= OUT_OF_THE_RUNNING * fastestPeer;
      if (job && first && !(dropsTheSlow && isSlow)) costs[at].push(measure(job, timeout));
    });
  }
  return costs.map((all) => {
    const done = all.filter((cost) => cost !== undefined);
    if (done.length < all.length) return undefined;
    return {
      seconds: median(done.map((cost) => cost.seconds)),
      megabytes: median(done.map((cost) => cost.megabytes)),
    };
  });
}

export function showCost(cost: Cost | undefined): string {
  return cost ? `${cost.seconds.toFixed(2)} s, ${Math.round(cost.megabytes)} MB` : "–";
}

/** Prints a row of a Markdown table, and with `isHeader` the rule under it. */
export function printRow(cells: readonly (string | number)[], isHeader = false): void {
  console.log(`| ${cells.join(" | ")} |`);
  if (isHeader) console.log(`|${" --- |".repeat(cells.length)}`);
}
