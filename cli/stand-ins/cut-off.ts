import type { Diagnostic } from "../../src/base/errors.js";

/** The peers' formats have no mark for a list that is not whole, so a warning has to tell. */
export function cutOffWarning(word: string, count: number): Diagnostic {
  const quoted = JSON.stringify(word.slice(0, 80));
  return { message: `${quoted} has more outputs; the list is cut off after ${count}` };
}
