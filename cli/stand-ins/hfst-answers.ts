/** How hfst-lookup answers a line. */
import type { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import { findWord, type ShowArc } from "../../src/lookup/engine.js";
import { select } from "../../src/lookup/select.js";
import type { AnswererMaker } from "../lines/answerer.js";
import { LAYOUTS, withoutMarkup } from "./hfst-layouts.js";

export const UNKNOWN = "@_UNKNOWN_SYMBOL_@";
/** How many of infinitely many outputs are printed. */
const [MAX_CYCLIC, MAX_CYCLIC_IF_OPTIMIZED] = [6, 5];
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

interface Settings {
  readonly format: string;
  readonly hasMarkup: boolean;
  readonly isOptimized: boolean;
  readonly showsPairs: boolean;
  readonly isSpaced: boolean;
  readonly epsilon: string;
  readonly beam: number | undefined;
  readonly most: number | undefined;
}

export const hfstAnswerer: AnswererMaker<Settings> = (engine, settings) => {
  const { format, hasMarkup, isOptimized, showsPairs, isSpaced, epsilon, beam, most } = settings;
  const space = isSpaced ? " " : "";
  const show: ShowArc | undefined = showsPairs
    ? (read, written) => (read || written ? `${space}${read || epsilon}:${written || epsilon}` : "")
    : isSpaced
      ? (_, written) => ` ${written}`
      : undefined;
  // The path's start shows as an arc too.
  const leadingSpaces = isSpaced && !showsPairs ? 2 : space.length;
  const layout = LAYOUTS[format];

  const answer = (out: ByteWriter, line: Uint8Array, start: number, end: number): void => {
    const text = decoder.decode(line.subarray(start, end));
    const [word, markup] = hasMarkup ? withoutMarkup(text) : [text, ""];
    const input = isSpaced && !showsPairs && !isOptimized ? engine.cut(word).join(" ") : word;
    const found = findWord(engine, word);
    let result = show ? undefined : found.collect({ beam });
    const paths = result?.truncated === false ? undefined : found.outputs(show);
    const cutOff = isOptimized ? MAX_CYCLIC_IF_OPTIMIZED : MAX_CYCLIC;
    if (paths)
      result = select(paths, {
        beam,
        limit: paths.isInfinite ? cutOff : undefined,
      });
    const outputs = (result?.outputs ?? [])
      .map((output, at) => ({
        output: output.slice(leadingSpaces),
        weight: result?.weights[at] ?? 0,
      }))
      .filter(({ output }) => !isOptimized || !output.includes(UNKNOWN))
      .slice(0, isOptimized ? most : undefined);
    out.text(
      outputs.length > 0
        ? layout.hit(input, outputs, !!paths?.isInfinite, markup)
        : layout.miss(input, markup),
    );
  };
  // Latin-1 carries any bytes through unchanged.
  const miss = (out: ByteWriter, line: Uint8Array): void =>
    out.bytes(Buffer.from(layout.miss(Buffer.from(line).toString("latin1"), ""), "latin1"));
  return { answer, miss };
};
