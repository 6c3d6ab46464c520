/** Files and the standard streams. All synchronous: Node's streams cost start-up time and memory. */
import {
  chmodSync,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { RulecError } from "../src/base/errors.js";
import { builtIn } from "./built-in.js";
import { FilesRead } from "./files-read.js";
import { shielded } from "./signals.js";

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** One for the process, like the descriptors. */
const filesRead = new FilesRead();

/** Thrown when nobody reads the output any longer, which is no fault. */
export class ClosedPipe extends Error {}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "unknown fault";
}

export function fileError(action: string, path: string, error: unknown): RulecError {
  return new RulecError(
    "file",
    `cannot ${action} ${path}: ${REASONS[codeOf(error)] ?? codeOf(error)}`,
  );
}

/** A descriptor that another process made non-blocking has to be polled. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

export function isTerminal(descriptor: number): boolean {
  try {
    // Pipes and files can do without node:tty.
    if (!fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return builtIn("tty").isatty(descriptor);
}

export function write(
  descriptor: number,
  data: string | Uint8Array,
  name = "standard output",
): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 1 << 30));
    } catch (error) {
      if (codeOf(error) === "EAGAIN") pause();
      else if (descriptor === STDERR) return;
      else if (["EPIPE", "ECONNRESET"].includes(codeOf(error))) throw new ClosedPipe();
      else throw fileError("write", name, error);
    }
  }
}

/** Prints for a command whose work and verdict count even when nobody reads on. Says if anyone does. */
export function printRegardless(text: string): boolean {
  try {
    write(STDOUT, text);
    return true;
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
    return false;
  }
}

/** Reads what standard input has ready into `buffer` at `offset`. Returns 0 at its end. */
export function readInput(
  buffer: Uint8Array,
  offset: number,
  descriptor = STDIN,
  name = "standard input",
): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw fileError("read", name, error);
      pause();
    }
  }
}

export function openFile(path: string, action: "read" | "write"): number {
  if (action === "read") filesRead.noteRead(path, path);
  else refuseAsOutput(path, false);
  try {
    return openSync(path, action[0]);
  } catch (error) {
    throw fileError(action, path, error);
  }
}

function readAllInput(): Uint8Array {
  const blocks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let size = readInput(buffer, 0); size > 0; size = readInput(buffer, 0))
    blocks.push(Buffer.from(buffer.subarray(0, size)));
  return Buffer.concat(blocks);
}

export function readFile(path: string): Uint8Array {
  const bytes = path === "-" ? readAllInput() : readToRewrite(path);
  filesRead.noteRead(path === "-" ? STDIN : path, path === "-" ? "standard input" : path, bytes);
  return bytes;
}

/** For a file that the command keeps for itself. */
export function readToRewrite(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function refuseAsOutput(path: string, mayBeMachine: boolean): void {
  // Its lines may be yet to come.
  filesRead.noteRead(STDIN, "standard input");
  if (path === "-") filesRead.refuseAsOutput(STDOUT, "standard output", false);
  else filesRead.refuseAsOutput(path, path, mayBeMachine);
}

/** Writes beside the file and renames, so that the file is never seen half-written. */
export function writeFile(path: string, bytes: Uint8Array): void {
  refuseAsOutput(path, true);
  if (path === "-") return write(STDOUT, bytes);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writeFileSync(path, bytes);
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${process.pid}.tmp`);
    shielded(
      () => {
        writeFileSync(temporary, bytes, { flag: "wx" });
        if (existing) chmodSync(temporary, existing.mode);
        renameSync(temporary, target);
      },
      () => existsSync(temporary) && rmSync(temporary),
    );
    filesRead.noteWritten(target);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
