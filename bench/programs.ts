/** How rulec and its peers are run. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Grammar } from "./grammars.js";

export const RULEC = [
  process.execPath,
  fileURLToPath(new URL("../dist/rulec.cjs", import.meta.url)),
];

/** With no `output`, the peers only compile: saving would slow them, foma most of all. */
export function compileWithFoma({ script }: Grammar, output?: string): string[] {
  // flookup would compose a saved stack, so the top is saved alone.
  const saving = output ? ["define Top", "clear stack", "push Top", `save stack ${output}`] : [];
  return ["foma", "-q", "-l", script, ...saving.flatMap((command) => ["-e", command]), "-s"];
}

export function compileWithHfst({ script, cwd }: Grammar, output?: string): string[] {
  if (!output) return ["hfst-xfst", "-q", "-F", script];
  const saving = `${script}.saving`;
  writeFileSync(
    join(cwd, saving),
    `${readFileSync(join(cwd, script), "utf8")}\ndefine Top\nclear stack\npush Top\nsave stack ${output}\n`,
  );
  return ["hfst-xfst", "-q", "-F", saving];
}

export function compileWithRulec({ script }: Grammar, output: string): string[] {
  return [...RULEC, "--dialect", "foma", "-f", script, "-o", output];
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

const PATIENCE_MS = 8000;

/** The distinct outputs of each input. It is `undefined` where the program hangs or crashes. */
export function lookUpEach(
  [program, ...args]: string[],
  inputs: readonly string[],
): (string[] | undefined)[] {
  const answers: (string[] | undefined)[] = [];
  while (answers.length < inputs.length) {
    const input = `${inputs.slice(answers.length).join("\n")}\n`;
    const { stdout } = spawnSync(program, args, {
      input,
      encoding: "utf8",
      timeout: PATIENCE_MS,
      maxBuffer: 1 << 28,
    });
    const blocks = stdout.split("\n\n").slice(0, -1);
    for (const block of blocks) {
      const outputs = block
        .split("\n")
        .map((line) => line.slice(inputs[answers.length].length + 1));
      answers.push([...new Set(outputs)].filter((output) => output !== "+?").sort());
    }
    if (blocks.length === 0) answers.push(undefined);
  }
  return answers;
}
