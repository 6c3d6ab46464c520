/** One rule's candidates for one word, laid out as a tableau. */
import type { Candidate, LeftAlone, RuleTable } from "../../src/index.js";
import { rightToLeftInCode } from "../direction.js";
import { type Child, element, form, note, row, table } from "./dom.js";

export function candidatesView({ rule, word, stages, candidates, leftAlone }: RuleTable): Child[] {
  const counts = stages.map(({ name, remaining }, at) =>
    element("li", "", element("b", "", count(remaining)), at === 0 ? " in all" : ` after ${name}`),
  );
  return [
    element("p", "", element("code", "", rule.text), element("span", "note", " on "), form(word)),
    element("ol", "stages", ...counts),
    table(["Candidate", "Output", "Fate"], candidates.map(candidateRow)),
    stages[0].remaining !== candidates.length && note("Only the shortest of each fate are shown."),
    leftAlone.length > 0 &&
      table(
        ["Left alone", "Why"],
        leftAlone.map((one) =>
          row("", form(word, [one]), reasonView(one, one.rule.text !== rule.text)),
        ),
      ),
  ];
}

function count(remaining: number | null): string {
  if (remaining === null) return "∞";
  return remaining < 1e15 ? remaining.toLocaleString("en") : remaining.toExponential(1);
}

function candidateRow({ cut, output, removedBy }: Candidate): HTMLElement {
  const replacements = Array.from(cut.matchAll(/⟨.*?⟩/g), ({ index, 0: text }) => ({
    start: index,
    end: index + text.length,
  }));
  const fate =
    removedBy === null
      ? element("b", "", "✓ wins")
      : element("span", "note", "removed by ", element("b", "", removedBy));
  return row(
    removedBy === null ? "winner" : "",
    form(cut, replacements, rightToLeftInCode(cut)),
    form(output),
    fate,
  );
}

function reasonView({ contexts, rule }: LeftAlone, namesRule: boolean): HTMLElement {
  const failures = contexts.flatMap((context, at) =>
    (["left", "right"] as const).flatMap((side) =>
      context[side]
        ? [
            side === "right" && context.left ? " and " : at > 0 && "; ",
            `${side} context `,
            element("code", "", context[side]),
            " fails",
          ]
        : [],
    ),
  );
  return element(
    "div",
    "",
    namesRule && element("code", "rule", rule.text),
    ...(failures.length > 0 ? failures : ["in context, but the rule is optional"]),
  );
}
