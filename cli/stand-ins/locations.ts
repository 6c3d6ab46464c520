/** The readings of a match as HFST's programs list them. */
import type { Reading } from "../../src/lookup/pmatch/reading.js";
import type { Match } from "../../src/lookup/pmatch/scanner.js";

export interface Location {
  readonly reading: Reading;
  readonly output: string;
  /** The last tag that was placed, or "". */
  readonly tag: string;
  /** In 32 bits, as HFST has it. */
  readonly weight: number;
}

/** By weight, tag and output, without exact repeats. Those that write anything have at most `classes` weights. */
export function locationsOf({ readings }: Match, classes = Infinity): Location[] {
  const all = readings.map((reading) => ({
    reading,
    output: reading.symbols.join(""),
    tag: reading.tags.at(-1)?.name ?? "",
    weight: Math.fround(reading.weight),
  }));
  if (all.length === 1) return all;
  const weights = new Set<number>();
  return all.sort(compare).filter((one, at) => {
    if (one.output) weights.add(one.weight);
    return weights.size <= classes && (at === 0 || compare(one, all[at - 1]) !== 0);
  });
}

function compare(a: Location, b: Location): number {
  return (
    a.weight - b.weight ||
    compareTexts(a.tag && `${a.tag}>`, b.tag && `${b.tag}>`) ||
    compareTexts(a.output, b.output)
  );
}

function compareTexts(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** As C++ prints a number unless told otherwise: six digits, and an exponent only if it must. */
export function printedWeight(weight: number): string {
  const [digits, power] = weight.toExponential(5).split("e");
  if (Number(power) >= -4 && Number(power) < 6) return String(Number(weight.toPrecision(6)));
  return `${Number(digits)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}
