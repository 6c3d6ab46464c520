/** A pmatch script, as text or compiled. Its code is loaded only when a file turns out to be one. */
import { RulecError } from "../src/base/errors.js";
import { holdsPmatch } from "../src/formats/rulec/layout.js";
import type { Matcher } from "../src/machine/matcher.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import type { Content } from "./source.js";

export function isPmatch(content: Content): boolean {
  return "text" in content ? content.syntax === "pmatch" : holdsPmatch(content.bytes);
}

/** Gives the function that compiles or opens it, for the caller to run within its limits. */
export async function matcherMaker(content: Content, options: HostOptions): Promise<() => Matcher> {
  const { fileName } = content;
  if ("text" in content) {
    const { compilePmatch } = await import("../src/notations/pmatch/index.js");
    return () => compilePmatch(content.text, { ...options, fileName });
  }
  if (content.format !== "rulec") throw notRulec(content.fileName);
  const { readNetwork } = await import("../src/formats/rulec/pmatch.js");
  const { Matcher } = await import("../src/machine/matcher.js");
  return () => new Matcher(readNetwork(content.bytes, content.fileName));
}

export function notRulec(fileName: string): RulecError {
  return new RulecError(
    "file",
    `${fileName}: a compiled pmatch script must be a .rulec file, and .pmhfst is not supported`,
    {
      hint: "compile the script with: rulec -f FILE.pmscript -o FILE.rulec",
    },
  );
}
