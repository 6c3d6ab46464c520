/** Finds the files that compiling reads, without the wait for its machines. */
import { RulecError } from "../base/errors.js";
import { askForKleeneFiles } from "./kleene/reading.js";
import type { Text } from "./project.js";
import type { HostOptions } from "./shared/options.js";
import { askForXfstFiles } from "./xfst/reading.js";

/**
 * Calls `options.readFile` as compiling would, and `onError` where that would stop. What is asked
 * for after that is likely to be read once the error is mended.
 */
export function askForFiles(
  { text, syntax, fileName }: Text,
  options: HostOptions,
  onError: () => void,
): void {
  try {
    // The other notations have no way to read a file.
    if (syntax === "xfst") askForXfstFiles(text, { ...options, fileName }, onError);
    if (syntax === "kleene") askForKleeneFiles(text, { ...options, fileName }, onError);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    onError();
  }
}
