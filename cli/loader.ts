import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export const BUNDLE = "command.js";
export const CODE_CACHE = "command.cache";

type Exports = typeof import("./main.js");
type Wrapper = (
  module: { exports: Partial<Exports> },
  require: NodeJS.Require,
  folder: string,
) => void;

/**
 * Loads the bundled command. Its bytecode is cached at build time, which halves the start-up beyond
 * Node's own; another version of Node ignores the cache and compiles the bundle as usual.
 */
export function loadCommand(
  folder: string,
  require: NodeJS.Require,
  cachedData?: Buffer,
): Exports & { script: Script } {
  const filename = join(folder, BUNDLE);
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, require, folder);
  return { main: (module.exports as Exports).main, script };
}
