/** Runs foma and HFST, the two established compilers that rulec is compared with. */

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import type { TestContext } from "vitest";

const TIME_LIMIT_MS = 240_000;

function isInstalled(need: string): boolean {
  if (isAbsolute(need)) return existsSync(need);
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, need)));
}

/**
 * Skips the running test, with a note, unless all of the programs and absolute paths exist.
 * Under CI the test fails instead, so that a broken installation cannot pass unnoticed.
 */
export function requireInstalled(context: Pick<TestContext, "skip">, ...needs: string[]): void {
  const missing = needs.filter((need) => !isInstalled(need));
  if (missing.length === 0) return;
  const note = `not installed: ${missing.join(", ")}`;
  if (process.env.CI) throw new Error(note);
  context.skip(note);
}

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "rulec-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Throws if the program cannot start or does not finish. A crash shows in the status. */
export function run(program: string, args: string[], folder: string, input = "") {
  const result = spawnSync(program, args, {
    cwd: folder,
    input,
    encoding: "utf8",
    timeout: TIME_LIMIT_MS,
    maxBuffer: 1 << 28,
  });
  // A program that dies before reading its input breaks the pipe, which is its own failure.
  if (result.error && (result.error as NodeJS.ErrnoException).code !== "EPIPE") throw result.error;
  return { status: result.status, stdout: result.stdout, stderr: result.stderr };
}

/** The sorted, distinct outputs of each word, in the order of the words. */
export type Answers = string[][];

export interface Peer {
  name: string;
  /** What to pass to `requireInstalled`. */
  programs: string[];
  /** Returns what the script prints. */
  runScript(script: string, folder: string): string;
  /** Applies a saved machine downward. Undefined if the lookup program fails. */
  lookup(file: string, words: string[], folder: string): Answers | undefined;
}

const asLines = (lines: string[]) => lines.map((line) => `${line}\n`).join("");

/** Both lookup programs print a line of tab-separated fields per output, then a blank line. */
function readAnswers(
  { status, stdout }: ReturnType<typeof run>,
  words: string[],
  isFailure: (fields: string[]) => boolean,
): Answers | undefined {
  const blocks = stdout.split("\n\n").slice(0, -1);
  if (status !== 0 || blocks.length !== words.length) return undefined;
  return blocks.map((block) => {
    const lines = block.split("\n").map((line) => line.split("\t"));
    return [...new Set(lines.filter((line) => !isFailure(line)).map((line) => line[1]))].sort();
  });
}

export const foma: Peer = {
  name: "foma",
  programs: ["foma", "flookup"],
  runScript(script, folder) {
    writeFileSync(join(folder, "script.xfst"), script);
    return run("foma", ["-q", "-f", "script.xfst"], folder).stdout;
  },
  lookup(file, words, folder) {
    const result = run("flookup", ["-i", file], folder, asLines(words));
    return readAnswers(result, words, ([, output]) => output === "+?");
  },
};

export const hfst: Peer = {
  name: "HFST",
  programs: ["hfst-xfst", "hfst-lookup"],
  runScript(script, folder) {
    // Given a file, hfst-xfst would stop at the first expression that it rejects.
    return run("hfst-xfst", ["-q", "--pipe-mode=both"], folder, script).stdout;
  },
  lookup(file, words, folder) {
    const result = run("hfst-lookup", ["-q", file], folder, asLines(words));
    return readAnswers(result, words, ([, , weight]) => weight === "inf");
  },
};

export interface Query {
  expression: string;
  words: string[];
}

/**
 * Compiles all the expressions in one process and applies each downward to its words. The answer
 * is undefined where the peer rejects the expression or crashes on it.
 */
export function askPeer(peer: Peer, queries: Query[]): (Answers | undefined)[] {
  return inTemporaryFolder((folder) => {
    const fileOf = (index: number) => `${index}.fst`;
    const isSaved = (index: number) => existsSync(join(folder, fileOf(index)));
    const steps = queries.map(({ expression }, index) =>
      asLines([`regex ${expression} ;`, `save stack ${fileOf(index)}`, "clear stack"]),
    );

    for (let next = 0; next < steps.length;) {
      peer.runScript(steps.slice(next).join(""), folder);
      // The expression after the last saved one failed, and may have ended the process.
      const lastSaved = steps.findLastIndex((_, index) => isSaved(index));
      next = Math.max(next, lastSaved + 1) + 1;
    }
    return queries.map(({ words }, index) =>
      isSaved(index) ? peer.lookup(fileOf(index), words, folder) : undefined,
    );
  });
}

/** Runs a script that leaves one machine on the stack, and applies that downward to the words. */
export function askPeerScript(peer: Peer, script: string, words: string[]): Answers | undefined {
  return inTemporaryFolder((folder) => {
    peer.runScript(`${script}\nsave stack result.fst\n`, folder);
    return peer.lookup("result.fst", words, folder);
  });
}
