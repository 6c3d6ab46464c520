/** Habits that keep a text from even being cut into the tokens that were meant. */
import type { Token } from "./token.js";

/** The hint for a character that can start no token. */
export function strayHint(text: string, at: number): string {
  const character = text[at];
  const [before, after] = [text.slice(Math.max(0, at - 8), at), text.slice(at + 1, at + 8)];
  const quoting = `to mean the symbol, write %${character} or "${character}"`;
  if (character === "^") {
    if (before.endsWith("[")) return `any symbol but a or b is written \\[a | b]; ${quoting}`;
    if (/(?:\|\||\/|,)\s*$/.test(before)) return `the edge of the word is written .#.; ${quoting}`;
    return `write a count, as in a^2, a^>2, a^<2 or a^{2,4}; ${quoting}`;
  }
  if (character !== ".") return quoting;
  const letter =
    /^ ?([oO0xPp#])(?:\s|\.|$|[[;,\]]|\p{Lu})/u.exec(after)?.[1] ??
    /(?:^|[\s\]])([oOx]) ?$/.exec(before)?.[1];
  if (letter === "#") return "the edge of the word is written .#., with a dot on each side";
  if (letter === undefined) return `any symbol is written ?; ${quoting}`;
  return "oO0".includes(letter)
    ? "composition is written .o., a small o between two dots with no spaces"
    : `this operator is written .${letter}., with a dot on each side`;
}

/** Whether a comment, given without its `#`, looks like the rest of an expression. */
export function isEdgeAsComment(comment: string, tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  const operator = last?.kind === "operator" ? last.text : "";
  if (operator === "[" || !last) return /^\s*[|\];]/.test(comment);
  const start = tokens
    .slice(-100)
    .findLast(({ kind, text }) => kind === "arrow" || /^(\.o\.|,,|_|,|=>|\/+|\|\|)$/.test(text));
  if (!start || start.text === ".o." || start.text === ",,") return false;
  if (start.kind === "arrow") return start === last && /^\s*(?:;|$|\|\|)/.test(comment);
  if (start.text === "_") return /^\s*(?:$|;|\]|\.o\.|,.*_)/.test(comment);
  return /^\s*(?:\S+\s+){0,4}?[^\s_]?_(?!\w\w)/.test(comment);
}
