/** Which front end reads a text. Those that no script can read are loaded only when they are needed. */
import { compile, type CompileOptions, type Transducer } from "../src/index.js";
import { looksLikeFsa } from "../src/notations/fsa/detect.js";
import { compileTwolc } from "../src/twolc.js";
import type { Arguments } from "./arguments.js";

export type Syntax = NonNullable<Arguments["syntax"]>;

export function isTwolcName(fileName: string): boolean {
  return /\.twolc?$/i.test(fileName);
}

export function syntaxOf(args: Arguments, fileName: string | undefined, text = ""): Syntax {
  if (args.syntax) return args.syntax;
  if (fileName === undefined) return "xfst";
  if (/\.(kl|kleene)$/i.test(fileName)) return "kleene";
  if (isTwolcName(fileName) || /^(?:\s|!.*\n)*Alphabet\s/.test(text)) return "twolc";
  return looksLikeFsa(text) ? "fsa" : "xfst";
}

export async function compilerFor(
  syntax: Syntax,
): Promise<(text: string, options: CompileOptions) => Transducer> {
  if (syntax === "twolc") return compileTwolc;
  if (syntax === "kleene") return (await import("../src/notations/kleene/index.js")).compileKleene;
  return syntax === "fsa" ? (await import("../src/notations/fsa/index.js")).compileFsa : compile;
}
