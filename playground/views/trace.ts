/** A word's derivation, step by step. */
import type {
  Change,
  Clash,
  Explanation,
  Failure,
  FlagUse,
  Furthest,
  LexiconEntry,
  PairAlignment,
  Place,
} from "../../src/index.js";
import { baseNameOf, UNNAMED } from "../files.js";
import { alignmentView } from "./alignment.js";
import { button, type Child, element, form, note, row, table } from "./dom.js";

export interface Places {
  /** The name of the tab that holds a file, if one does. */
  fileAt(path: string): string | undefined;
  goToLine(file: string, line: number): void;
}

export interface TraceControls extends Places {
  /** The rules that have a table, and the one whose table is shown. */
  readonly rules: readonly string[];
  readonly rule: string | undefined;
  chooseRule(name: string): void;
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
      failure.clash && clashView(failure.clash, controls),
      ...(failure.furthest ? furthestView(failure.furthest, controls) : []),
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
  const rows = changes.flatMap(({ step, before, after, matches, entries = [] }) => {
    const applied = matches.flatMap(({ rule }) => rule ?? []);
    const texts = [...new Set(applied.map(({ text }) => text))].join(" , ");
    const own = row(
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
    return [own, ...entries.map((entry) => entryRow(entry, controls))];
  });
  return table(["Rule", "Before", "After"], rows);
}

function entryRow(entry: LexiconEntry, controls: TraceControls): HTMLElement {
  const { lexicon, text, before, after } = entry;
  const place = element(
    "div",
    "",
    `LEXICON ${lexicon} `,
    lineView(entry, controls),
    element("code", "rule", text),
  );
  return row("entry", place, before && form(before), after && form(after));
}

function clashView({ feature, prefix, blocked, set }: Clash, controls: TraceControls): HTMLElement {
  const use = ({ flag, place }: FlagUse): Child[] => [
    element("code", "", flag),
    "lexicon" in place ? ` in LEXICON ${place.lexicon} ` : " at ",
    lineView(place, controls),
  ];
  const where = prefix === "" ? [" fails at the start"] : [" fails after ", form(prefix)];
  const cause = set ? ["of ", ...use(set)] : [`nothing before it sets ${feature}`];
  return element("p", "", ...use(blocked), ...where, ", because ", ...cause, ".");
}

function furthestView({ prefix, nearest, entries }: Furthest, controls: TraceControls): Child[] {
  if (prefix === "") return [note("No word starts as it does.")];
  const example = nearest === prefix ? [", which is a word"] : [", as in ", form(nearest)];
  const rows = entries.map((entry) => entryRow(entry, controls));
  return [
    element("p", "", "It gets as far as ", form(prefix), ...example, "."),
    rows.length > 0 && table(["Entry", "Before", "After"], rows),
  ];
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

export function lineView(
  { file, line }: Pick<Place, "file" | "line">,
  { fileAt, goToLine }: Places,
): HTMLElement {
  const tab = fileAt(file);
  const text = file === UNNAMED ? `line ${line}` : `${baseNameOf(file)}:${line}`;
  return tab === undefined
    ? element("span", "note", text)
    : button("link", "Show in the grammar", () => goToLine(tab, line), text);
}
