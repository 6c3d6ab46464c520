import { problemOf, type Position } from "../../src/authoring/problems.js";
import { placeOf } from "../../src/base/diagnostics.js";
import type { Diagnostic } from "../../src/base/errors.js";
import { fileAt, type ProjectFile, UNNAMED } from "../files.js";
import type { Problem } from "../protocol.js";

/** With its offsets in the file that the editor shows, if it lies in one. */
export function placedProblem(diagnostic: Diagnostic, files: readonly ProjectFile[]): Problem {
  const { place, ...problem } = problemOf(diagnostic);
  const file = place && fileAt(files, place.file);
  if (!place || typeof file?.content !== "string")
    return { ...problem, range: undefined, place: diagnostic.span && placeOf(diagnostic.span) };
  const lines = file.content.split("\n", place.end.line + 1);
  const offsetOf = ({ line, character }: Position): number =>
    lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, character);
  const line = place.start.line + 1;
  return {
    ...problem,
    range: { file: file.name, from: offsetOf(place.start), to: offsetOf(place.end) },
    place: file.name === UNNAMED ? `line ${line}` : `${file.name}:${line}`,
  };
}
