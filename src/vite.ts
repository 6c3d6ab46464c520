/**
 * A plugin for Vite and Rollup that compiles imported grammars at build time.
 * @module rulec/vite
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { withBudget } from "./base/budget/budget.js";
import { checkOptions } from "./base/checks.js";
import { type Diagnostic, RulecError } from "./base/errors.js";
import { Follower } from "./bundler/following.js";
import { type Context, type DevWatcher, isServing, markAsReloading } from "./bundler/host.js";
import { grammarOf, isCompiled, moduleOf, RUNTIME } from "./bundler/imports.js";
import { logOf } from "./bundler/logs.js";
import { writeFsts } from "./formats/index.js";
import { load } from "./machine/load.js";
import { fstOf } from "./machine/transducer.js";
import { compileFile, type CompileFileOptions } from "./node.js";

/** The settings of the plugin. All but `include` are those of `compileFile`. */
export interface PluginOptions extends Pick<
  CompileFileOptions,
  | "syntax"
  | "dialect"
  | "normalize"
  | "encoding"
  | "arrows"
  | "resolve"
  | "dontResolveRight"
  | "machines"
  | "attEpsilon"
  | "attStart"
  | "maxStates"
  | "maxSeconds"
> {
  /** The paths of the files to compile. By default, those with an extension such as `.xfst`. */
  readonly include?: RegExp | undefined;
}

/** The plugin. The default export of an imported grammar is then what `load` of `rulec/runtime` gives. */
export default function rulec(options: PluginOptions = {}): { name: string } {
  checkOptions(options, {
    include: { expected: "a RegExp", accepts: (value) => value instanceof RegExp },
  });
  const follower = new Follower();

  function compiled(context: Context, id: string): object | undefined {
    const grammar = grammarOf(id, options.include);
    if (grammar === undefined) return undefined;
    const files = new Set<string>();
    const readFile = (path: string): Uint8Array => {
      files.add(resolve(path));
      return readFileSync(path);
    };
    const onWarning = (warning: Diagnostic): void => context.warn(logOf(warning, grammar));
    let code: string | undefined;
    try {
      code = moduleOf(savedMachine(grammar, { ...options, readFile, onWarning }));
      return { code, map: { mappings: "" }, moduleType: "js" };
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      markAsReloading(context, id);
      return context.error(logOf(error, grammar));
    } finally {
      follower.follow(context, grammar, files, code === undefined);
    }
  }

  const plugin = {
    name: "rulec",
    enforce: "pre",
    // The runtime is one module already, and finding it late would make Vite reload the page.
    config: () => ({ optimizeDeps: { exclude: [RUNTIME] } }),
    configureServer: ({ watcher }: { watcher: DevWatcher }) => follower.serve(watcher),
    buildEnd(this: Context): void {
      if (isServing(this)) follower.stop();
    },
    closeWatcher: () => follower.stop(),
    resolveId: (source: string, importer = "") =>
      source === RUNTIME && grammarOf(importer, options.include) ? runtimePath() : undefined,
    load(this: Context, id: string) {
      return isServing(this) ? undefined : compiled(this, id);
    },
    // The dev server loads the file itself, and so refuses one that it may not serve.
    transform(this: Context, code: string, id: string) {
      return isServing(this) && !isCompiled(code) ? compiled(this, id) : undefined;
    },
  };
  return plugin;
}

/** As one built machine in Base64, since the runtime has no other way to apply two-level rules. */
function savedMachine(path: string, options: CompileFileOptions): string {
  const { maxStates, maxSeconds } = options;
  const bytes = withBudget({ maxStates, maxSeconds }, () => {
    const machine = compileFile(path, { ...options, writeFile: undefined });
    return writeFsts([{ fst: fstOf(machine), policy: machine.policy }], "rulec", {});
  });
  // What the runtime refuses should fail the build, and not the page.
  load(bytes);
  return Buffer.from(bytes).toString("base64");
}

/** This package's own, which knows its format, wherever the grammar lies. */
function runtimePath(): string {
  const manifest = createRequire(import.meta.url).resolve("rulec/package.json");
  return join(dirname(manifest), "dist/runtime.js").replaceAll("\\", "/");
}
