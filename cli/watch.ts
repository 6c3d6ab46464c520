/** `--watch`: does a command's work again whenever one of its files is saved. */
import { statSync } from "node:fs";
import { CompileCache, RulecError } from "../src/index.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import { UsageError } from "./arguments.js";
import type { Reporter } from "./reporter.js";

/** Polling survives editors that save by renaming, and works on every file system. */
const POLL_MS = 50;

export class Watcher {
  /** Each file's stamp from just before it was read, so that a save during a run is not missed. */
  private readonly stamps = new Map<string, string>();

  constructor(paths: readonly string[]) {
    for (const path of paths) this.note(path);
  }

  /** To be called before the file is read. It need not exist. */
  note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** What the command wrote itself is no save, by whatever path or link it was read. */
  noteWritten(output: string): void {
    const stamp = stampOf(output);
    for (const path of this.stamps.keys())
      if (stampOf(path) === stamp) this.stamps.set(path, stamp);
  }

  /** With these options, the files that a grammar asks for are watched, and its parts are kept. */
  following(options: HostOptions): HostOptions {
    const readFile: HostOptions["readFile"] = (path) => {
      this.note(path);
      return options.readFile?.(path);
    };
    return { ...options, cache: new CompileCache(), readFile };
  }

  /** Ends only by a signal, or when `runOnce` returns an exit code. */
  async repeat(runOnce: () => Promise<number | undefined>, reporter: Reporter): Promise<number> {
    for (let isFirst = true; ; isFirst = false) {
      for (const path of this.stamps.keys()) this.stamps.set(path, stampOf(path));
      try {
        reporter.restart();
        const exitCode = await runOnce();
        if (exitCode !== undefined) return exitCode;
      } catch (error) {
        // The arguments stay the same, so bad usage later on comes of a save, such as an empty one.
        if (!(error instanceof RulecError || (error instanceof UsageError && !isFirst)))
          throw error;
        reporter.fail(error);
      }
      reporter.sumUp();
      if (this.stamps.size === 0) throw new UsageError("--watch has no file to watch");
      reporter.say("watching for changes");
      while ([...this.stamps].every(([path, stamp]) => stampOf(path) === stamp))
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return "missing";
  }
}
