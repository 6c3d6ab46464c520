import { TimeOut } from "../src/base/budget/time-limit.js";

/** The warning for a word that ran out of time. Any other error is thrown on. */
export function outOfTime(word: string, error: unknown): TimeOut {
  if (!(error instanceof TimeOut)) throw error;
  const message = `${JSON.stringify(word.slice(0, 80))} has no answer: ${error.message}`;
  return new TimeOut("limit", message, { hint: error.hint });
}
