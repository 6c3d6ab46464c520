/** How rulec and its peers are run. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Grammar } from "./grammars.js";

export const RULEC = [
  process.execPath,
  fileURLToPath(new URL("../dist/rulec.cjs", import.meta.url)),
];

export function compileWithFoma({ script }: Grammar, output: string): string[] {
  return ["foma", "-q", "-l", script, "-e", `save stack ${output}`, "-s"];
}

/** A program's standard output, or nothing if it fails or takes too long. */
export function outputOf(
  [program, ...args]: string[],
  cwd: string,
  input: string,
  seconds: number,
): string | undefined {
  const result = spawnSync(program, args, {
    cwd,
    input,
    encoding: "utf8",
    timeout: seconds * 1000,
    maxBuffer: 1 << 29,
  });
  return result.status === 0 ? result.stdout : undefined;
}

/** The distinct outputs of each input, from what `flookup` prints. */
export function parseLookups(printed: string, inputs: readonly string[]): string[][] {
  const blocks = printed.split("\n\n");
  return inputs.map((input, at) => {
    const outputs = (blocks[at] ?? "").split("\n").map((line) => line.slice(input.length + 1));
    return [...new Set(outputs)].filter((output) => output !== "+?").sort();
  });
}
