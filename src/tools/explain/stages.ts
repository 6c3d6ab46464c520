/** A word list as a table, with the words after each step of a cascade. */
import type { Direction } from "../../lookup/options.js";
import type { Transducer } from "../../machine/transducer.js";
import { onlyRespells } from "../../rules/origins.js";
import type { Passage } from "./forward.js";
import { Journey } from "./journey.js";
import { spell } from "./places.js";
import { stepsOf, type TracedStep } from "./steps.js";

const NO_OUTPUT = "+?";
const MAX_ROWS_PER_WORD = 100;

/** A step is called by its name, and by its text where it has no name or shares one. */
export function stageHeadings(machine: Transducer, direction: Direction): string[] {
  const steps = stepsOf(machine, direction).filter(isWritten);
  const places = steps.map(({ place }) => place);
  const headings = places.map(({ name, text, file }, at) => {
    if (name === undefined)
      return text === "" || "lexicon" in (steps[at].origin ?? {}) ? file : text;
    const isShared = places.some((other) => other.name === name && other.text !== text);
    return isShared ? `${name}: ${text}` : name;
  });
  return ["input", ...headings];
}

/** A row for each output. A word with none has `+?` from the step on at which it dies. */
export function stageRows(
  machine: Transducer,
  word: string,
  direction: Direction,
): { rows: string[][]; truncated: boolean } {
  const steps = stepsOf(machine, direction);
  const { outputs, truncated } = machine.lookup(word, { direction, limit: MAX_ROWS_PER_WORD });
  const journey = new Journey(steps, machine.engine(direction).cut(word), machine.policy);
  const shown = steps.flatMap((step, at) => (isWritten(step) ? at : []));
  const rowOf = (way: readonly Passage[], last: string): string[] => [
    word,
    ...shown.slice(0, -1).map((at) => (way[at] ? spell(way[at].path.lower) : NO_OUTPUT)),
    last,
  ];
  const rows = outputs.map((output) => rowOf(journey.wayTo(output) ?? [], output));
  return { rows: rows.length > 0 ? rows : [rowOf(journey.firstWay(), NO_OUTPUT)], truncated };
}

function isWritten(step: TracedStep): boolean {
  return !onlyRespells(step.written);
}
