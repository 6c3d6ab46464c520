/** The pairs of a word, one above the other, as text for a terminal. */
import { displayWidth } from "../../base/diagnostics.js";
import type { PairAlignment, Place } from "./explanation.js";

export function alignmentLines({ pairs, objections }: PairAlignment): string[] {
  const cells = [
    ...pairs.map(({ lexical, surface }) => [lexical || "0", surface || "0"]),
    ["", ""],
  ];
  const widths = cells.map((cell) => Math.max(1, ...cell.map(displayWidth)));
  const row = (heading: string, textAt: (at: number) => string): string =>
    `    ${heading.padEnd(8)} ${widths.map((width, at) => textAt(at) + " ".repeat(width - displayWidth(textAt(at)))).join(" ")}`.trimEnd();
  const isFaulted = (at: number): boolean =>
    objections.some(({ start, end }) => at === start || (start < at && at < end));
  const licences = pairs.flatMap(({ licensedBy }, at) =>
    licensedBy && !isFaulted(at)
      ? `    ${cells[at].join(":")}  ${licensedBy.map(named).join(", ") || "declared, and no rule restricts it"}`
      : [],
  );
  return [
    row("lexical", (at) => cells[at][0]),
    row("surface", (at) => cells[at][1]),
    ...(objections.length > 0 ? [row("", (at) => (isFaulted(at) ? "^" : ""))] : new Set(licences)),
    ...objections.map(
      ({ rule, reason, start }) =>
        `    at pair ${start + 1}, ${rule ? `${named(rule)} ` : ""}${reason}`,
    ),
  ];
}

function named({ name, file, line }: Place): string {
  return `"${name}" (${file}:${line})`;
}
