/** An explanation as text for a terminal. */
import { displayWidth, printable } from "../../base/diagnostics.js";
import { withCommas } from "../../base/numerals.js";
import type {
  Change,
  Clash,
  Explanation,
  Failure,
  FlagUse,
  LeftAlone,
  LexiconEntry,
  Place,
  RuleTable,
  Stretch,
} from "./explanation.js";
import { alignmentLines } from "./format-alignment.js";

/** An explanation as the text that `rulec explain` prints. */
export function formatExplanation({
  input,
  direction,
  outputs,
  truncated,
  derivations,
  failure,
  expected,
  nearMiss,
  table,
}: Explanation): string {
  const results =
    outputs.length > 0 ? outputs.map(shown).join(", ") + (truncated ? ", …" : "") : "no output";
  const lines = [`${shown(input)} ${direction === "up" ? "↑" : "→"} ${results}`];
  for (const { output, changes } of derivations) {
    if (outputs.length > 1) lines.push("", `to ${shown(output)}:`);
    lines.push(...(changes.length > 0 ? changeLines(changes) : ["  no step changes it"]));
  }
  if (failure && !nearMiss) lines.push(...changeLines(failure.changes), ...failureLines(failure));
  if (nearMiss) {
    const { form, changes, step } = nearMiss;
    if (outputs.length > 0) lines.push("", `not to ${shown(form)}:`);
    lines.push(
      ...changeLines(changes),
      `  ${step.file} keeps it from becoming ${shown(form)}`,
      ...alignmentLines(nearMiss),
    );
  } else if (expected) lines.push("", expectationLine(expected));
  if (table) lines.push("", ...tableLines(table));
  return lines.map(printable).join("\n");
}

export function formatPlace({ name, file, line, text }: Place): string {
  // A saved machine has no lines.
  const where = text === "" && line === 1 ? file : `${file}:${line}`;
  return name === undefined ? where : `${name} (${where})`;
}

function shown(text: string): string {
  return text === "" ? '""' : text;
}

function marked(text: string, stretches: readonly Stretch[]): string {
  let at = 0;
  const parts = stretches.map(
    ({ start, end }) => `${text.slice(at, start)}⟨${text.slice(start, (at = end))}⟩`,
  );
  return parts.join("") + text.slice(at);
}

function columns(rows: readonly (readonly string[])[]): string[] {
  const widths =
    rows[0]?.map((_, column) => Math.max(...rows.map((row) => displayWidth(row[column])))) ?? [];
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell + " ".repeat(widths[column] - displayWidth(cell))).join("  ")}`.trimEnd(),
  );
}

function expectationLine({
  form,
  isMet,
  sources = [],
}: NonNullable<Explanation["expected"]>): string {
  if (isMet) return `${shown(form)} is an output, as expected`;
  const origin =
    sources.length > 0 ? `it comes from ${sources.map(shown).join(", ")}` : "no input gives it";
  return `${shown(form)} is not an output; ${origin}`;
}

function changeLines(changes: readonly Change[]): string[] {
  const rows = columns(
    changes.map(({ step, before, after, matches }) => {
      const applied = matches.flatMap(({ rule }) => rule ?? []);
      const texts = [...new Set(applied.map((rule) => rule.text))].join(" , ");
      return [
        marked(
          before,
          matches.map((match) => match.before),
        ),
        `→ ${shown(after)}`,
        formatPlace(applied[0] ?? step),
        texts || (step.text === step.name ? "" : step.text),
      ];
    }),
  );
  return changes.flatMap(({ pairs, entries = [] }, at) => [
    rows[at],
    ...(pairs ? alignmentLines({ pairs, objections: [] }) : []),
    ...entryLines(entries),
  ]);
}

function entryLines(entries: readonly LexiconEntry[]): string[] {
  const rows = entries.map((entry) => [`LEXICON ${entry.lexicon}`, formatPlace(entry), entry.text]);
  return columns(rows).map((row) => `  ${row}`);
}

function failureLines(failure: Failure): string[] {
  const sentences = failureSentences(failure).map((sentence) => `  ${sentence}`);
  return [...sentences, ...entryLines(failure.furthest?.entries ?? [])];
}

function failureSentences({ step, forms, clash, furthest }: Failure): string[] {
  const list = forms.map(shown).join(", ");
  if (!step)
    return [`flag diacritics block every way to ${list}`, ...(clash ? clashSentences(clash) : [])];
  const death = `it dies at ${formatPlace(step)}, which does not accept ${list}`;
  if (!furthest) return [death];
  const { prefix, nearest, entries } = furthest;
  if (prefix === "") return [death, "no word starts as it does"];
  const example = nearest === prefix ? "which is a word" : `as in ${nearest}`;
  return [death, `it gets as far as ${prefix}, ${example}${entries.length > 0 ? ":" : ""}`];
}

function clashSentences({ feature, prefix, blocked, set }: Clash): string[] {
  const use = ({ flag, place }: FlagUse): string =>
    `${flag} in ${"lexicon" in place ? `LEXICON ${place.lexicon} (${formatPlace(place)})` : formatPlace(place)}`;
  return [
    `${use(blocked)} fails ${prefix === "" ? "at the start" : `after ${prefix}`}`,
    set ? `because of ${use(set)}` : `because nothing before it sets ${feature}`,
  ];
}

function count(remaining: number | null): string {
  if (remaining === null) return "infinitely many";
  return remaining < 1e15 ? withCommas(remaining) : remaining.toExponential(1);
}

function tableLines({ rule, word, stages, candidates, leftAlone }: RuleTable): string[] {
  const rows = candidates.map(({ cut, output, removedBy }) => [
    cut,
    shown(output),
    removedBy ? `removed by ${removedBy}` : "wins",
  ]);
  const isPartial = stages[0].remaining !== candidates.length;
  return [
    `${formatPlace(rule)}: ${rule.text}`,
    `candidates for ${shown(word)}: ${stages.map(({ name, remaining }, at) => `${count(remaining)} ${at === 0 ? "in the UBT" : `after ${name}`}`).join(", ")}`,
    ...columns(rows),
    ...(isPartial ? ["  (only the shortest of each fate are shown)"] : []),
    ...(leftAlone.length > 0
      ? [
          "left alone:",
          ...columns(leftAlone.map((one) => [marked(word, [one]), reasonFor(one, rule)])),
        ]
      : []),
  ];
}

function reasonFor({ contexts, rule }: LeftAlone, set: Place): string {
  const failures = contexts.map(({ left, right }) =>
    [left && `left context ${left} fails`, right && `right context ${right} fails`]
      .filter(Boolean)
      .join(" and "),
  );
  return `${rule.text === set.text ? "" : `${rule.text}: `}${failures.join("; ") || "in context, but the rule is optional"}`;
}
