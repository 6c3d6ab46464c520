/** Which front end reads a text. Those that no script can read are loaded only when they are needed. */
import { noTransducer } from "../src/formats/rulec/open.js";
import { compile, type CompileOptions, type Transducer } from "../src/index.js";
import { detectSyntax, type Syntax } from "../src/notations/detect.js";
import { compileTwolc } from "../src/twolc.js";
import type { Arguments } from "./arguments.js";

export function syntaxOf(args: Arguments, fileName: string | undefined, text = ""): Syntax {
  return args.syntax ?? (fileName === undefined ? "xfst" : detectSyntax(fileName, text));
}

export async function compilerFor(
  syntax: Syntax,
): Promise<(text: string, options: CompileOptions) => Transducer> {
  if (syntax === "pmatch")
    return (_, { fileName = "this" }) => {
      throw noTransducer(fileName);
    };
  if (syntax === "twolc") return compileTwolc;
  if (syntax === "kleene") return (await import("../src/notations/kleene/index.js")).compileKleene;
  return syntax === "fsa" ? (await import("../src/notations/fsa/index.js")).compileFsa : compile;
}
