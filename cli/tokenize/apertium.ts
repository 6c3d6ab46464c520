/** Apertium's stream: `^cats/cat<n><pl>$`, with the text between tokens kept. */
import type { Printer } from "./printer.js";

const RESERVED = /[[\]{}^$/\\@<>]/g;
const TAG_OR_RESERVED = new RegExp(`<[^<>\\s]+>|${RESERVED.source}`, "g");

export const APERTIUM: Printer = {
  token({ text, outputs }) {
    const readings = outputs.length > 0 ? outputs.map(escapedAnalysis) : [`*${escaped(text)}`];
    return `^${escaped(text)}/${readings.join("/")}$`;
  },
  gap: escaped,
};

function escaped(text: string): string {
  return text.replace(RESERVED, "\\$&");
}

function escapedAnalysis(analysis: string): string {
  return analysis.replace(TAG_OR_RESERVED, (part) =>
    part.length === 1 ? escaped(part) : `<${escaped(part.slice(1, -1))}>`,
  );
}
