/** Constraint Grammar's stream, as `hfst-tokenize -g` prints it. */

/** The readings at the end of a cohort whose first line names its input, with their sub-readings. */
const SPLIT_READINGS = /(?:^\t(?!\t).* "<.*>"\n(?:\t\t.*\n)*)+(?!\t)/gm;

/** Makes a set of the combinations that backtracking adds to a cohort, since their order is open. */
export function comparableStream(stream: string): string {
  return stream.replace(SPLIT_READINGS, (readings) =>
    [...new Set(readings.split(/^(?=\t[^\t])/m))].sort().join(""),
  );
}
