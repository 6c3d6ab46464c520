/** Each word's outputs, down and up. */
import type { Direction, LookupResult } from "../../src/index.js";
import type { Outcome, WordResults } from "../protocol.js";
import { button, type Child, element, form, row, table } from "./dom.js";

export interface Choice {
  readonly word: string | undefined;
  readonly direction: Direction;
}

export function resultsView(
  results: readonly WordResults[],
  isWeighted: boolean,
  chosen: Choice,
  choose: (choice: Choice) => void,
): HTMLElement {
  const cell = (result: WordResults, direction: Direction) => {
    const { word } = result;
    const made = button(
      `outputs ${direction}`,
      `Trace ${word} ${direction}`,
      () => choose({ word, direction }),
      ...outputsOf(result[direction], isWeighted),
    );
    made.ariaPressed = String(word === chosen.word && direction === chosen.direction);
    return made;
  };
  return table(
    ["Word", "↓ Down", "↑ Up"],
    results.map((result) => row("", form(result.word), cell(result, "down"), cell(result, "up"))),
  );
}

export function outputsOf(outcome: Outcome<LookupResult>, isWeighted: boolean): Child[] {
  if ("error" in outcome) return [element("span", "error", outcome.error)];
  const { outputs, weights, truncated } = outcome.value;
  if (outputs.length === 0) return [element("i", "note", "no output")];
  return [
    ...outputs.flatMap((output, at) => [
      element(
        "span",
        "",
        form(output),
        isWeighted && element("small", "weight", ` ${Number(weights[at].toPrecision(6))}`),
      ),
      " ",
    ]),
    truncated && element("i", "note", "and more"),
  ];
}
