import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export const BUNDLE = "command.js";

/**
 * V8 accepts bytecode from a neighbouring Node and then crashes on it, so the cache is named for the
 * very executable that made it. Its size tells apart two builds of one version.
 */
export function codeCacheName(): string {
  const { version, platform, arch, execPath } = process;
  const size = statSync(execPath, { throwIfNoEntry: false })?.size;
  return `command-${version}-${platform}-${arch}-${size}.cache`;
}

type Exports = typeof import("./main.js");
type Wrapper = (
  module: { exports: Partial<Exports> },
  require: NodeJS.Require,
  folder: string,
  importBeside: (path: string) => Promise<unknown>,
) => void;

/**
 * Loads the bundled command. Its bytecode is cached at build time, which halves the start-up beyond
 * Node's own. Without a cache the bundle is compiled as usual.
 */
export function loadCommand(
  folder: string,
  require: NodeJS.Require,
  cachedData?: Buffer,
): Exports & { script: Script } {
  const filename = join(folder, BUNDLE);
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, require, folder, (path) => import(path));
  return { main: (module.exports as Exports).main, script };
}
