/** Which front end reads a text. Those other than xfst's are loaded only when they are needed. */
import { looksLikeFsa } from "../src/fsa/detect.js";
import { compile, type CompileOptions, type Transducer } from "../src/index.js";
import type { Arguments } from "./arguments.js";

export type Syntax = NonNullable<Arguments["syntax"]>;

export function syntaxOf(args: Arguments, fileName: string | undefined, text = ""): Syntax {
  if (args.syntax) return args.syntax;
  if (fileName === undefined) return "xfst";
  if (/\.(kl|kleene)$/i.test(fileName)) return "kleene";
  return looksLikeFsa(text) ? "fsa" : "xfst";
}

export async function compilerFor(
  syntax: Syntax,
): Promise<(text: string, options: CompileOptions) => Transducer> {
  if (syntax === "kleene") return (await import("../src/kleene/index.js")).compileKleene;
  return syntax === "fsa" ? (await import("../src/fsa/index.js")).compileFsa : compile;
}
