/** The verdicts on each file of tests, and its first failures. */
import type { FailedCase, FailedPairs, TestedFile, TestRun } from "../protocol.js";
import { button, caption, type Child, element, form, note, row, table } from "./dom.js";
import type { Choice } from "./results.js";
import { lineView, type Places } from "./trace.js";

const FAILURES_SHOWN = 20;
const OUTPUTS_SHOWN = 6;

export interface TestControls extends Places {
  trace(choice: Choice): void;
}

export function verdictOf(runs: readonly TestRun[]): HTMLElement {
  const sum = (count: (run: TestRun) => number): number =>
    runs.reduce((total, run) => total + count(run), 0);
  const counts = [
    [sum(({ passed }) => passed), "passed"],
    [sum(({ failures }) => failures.length), "failed"],
    [sum(({ skipped = 0 }) => skipped), "not run"],
  ] as const;
  const shown = counts.filter(([count, verdict]) => count > 0 || verdict !== "not run");
  const text = shown.map(([count, verdict]) => `${count.toLocaleString("en")} ${verdict}`);
  return element("span", counts[1][0] > 0 ? "error" : "passing", text.join(", "));
}

export function testsView({ name, runs, problems }: TestedFile, controls: TestControls): Child[] {
  const heading = (suite: string | undefined, verdict: Child): HTMLElement =>
    element(
      "p",
      "verdict",
      button(
        "file",
        "Show this file",
        () => controls.goToLine(name, 1),
        name,
        suite && ` (${suite})`,
      ),
      " ",
      verdict,
    );
  if (problems.some(({ severity }) => severity === "error"))
    return [heading(undefined, element("span", "error", `not run: ${problems[0].message}`))];
  return runs.flatMap((run) => {
    const shown = run.failures.slice(0, FAILURES_SHOWN);
    const cases = shown.filter((failure) => "word" in failure);
    return [
      heading(run.suite, verdictOf([run])),
      cases.length > 0 &&
        table(
          ["Input", "Expected", "Output"],
          cases.map((one) => caseRow(one, name, controls)),
        ),
      ...shown.filter((one) => "alignment" in one).map((one) => pairsView(one, name, controls)),
      run.failures.length > shown.length &&
        note(`The first ${FAILURES_SHOWN} are listed, and all are marked in the file.`),
    ];
  });
}

function caseRow(failure: FailedCase, file: string, controls: TestControls): HTMLElement {
  const { line, word, direction, expected, forbidden, actual } = failure;
  const listed = (forms: Child[]): HTMLElement =>
    element(
      "span",
      "forms",
      ...(forms.length > 0 ? forms.slice(0, OUTPUTS_SHOWN) : [element("i", "note", "no output")]),
      forms.length > OUTPUTS_SHOWN && element("i", "note", "and more"),
    );
  const trace = (): void => controls.trace({ word, direction });
  return row(
    "",
    element(
      "span",
      "forms",
      button(
        "input",
        `Trace ${word} ${direction}`,
        trace,
        direction === "up" ? "↑\u00a0" : "↓\u00a0",
        form(word),
      ),
      lineView({ file, line }, controls),
    ),
    listed([
      ...expected.map((output) => form(output)),
      ...forbidden.map((output) => element("span", "", element("i", "note", "not "), form(output))),
    ]),
    listed(actual.map((output) => form(output))),
  );
}

function pairsView(failure: FailedPairs, file: string, controls: TestControls): HTMLElement {
  const { line, alignment } = failure;
  const objections = alignment.objections.map(({ rule, reason }) =>
    element(
      "span",
      "objection note",
      ...(rule ? [caption(rule.name ?? ""), " ", lineView(rule, controls), " "] : []),
      reason,
    ),
  );
  return element(
    "p",
    "",
    lineView({ file, line }, controls),
    " ",
    describeFailure(failure),
    ...objections,
  );
}

export function describeFailure(failure: FailedCase | FailedPairs): string {
  if ("alignment" in failure)
    return `${failure.text} should be ${failure.alignment.objections.length > 0 ? "accepted" : "rejected"}`;
  const { word, actual } = failure;
  return `This test fails: ${word} gives ${actual.slice(0, OUTPUTS_SHOWN).join(", ") || "no output"}`;
}
