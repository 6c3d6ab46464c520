/** Finds the way through a script that may have errors in it. */
import type { Source } from "../../base/errors.js";
import { matchAt } from "../../text/patterns.js";
import { isPassable } from "../shared/passable.js";
import { matchCommand } from "./commands/table.js";
import { tokenize } from "./lexer.js";
import type { Notation } from "./notation.js";
import type { Token } from "./token.js";

const UP_TO_SEMICOLON = /[^][^\n;]*/y;
const PIECE = /%[^]|\.#\.|"[^"\n]*"|\{[^}\n]+\}|!.*|(?<![\p{L}\p{N}])#.*|\n[^\S\n]*|[^]/uy;

/** What cannot be cut into tokens is passed over, up to a semicolon or the end of its line. */
export function tokensPastErrors(source: Source, start: number, notation: Notation): Token[] {
  for (let { text } = source; ;) {
    try {
      return tokenize({ ...source, text }, start, notation);
    } catch (error) {
      if (!isPassable(error) || !error.span) throw error;
      const at = error.span.start;
      const faulty = matchAt(UP_TO_SEMICOLON, text, at)?.[0];
      if (!faulty?.trim()) throw error;
      text = text.slice(0, at) + " ".repeat(faulty.length) + text.slice(at + faulty.length);
    }
  }
}

/** After the next semicolon, or before a line that plainly starts a command, if that comes first. */
export function endOfStatement(text: string, start: number): number {
  let at = start;
  for (let piece; (piece = matchAt(PIECE, text, at)?.[0]);) {
    at += piece.length;
    if (piece === ";") break;
    const [match] = piece[0] === "\n" ? matchCommand(text, at) : [];
    const isPlain =
      match && !match.isAbbreviated && (match.end - at > 3 || match.spelling.name === "define");
    if (isPlain && matchAt(/[^\S\n]+[^\s|;\])&:.-]/y, text, match.end)) break;
  }
  return at;
}
