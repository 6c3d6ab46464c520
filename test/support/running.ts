/** Programs that keep running while a test saves their files. */
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { COMMAND } from "./command.js";

export type Files = Record<string, string | Uint8Array>;

/** A folder that lasts as long as the test. */
export function folderWith(files: Files) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "rulec-")));
  const save = (name: string, content: Files[string]) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  };
  for (const [name, content] of Object.entries(files)) save(name, content);
  onTestFinished(() => rmSync(cwd, { recursive: true, maxRetries: 5 }));
  return { cwd, save };
}

/** Runs Node until the test ends. `waitFor` returns what was printed since it last returned. */
export function startNode(args: string[], cwd: string) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, NO_COLOR: "1" } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (printed += data));
  const waitFor = async (pattern: RegExp) => {
    await vi.waitFor(() => expect(printed).toMatch(pattern), { timeout: 30_000 });
    const all = printed;
    printed = "";
    return all;
  };
  return { child, waitFor };
}

/** Starts the built command in a folder that holds `files`. */
export function started(args: string[], files: Files) {
  const folder = folderWith(files);
  return { ...folder, ...startNode([COMMAND, ...args], folder.cwd) };
}
