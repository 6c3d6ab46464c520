/** The words after each step, as `rulec explain --table` prints them. */
import { element, form, row, table } from "./dom.js";

export function stagesView([headings, ...rows]: readonly string[][]): HTMLElement {
  const cellsOf = (cells: readonly string[]): HTMLElement[] =>
    cells.map((cell, at) => element("span", cell === cells[at - 1] ? "unchanged" : "", form(cell)));
  return table(
    headings,
    rows.map((cells) => row("", ...cellsOf(cells))),
  );
}
