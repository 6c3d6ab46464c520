/** What each stretch of a file is, for an editor to colour. A name is coloured only if it is defined. */
import { type MarkedFile, firstMarkFrom, type NameKind, TAGS } from "./marks.js";
import type { ProjectIndex } from "./project-index.js";

export type Colour = "keyword" | "comment" | "string" | "operator" | "atom" | NameKind;

export interface Coloured {
  readonly start: number;
  readonly end: number;
  readonly colour: Colour;
}

const BETWEEN_MARKS = {
  xfst: /%.|([#!].*)/g,
  twolc: /(!.*)/g,
  lexc: /%.|(!.*)|\b(LEXICON|Lexicon|Multichar_Symbols|Definitions|END)(?=\s|$)/g,
};

/** Those that overlap the range, in order. None spans two lines. */
export function coloursOf(
  index: ProjectIndex,
  file: MarkedFile,
  from = 0,
  to = file.text.length,
): Coloured[] {
  const { text, marks } = file;
  const found: Coloured[] = [];
  const add = (start: number, length: number, colour: Colour): void => {
    if (start + length > from && start < to) found.push({ start, end: start + length, colour });
  };
  const tagAt = file.notation === "lexc" ? tagFinder(index) : undefined;
  const first = firstMarkFrom(marks, from);
  let done = marks[first - 1]?.end ?? 0;
  for (let at = first; done < to; at++) {
    const mark = at < marks.length ? marks[at] : undefined;
    const gapEnd = mark?.start ?? text.length;
    if (gapEnd > done + 1 || !mark)
      for (const match of text.slice(done, gapEnd).matchAll(BETWEEN_MARKS[file.notation]))
        if (match[1] || match[2])
          add(done + match.index, match[0].length, match[1] ? "comment" : "keyword");
    if (!mark) break;
    const { start, end, role } = mark;
    if (role === "form") {
      for (let on = start; on < end;) {
        const length = tagAt?.(text, on, end) ?? 0;
        if (length > 0) add(on, length, "tag");
        on += length || (text[on] === "%" ? 2 : 1);
      }
    } else if (role !== "text") {
      const colour = role === "name" ? index.definitionsOf({ file, mark })[0]?.mark.kind : role;
      if (colour) add(start, text.slice(start, end).split("\n", 1)[0].length, colour);
    }
    done = end;
  }
  return found;
}

/** Gives the length of the longest declared symbol at a place, as it is spelled there, or 0. */
function tagFinder(index: ProjectIndex): (text: string, at: number, end: number) => number {
  const tags = new Set(index.namesIn(TAGS).map(({ name }) => name));
  const prefixes = new Set(
    [...tags].flatMap((tag) => Array.from(tag, (_, at) => tag.slice(0, at + 1))),
  );
  return (text, start, end) => {
    let [read, longest] = ["", 0];
    for (let at = start; at < end; at++) {
      read += text[text[at] === "%" ? ++at : at];
      if (tags.has(read)) longest = at + 1 - start;
      else if (!prefixes.has(read)) break;
    }
    return longest;
  };
}
