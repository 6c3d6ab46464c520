/** What one path of a match writes. */
import type { PathEvent } from "./parts.js";
import type { Path } from "./paths.js";
import type { Subject } from "./subject.js";

const INPUT_MARK = "@PMATCH_INPUT_MARK@";
/** Just before an input mark, it makes that a place at which the token may be cut and tried again. */
export const BACKTRACK = "@PMATCH_BACKTRACK@";

/** It wraps the symbols from `from` up to `to`. */
export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

export interface Reading {
  readonly symbols: readonly string[];
  readonly weight: number;
  /** Inner tags come before the ones around them. */
  readonly tags: readonly Tag[];
  /** For each input mark: how many symbols come before it, and its offset in the match. */
  readonly inputMarks: readonly { readonly at: number; readonly offset: number }[];
}

export function readingOf(
  { events, weight }: Path,
  table: readonly PathEvent[],
  { text, offsets }: Subject,
  start: number,
): Reading {
  const symbols: string[] = [];
  const tags: Tag[] = [];
  const inputMarks: { at: number; offset: number }[] = [];
  const open: { scope: number; from: number }[] = [];
  for (let position = start, next = events; next; next = next.rest) {
    const { reads, text: given, mark } = table[next.event];
    const written = given ?? text.slice(offsets[position], offsets[position + 1]);
    if (reads) position++;
    if (written === INPUT_MARK)
      inputMarks.push({ at: symbols.length, offset: offsets[position] - offsets[start] });
    else if (written) symbols.push(written);
    else if (mark?.kind === "open") open.push({ scope: mark.scope, from: symbols.length });
    else if (mark?.kind === "close") open.pop();
    else if (mark?.kind === "tag") {
      const from = open.findLast(({ scope }) => scope === mark.scope)?.from ?? 0;
      tags.push({ name: mark.name, from, to: symbols.length });
    }
  }
  return { symbols, weight, tags, inputMarks };
}

/** By GiellaLT's convention, such an output says that the word has no analysis. */
export function isUnknown(output: string): boolean {
  return output.includes(" ??");
}

/** The output, with each tag as `<T>…</T>`. */
export function taggedText({ symbols, tags }: Reading): string {
  const [opening, closing] = [new Map<number, string>(), new Map<number, string>()];
  for (const { name, from, to } of tags) {
    // An empty tag stands among those that close, in the order in which it was placed.
    if (from < to) opening.set(from, `<${name}>${opening.get(from) ?? ""}`);
    closing.set(to, `${closing.get(to) ?? ""}${from < to ? "" : `<${name}>`}</${name}>`);
  }
  return [...symbols, ""]
    .map((symbol, at) => (closing.get(at) ?? "") + (opening.get(at) ?? "") + symbol)
    .join("");
}
