/** Rewriting 5 MB of running text in a warm program, beside RegExp. */
import { median, printRow } from "./measure.js";
import { mixedText } from "./mixed-text.js";
import type { Settings } from "./suite.js";
import { TEXT_JOBS } from "./text-jobs.js";

const TEXT_BYTES = 5e6;
const CHUNK = 1 << 16;
const LEAST_RUNS = 9;

/** Gives the output in one piece or in several. */
type Way = (text: string) => string[] | Promise<string[]>;

export async function textTimes({ seed, runs }: Settings): Promise<void> {
  const library = new URL("../dist/index.js", import.meta.url);
  const { compile, filterStream } = (await import(
    library.href
  )) as typeof import("../src/index.js");
  const text = mixedText(TEXT_BYTES, seed);

  printRow(["Job", "RegExp", "`down`", "`filterStream`", "First `down`, with the compile"], true);
  for (const { name, grammar, byRegExp } of TEXT_JOBS) {
    const machine = compile(grammar);
    const ways: Way[] = [
      (all) => [byRegExp(all)],
      (all) => machine.down(all),
      (all) => through(filterStream(machine), all),
      (all) => compile(grammar).down(all),
    ];
    const expected = byRegExp(text);
    if (expected === text) throw new Error(`${name}: nothing changes`);
    for (const way of ways)
      if ((await way(text)).join("") !== expected) throw new Error(`${name}: the outputs differ`);
    const times = ways.map((): number[] => []);
    for (let run = 0; run < Math.max(runs, LEAST_RUNS); run++)
      for (const [at, way] of ways.entries()) times[at].push(await timeOf(way, text));
    const [theirs, ...ours] = times.map(median);
    printRow([name, `${theirs.toFixed(0)} ms`, ...ours.map((time) => (time / theirs).toFixed(2))]);
  }
  console.log();
}

/** Milliseconds of processor time. */
async function timeOf(way: Way, text: string): Promise<number> {
  const start = process.cpuUsage();
  // Searching a string makes the engine finish joining it.
  for (const piece of await way(text)) piece.indexOf("\n");
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function through(stream: TransformStream<string, string>, text: string): Promise<string[]> {
  const chunks = new ReadableStream<string>({
    start(source) {
      for (let at = 0; at < text.length; at += CHUNK) source.enqueue(text.slice(at, at + CHUNK));
      source.close();
    },
  });
  const output: string[] = [];
  for await (const chunk of chunks.pipeThrough(stream)) output.push(chunk);
  return output;
}
