/** How hfst-lookup answers a line. */
import { DefaultMap } from "mnemonist";
import { type ByteWriter, utf8 } from "../../src/formats/shared/byte-writer.js";
import type { ShowArc } from "../../src/lookup/engine.js";
import type { AnswererMaker } from "../lines/answerer.js";
import { cutOffWarning } from "./cut-off.js";
import { LAYOUTS, showWeight, withoutMarkup } from "./hfst-layouts.js";
import { type Limits, listingOf } from "./hfst-listing.js";

const [TAB, LF] = [9, 10];
const END_OF_MISS = utf8("+?\tinf\n");
const MAX_WEIGHTS = 1 << 16;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

interface Settings extends Limits {
  readonly format: string;
  readonly hasMarkup: boolean;
  readonly showsPairs: boolean;
  readonly isSpaced: boolean;
  readonly epsilon: string;
  readonly mayWriteUnknown: boolean;
}

export const hfstAnswerer: AnswererMaker<Settings> = (engine, settings, warn) => {
  const { format, hasMarkup, isOptimized, showsPairs, isSpaced, epsilon } = settings;
  const { beam, most, seconds, mayWriteUnknown } = settings;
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
    const { outputs: listed, ending } = listingOf(engine, word, show, settings);
    if (ending === "cut off") warn(cutOffWarning(word, listed.length));
    const outputs = listed.map(({ output, weight }) => ({
      output: output.slice(leadingSpaces),
      weight,
    }));
    out.text(
      outputs.length > 0
        ? layout.hit(input, outputs, ending === "cyclic", markup)
        : layout.miss(input, markup),
    );
  };
  const isUsual =
    format === "xerox" &&
    !show &&
    !hasMarkup &&
    [beam, most, seconds].every((limit) => limit === undefined);
  const endOfLine = new DefaultMap((weight: number) => utf8(`\t${showWeight(weight)}\n`));
  /** The same answer, with no strings made. */
  const answerUsually = (out: ByteWriter, line: Uint8Array, start: number, end: number): void => {
    const { isEmpty, listed } = engine.find(line, start, end);
    if (!isEmpty && (!listed || mayWriteUnknown)) return answer(out, line, start, end);
    if (endOfLine.size > MAX_WEIGHTS) endOfLine.clear();
    for (let at = 0; at < (listed?.count ?? 1); at++) {
      out.bytes(line, start, end);
      out.byte(TAB);
      if (listed) out.bytes(listed.buffer, listed.startOf(at), listed.endOf(at));
      else out.bytes(line, start, end);
      out.bytes(listed ? endOfLine.get(listed.weightOf(at)) : END_OF_MISS);
    }
    out.byte(LF);
  };
  // Latin-1 carries any bytes through unchanged.
  const miss = (out: ByteWriter, line: Uint8Array): void =>
    out.bytes(Buffer.from(layout.miss(Buffer.from(line).toString("latin1"), ""), "latin1"));
  return { answer: isUsual ? answerUsually : answer, miss };
};
