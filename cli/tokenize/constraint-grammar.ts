/** Constraint Grammar's stream: a cohort for each token, with a reading for each analysis. */
import type { Printer } from "./printer.js";

/** How analyses are written: where one part of a compound ends, and what a tag is. */
const ANGLED = { joint: /\+(?<=<[^<>\s]+>\+)(?=.)/, tag: /<([^<>\s]+)>/g };
const PLUSSED = { joint: /#(?<=.\+[^+#\s]+#)(?=.)/, tag: /(?<=.)\+([^+\s]+)/g };

export function constraintGrammar(isWeighted: boolean): Printer {
  return {
    token({ text, outputs, weights }) {
      const readings = outputs.map((output, at) =>
        readingOf(output, isWeighted ? ` <W:${weights[at]}>` : ""),
      );
      return `${quoted(`<${text}>`)}\n${readings.join("") || `\t${quoted(`*${text}`)}\n`}`;
    },
    // Any line that starts otherwise than with a quote or a blank is passed on as text.
    gap: (text) => (text.match(/\S+/g) ?? []).map((signs) => `:${signs}\n`).join(""),
  };
}

/** The last part is the reading, and each before it is a subreading of the next. */
function readingOf(analysis: string, weightTag: string): string {
  const { joint, tag } = analysis.search(ANGLED.tag) >= 0 ? ANGLED : PLUSSED;
  const lines = analysis
    .split(joint)
    .reverse()
    .map((part, depth) => {
      const tags = Array.from(part.matchAll(tag), ([, name]) => ` ${name}`).join("");
      const lemma = quoted(part.replace(tag, ""));
      return `${"\t".repeat(depth + 1)}${lemma}${tags}${depth === 0 ? weightTag : ""}\n`;
    });
  return lines.join("");
}

/** A quote ends the string only before a blank, and a rule would not match one that was escaped. */
function quoted(text: string): string {
  return `"${text.replace(/\\|"(?=\s)/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
