import { type KleeneOptions, runKleene } from "../../../src/kleene.js";

/** The lines that a program prints, without the weights that are zero. */
export function linesPrintedBy(text: string, options: KleeneOptions = {}): string[] {
  let output = "";
  runKleene(text, { ...options, print: (more) => (output += more) });
  return output.replaceAll(" : 0.0", "").trim().split("\n");
}

export const printed = (text: string, options?: KleeneOptions) =>
  linesPrintedBy(text, options).join(" ");
