/** The pairs of a word under two-level rules, and what the rules have to say of them. */
import type { PairAlignment, Place } from "../../src/index.js";
import { caption, type Child, element, form, row, table } from "./dom.js";

export function alignmentView(
  { pairs, objections }: PairAlignment,
  lineView: (place: Place) => Child,
): Child {
  const named = (rule: Place): Child[] => [caption(rule.name ?? ""), " ", lineView(rule), " "];
  const rows = pairs.map(({ lexical, surface, licensedBy = [] }, at) => {
    const remarks = [
      ...licensedBy.map((rule) => element("div", "", ...named(rule))),
      ...objections
        .filter(({ start }) => Math.min(start, pairs.length - 1) === at)
        .map(({ rule, reason }) => element("div", "error", ...(rule ? named(rule) : []), reason)),
    ];
    return row("", form(lexical || "0"), form(surface || "0"), element("div", "", ...remarks));
  });
  return table(["Lexical", "Surface", "Rule"], rows);
}
