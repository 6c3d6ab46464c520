/**
 * Compiling a file from the disk.
 * @module rulec/node
 */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { withinBudget } from "./base/budget/budget.js";
import { building } from "./base/budget/task.js";
import { among, checkOptions, checkValue, TEXT } from "./base/checks.js";
import { startOf } from "./base/errors.js";
import { detectFormat } from "./formats/index.js";
import { noTransducer } from "./formats/rulec/open.js";
import { readMachine, type ReadMachineOptions } from "./machine/files.js";
import { Transducer } from "./machine/transducer.js";
import { detectSyntax, SYNTAXES } from "./notations/detect.js";
import { compileFsa } from "./notations/fsa/index.js";
import { compileKleene } from "./notations/kleene/index.js";
import { checkCompiling, type CompileOptions } from "./notations/shared/options.js";
import { contentOf, noSuchFile } from "./notations/shared/workspace.js";
import { compileTwolc } from "./notations/twolc/index.js";
import { compile } from "./notations/xfst/index.js";
import { decodeText } from "./text/encodings.js";

/** The settings of `compileFile`. */
export interface CompileFileOptions extends CompileOptions {
  /** The notation. By default it is told from the file's name and content. */
  readonly syntax?: "xfst" | "kleene" | "fsa" | "twolc" | undefined;
  /** What to make of a file of several machines, as for `readMachine`. */
  readonly machines?: ReadMachineOptions["machines"];
}

/** The machine of a grammar in any notation, or of a saved machine in any format. */
export function compileFile(path: string | URL, options: CompileFileOptions = {}): Transducer {
  const fileName = path instanceof URL ? fileURLToPath(path) : path;
  checkValue("the path", fileName, TEXT);
  checkCompiling(fileName, options);
  checkOptions(options, { syntax: among(SYNTAXES) });
  const all = {
    ...options,
    fileName,
    readFile: options.readFile ?? ((name: string) => readFileSync(name)),
  };
  const bytes = contentOf(fileName, all);
  if (!bytes) throw noSuchFile(fileName);
  const format = detectFormat(bytes, fileName);
  if (format) {
    const { core, policy } = withinBudget(options, () =>
      building({ span: startOf({ name: fileName, text: "" }) }, () =>
        readMachine(bytes, { ...all, format }),
      ),
    );
    return new Transducer(core, { ...policy, normalize: options.normalize ?? policy.normalize });
  }
  const text = decodeText(bytes, fileName, options.encoding);
  const compilers = { xfst: compile, kleene: compileKleene, fsa: compileFsa, twolc: compileTwolc };
  const syntax = options.syntax ?? detectSyntax(fileName, text);
  if (syntax === "pmatch") throw noTransducer(fileName);
  return compilers[syntax](text, all);
}
