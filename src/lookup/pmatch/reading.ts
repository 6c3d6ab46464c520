/** What one path of a match writes. */
import type { PathEvent } from "./parts.js";
import type { Path } from "./paths.js";
import type { Subject } from "./subject.js";

const INPUT_MARK = "@PMATCH_INPUT_MARK@";
/** Just before an input mark, it makes that a place at which the token may be cut and tried again. */
export const BACKTRACK = "@PMATCH_BACKTRACK@";

/** It wraps the symbols from `from` up to `to`, and the tags from `firstInner` up to itself. */
export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly firstInner: number;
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
  const open: { scope: number; from: number; firstInner: number }[] = [];
  for (let position = start, next = events; next; next = next.rest) {
    const { reads, text: given, mark } = table[next.event];
    const written = given ?? text.slice(offsets[position], offsets[position + 1]);
    if (reads) position++;
    if (written === INPUT_MARK)
      inputMarks.push({ at: symbols.length, offset: offsets[position] - offsets[start] });
    else if (written) symbols.push(written);
    else if (mark?.kind === "open")
      open.push({ scope: mark.scope, from: symbols.length, firstInner: tags.length });
    else if (mark?.kind === "close") open.pop();
    else if (mark?.kind === "tag") {
      const { from = 0, firstInner = 0 } = open.findLast(({ scope }) => scope === mark.scope) ?? {};
      tags.push({ name: mark.name, from, to: symbols.length, firstInner });
    }
  }
  return { symbols, weight, tags, inputMarks };
}

/** By GiellaLT's convention, such an output says that the word has no analysis. */
export function isUnknown(output: string): boolean {
  return output.includes(" ??");
}

/** The output, with each tag as `wrap` writes it. */
export function taggedText(
  { symbols, tags }: Reading,
  wrap = (name: string, inside: string): string => `<${name}>${inside}</${name}>`,
): string {
  /** The tags that no later one has wrapped yet. */
  const outermost: (Tag & { readonly number: number; readonly text: string })[] = [];
  const textOf = ({ from, to, firstInner }: Omit<Tag, "name">): string => {
    const inner = outermost.splice(outermost.findLastIndex((tag) => tag.number < firstInner) + 1);
    let [text, done] = ["", from];
    for (const tag of inner) {
      text += symbols.slice(done, tag.from).join("") + tag.text;
      done = tag.to;
    }
    return text + symbols.slice(done, to).join("");
  };
  tags.forEach((tag, number) => {
    const text = wrap(tag.name, textOf(tag));
    outermost.push({ ...tag, number, text });
  });
  return textOf({ from: 0, to: symbols.length, firstInner: 0 });
}
