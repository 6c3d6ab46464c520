import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Grammar, grammarsIn, scratchFolder } from "./grammars.js";
import { writeWorkloads } from "./workloads.js";

export interface Settings {
  readonly seed: number;
  readonly scale: number;
  readonly runs: number;
  /** Seconds for each process. */
  readonly timeout: number;
  readonly only: RegExp;
  readonly hfst: boolean;
}

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The generated grammars, and the Porter example. */
export function workloads(seed: number, scale: number): Grammar[] {
  const folder = scratchFolder();
  writeWorkloads(folder, seed, scale);
  copyFileSync(beside("../examples/porter.xfst"), join(folder, "porter.xfst"));
  return grammarsIn(folder).map((grammar) => ({
    ...grammar,
    name: grammar.name.replace(".xfst", ""),
  }));
}
