/** A word's derivation, step by step. */
import type { Change, Explanation, Failure, PairAlignment, Place } from "../../src/index.js";
import { EDITOR_FILE } from "../protocol.js";
import { alignmentView } from "./alignment.js";
import { button, type Child, element, form, note, row, table } from "./dom.js";

export interface TraceControls {
  /** The rules that have a table, and the one whose table is shown. */
  readonly rules: readonly string[];
  readonly rule: string | undefined;
  chooseRule(name: string): void;
  goToLine(line: number): void;
}

export function traceView(
  { derivations, outputs, truncated, failure, nearMiss }: Explanation,
  controls: TraceControls,
): Child[] {
  const aligned = (alignment: PairAlignment): Child =>
    alignmentView(alignment, (place) => lineView(place, controls));
  if (nearMiss)
    return [
      nearMiss.changes.length > 0 && changesView(nearMiss.changes, controls),
      element("p", "", "No output: the rules keep it from becoming ", form(nearMiss.form), "."),
      aligned(nearMiss),
    ];
  if (failure)
    return [
      failure.changes.length > 0 && changesView(failure.changes, controls),
      failureView(failure, controls),
    ];
  return [
    ...derivations.flatMap(({ output, changes }) => [
      outputs.length > 1 && element("h3", "", "To ", form(output)),
      changes.length > 0 ? changesView(changes, controls) : note("No step changes it."),
      ...changes.map(({ pairs }) => pairs && aligned({ pairs, objections: [] })),
    ]),
    (truncated || outputs.length > derivations.length) &&
      note("Only the first outputs are traced."),
  ];
}

function changesView(changes: readonly Change[], controls: TraceControls): HTMLElement {
  const rows = changes.map(({ step, before, after, matches }) => {
    const applied = matches.flatMap(({ rule }) => rule ?? []);
    const texts = [...new Set(applied.map(({ text }) => text))].join(" , ");
    return row(
      "",
      element(
        "div",
        "",
        nameView(step, controls),
        " ",
        lineView(applied[0] ?? step, controls),
        element("code", "rule", texts || (step.text === step.name ? "" : step.text)),
      ),
      form(
        before,
        matches.map((match) => match.before),
      ),
      form(
        after,
        matches.map((match) => match.after),
      ),
    );
  });
  return table(["Rule", "Before", "After"], rows);
}

function failureView({ step, forms }: Failure, controls: TraceControls): HTMLElement {
  const list = forms.flatMap((text, at) => [at > 0 && ", ", form(text)]);
  const reason = step
    ? [
        "it stops at ",
        nameView(step, controls),
        " ",
        lineView(step, controls),
        ", which does not accept ",
      ]
    : ["flag diacritics block every way to "];
  return element("p", "", "No output: ", ...reason, ...list, ".");
}

function nameView({ name }: Place, { rules, rule, chooseRule }: TraceControls): Child {
  if (name === undefined) return undefined;
  if (!rules.includes(name)) return element("b", "", name);
  const made = button("step", "Show this rule's candidates", () => chooseRule(name), name);
  made.ariaPressed = String(name === rule);
  return made;
}

function lineView({ file, line }: Place, { goToLine }: TraceControls): HTMLElement {
  return file === EDITOR_FILE
    ? button("link", "Show in the grammar", () => goToLine(line), `line ${line}`)
    : element("span", "note", `${file}:${line}`);
}
