import { type Diagnostic, formatDiagnostic } from "../src/index.js";
import { STDERR, write } from "./io.js";

/** Everything that goes to standard error. */
export class Reporter {
  readonly warn = (warning: Diagnostic): void => this.say(formatDiagnostic(warning, "warning"));

  fail(error: Diagnostic): void {
    this.say(formatDiagnostic(error, "error"));
  }

  say(line: string): void {
    write(STDERR, `${line}\n`);
  }
}
