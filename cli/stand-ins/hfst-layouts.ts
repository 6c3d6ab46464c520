/** The output formats of hfst-lookup. */
import type { Output } from "../../src/index.js";

export interface Layout {
  hit(input: string, outputs: readonly Output[], isCyclic: boolean, markup: string): string;
  miss(input: string, markup: string): string;
}

export const showWeight = (weight: number): string => Math.fround(weight).toFixed(6);
const weightOf = ({ weight }: Output): string => showWeight(weight);

/** The lemma ends at the first of these that the analysis has. */
function reading({ output }: Output): string {
  const end = ["+", " ", "<", "["].map((sign) => output.indexOf(sign)).find((at) => at >= 0) ?? 0;
  return `"${output.slice(0, end)}"${output.slice(end)}`;
}

export const LAYOUTS: Readonly<Record<string, Layout>> = {
  xerox: {
    hit: (input, outputs, isCyclic) =>
      `${outputs.map((one) => `${input}\t${one.output}\t${weightOf(one)}\n`).join("")}${isCyclic ? `${input}\t[...cyclic...]\n` : ""}\n`,
    miss: (input) => `${input}\t${input}+?\tinf\n\n`,
  },
  cg: {
    hit: (input, outputs, isCyclic) =>
      `"<${input}>"\n${outputs.map((one) => `\t${reading(one)}\t${weightOf(one)}\n`).join("")}${isCyclic ? `\t"${input}"...cyclic...\n` : ""}\n`,
    miss: (input) => `"<${input}>"\n\t"${input}" ?\tInf\n\n`,
  },
  apertium: {
    hit: (input, outputs, isCyclic, markup) =>
      `^${input}${outputs.map(({ output }) => `/${output}`).join("")}${isCyclic ? "/..." : ""}$${markup}\n`,
    miss: (input, markup) => `^${input}/*${input}$${markup}\n`,
  },
};

/** In Apertium's stream, what stands in brackets is passed on and a backslash quotes a character. */
export function withoutMarkup(line: string): [word: string, markup: string] {
  let markup = "";
  const word = line.replace(
    /\\(.)|\[(?:\\.|[^\]\\])*\]?/gu,
    (whole, quoted: string | undefined) => {
      if (quoted === undefined) markup += whole;
      return quoted ?? "";
    },
  );
  return [word, markup];
}
