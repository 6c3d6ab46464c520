/** Which notation a file is in. */
import { looksLikeFsa } from "./fsa/detect.js";

export const SYNTAXES = ["xfst", "kleene", "fsa", "twolc", "pmatch"] as const;
export type Syntax = (typeof SYNTAXES)[number];

export function isTwolcName(fileName: string): boolean {
  return /\.twolc?$/i.test(fileName);
}

export function detectSyntax(fileName: string, text: string): Syntax {
  if (/\.(kl|kleene)$/i.test(fileName)) return "kleene";
  if (/\.(pmscript|pmatch)$/i.test(fileName)) return "pmatch";
  if (isTwolcName(fileName) || /^(?:\s|!.*\n)*Alphabet\s/.test(text)) return "twolc";
  return looksLikeFsa(text) ? "fsa" : "xfst";
}
