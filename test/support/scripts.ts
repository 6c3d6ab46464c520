import { compile, type CompileOptions, type Diagnostic, runScript } from "../../src/index.js";

export type Files = Record<string, string | Uint8Array>;

/** Runs a script over files kept in memory, and gives what it printed, line by line. */
export function printedBy(
  script: string,
  files: Files = {},
  options: CompileOptions = {},
): string[] {
  let printed = "";
  runScript(script, {
    readFile: (path) => files[path],
    writeFile: (path, bytes) => (files[path] = bytes),
    print: (text) => (printed += text),
    ...options,
  });
  return printed.split("\n").slice(0, -1);
}

export function warningsOf(text: string, options: CompileOptions = {}): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  compile(text, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}
