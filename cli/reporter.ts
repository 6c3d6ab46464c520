import { counted } from "../src/base/counted.js";
import { placeOf } from "../src/base/diagnostics.js";
import { withCommas } from "../src/base/numerals.js";
import { type Diagnostic, type Progress, RulecError } from "../src/index.js";
import { Warnings } from "../src/notations/shared/warnings.js";
import { paintedDiagnostic, paintFor, type Severity } from "./colour.js";
import { isTerminal, STDERR, write } from "./io.js";
import { Stopwatch } from "./stopwatch.js";

/** Progress appears once a compile has taken this long, and is redrawn this often. */
const [QUIET_MS, REDRAW_MS] = [1000, 200];
const CLEAR_LINE = "\r\x1b[K";

/** Everything that goes to standard error. */
export class Reporter {
  readonly stopwatch = new Stopwatch();
  private warningCount = 0;
  private started = Date.now();
  private nextDraw = this.started + QUIET_MS;
  private isDrawn = false;

  readonly warn = (warning: Diagnostic): void => {
    this.warningCount++;
    // Those with a position have been summed up by the compiler.
    if (warning.span) this.show(warning);
    else this.repeats.give(warning);
  };

  private readonly show = (warning: Diagnostic): void => this.print(warning, "warning");
  private readonly repeats = new Warnings(this.show);

  /** Says how many warnings were held back. */
  sumUp(): void {
    this.repeats.sumUp();
    this.repeats.forget();
  }

  /** A file may give the same warning for thousands of lines. */
  summedUp<T>(action: (warn: Reporter["warn"]) => T): T {
    const warnings = new Warnings(this.warn);
    return warnings.summedUp(() => action((warning) => warnings.give(warning)));
  }

  readonly onProgress = ({ span, step, states }: Progress): void => {
    const now = Date.now();
    if (now < this.nextDraw) return;
    this.nextDraw = isTerminal(STDERR) ? now + REDRAW_MS : Infinity;
    if (this.nextDraw === Infinity) return;
    const place = span ? ` ${placeOf(span).slice(-30)}` : "";
    const stage = step ? `, step ${step.number} of ${step.count}` : "";
    const size = states > 0 ? `, ${withCommas(states)} states` : "";
    write(
      STDERR,
      `${CLEAR_LINE}compiling${place}${stage} (${Math.round((now - this.started) / 1000)} s${size})`,
    );
    this.isDrawn = true;
  };

  clearProgress(): void {
    if (this.isDrawn) write(STDERR, CLEAR_LINE);
    this.isDrawn = false;
  }

  restart(): void {
    this.sumUp();
    this.warningCount = 0;
    this.stopwatch.reset();
    this.started = Date.now();
    this.nextDraw = this.started + QUIET_MS;
  }

  /** What `--strict` does. */
  failIfWarned(): void {
    const count = this.warningCount;
    if (count > 0)
      throw new RulecError("check", `${counted(count, "warning")}, and --strict is on`);
  }

  fail(error: Diagnostic): void {
    this.sumUp();
    this.print(error, "error");
  }

  /** Prints it at once, in colour at a terminal, and neither counts it nor holds it back. */
  print(diagnostic: Diagnostic, severity: Severity): void {
    this.say(paintedDiagnostic(diagnostic, severity, paintFor(STDERR)));
  }

  say(line: string): void {
    this.clearProgress();
    write(STDERR, `${line}\n`);
  }
}
