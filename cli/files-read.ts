/** What this process has read, so that it never writes over somebody's work. */
import { fstatSync, realpathSync, statSync } from "node:fs";
import { RulecError } from "../src/base/errors.js";
import { isSavedMachine } from "../src/formats/detect.js";

/** A path, or a descriptor that is open. */
type File = string | number;

interface Reading {
  readonly name: string;
  readonly isMachine: boolean;
}

export class FilesRead {
  private readonly readings = new Map<string, Reading>();
  /** What the process wrote itself is nobody's work. */
  private readonly written = new Set<string>();

  noteRead(file: File, name: string, bytes?: Uint8Array): void {
    const reading = { name, isMachine: bytes !== undefined && isSavedMachine(bytes, name) };
    for (const key of keysOf(file)) if (!this.readings.has(key)) this.readings.set(key, reading);
  }

  noteWritten(path: string): void {
    for (const key of keysOf(path)) this.written.add(key);
  }

  /** Throws if `file` was read, unless it is a saved machine and `mayBeMachine`. */
  refuseAsOutput(file: File, name: string, mayBeMachine: boolean): void {
    for (const key of keysOf(file)) {
      const reading = this.written.has(key) ? undefined : this.readings.get(key);
      if (!reading || (reading.isMachine && mayBeMachine)) continue;
      const it = reading.name === name ? "it" : `it is ${reading.name}, which`;
      throw new RulecError("file", `will not write over ${name}: ${it} was read as input`, {
        hint: "give the output another name",
      });
    }
  }
}

/** The inode sees through hard links, and the real path through an editor that saves by renaming. */
function keysOf(file: File): string[] {
  try {
    const isOpen = typeof file === "number";
    const stats = isOpen ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    if (!stats.isFile()) return [];
    // Some file systems give every file the inode 0.
    const inode = stats.ino === 0n ? [] : [`${stats.dev}:${stats.ino}`];
    return isOpen ? inode : [...inode, realpathSync.native(file)];
  } catch {
    return [];
  }
}
