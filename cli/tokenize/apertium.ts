/** Apertium's stream: `^cats/cat<n><pl>$`, with the text between tokens kept. */
import type { Printer } from "./printer.js";

const RESERVED = /[[\]{}^$/\\@<>]/g;
/** The same, but for the brackets of tags. */
const RESERVED_IN_ANALYSIS = /[[\]{}^$/\\@]|<(?![^<>\s]+>)|>(?<!<[^<>\s]+>)/g;

export const APERTIUM: Printer = {
  token({ text, outputs }) {
    const readings = outputs.map((output) => `/${escaped(output, RESERVED_IN_ANALYSIS)}`);
    return `^${escaped(text)}${readings.join("") || `/*${escaped(text)}`}$`;
  },
  gap: (text) => escaped(text),
};

/** Searching is far quicker than replacing nothing. */
function escaped(text: string, reserved = RESERVED): string {
  return text.search(reserved) < 0 ? text : text.replace(reserved, "\\$&");
}
