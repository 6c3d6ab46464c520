/** What `rulec test` prints: a summary if there are many failures, each failure, and the totals. */
import { counted } from "../src/base/counted.js";
import { printable } from "../src/base/diagnostics.js";
import type { Direction } from "../src/index.js";
import { type Paint, paintedTrace } from "./colour.js";
import { firstFew } from "./wording.js";

const KINDS = { "no output": "with no output", lookalike: "with characters that look alike" };
/** Fewer failures are read as quickly as their summary. */
const MANY_FAILURES = 5;
const MAX_FILES = 8;

export interface Failure {
  readonly input: string;
  readonly line: number | undefined;
  readonly direction?: Direction;
  readonly kind?: keyof typeof KINDS | undefined;
  readonly complaint: string;
  readonly details: readonly string[];
}

/** Of one file of tests. */
export interface Outcome {
  readonly file: string;
  /** What `--json` prints. */
  readonly report: { readonly file?: string; readonly passed: number; readonly failed: number };
  readonly failures: readonly Failure[];
  readonly notes: readonly string[];
}

export function totalsOf(outcomes: readonly Outcome[]): { passed: number; failed: number } {
  const [passed, failed] = (["passed", "failed"] as const).map((verdict) =>
    outcomes.reduce((sum, { report }) => sum + report[verdict], 0),
  );
  return { passed, failed };
}

export function reportLines(outcomes: readonly Outcome[], unread: number, paint: Paint): string[] {
  const { passed, failed } = totalsOf(outcomes);
  const skipped = unread > 0 ? `, ${counted(unread, "file")} not read` : "";
  return [
    ...(failed >= MANY_FAILURES ? summaryLines(outcomes, paint) : []),
    ...outcomes.flatMap(({ file, failures, notes }) => [
      ...failures.flatMap(({ line, complaint, details }) => [
        `${paint("error", printable(`${file}:${line}:`))} ${printable(complaint)}`,
        ...details.map((detail) => paintedTrace(printable(detail), paint)),
        "",
      ]),
      ...notes.map(printable),
    ]),
    paint(
      failed + unread > 0 ? "error" : "success",
      `${passed} passed, ${failed} failed${skipped}`,
    ),
  ];
}

export function shownInput({ input }: Failure): string {
  return printable(input) || '""';
}

function summaryLines(outcomes: readonly Outcome[], paint: Paint): string[] {
  const { passed, failed } = totalsOf(outcomes);
  const all = outcomes.flatMap(({ failures }) => failures);
  const kinds = Object.entries(KINDS).flatMap(([kind, words]) => {
    const count = all.filter((failure) => failure.kind === kind).length;
    return count > 0 ? `, ${count} ${words}` : [];
  });
  const failing = outcomes
    .filter(({ failures }) => failures.length > 0)
    .sort((one, other) => other.failures.length - one.failures.length);
  const rest = failing.slice(MAX_FILES);
  return [
    paint("strong", `${failed} of ${passed + failed} cases fail${kinds.join("")}:`),
    ...failing
      .slice(0, MAX_FILES)
      .map(
        ({ file, failures }) =>
          `  ${failures.length} in ${printable(file)}: ${firstFew(failures.map(shownInput))}`,
      ),
    ...(rest.length > 0 ? [`  ${totalsOf(rest).failed} elsewhere`] : []),
    "",
  ];
}
