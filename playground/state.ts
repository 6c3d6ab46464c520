/** What a link to the playground holds. */
import type { Dialect, Direction } from "../src/index.js";
import { type Example, EXAMPLES } from "./examples.js";
import type { Syntax } from "./protocol.js";

export interface State {
  readonly grammar: string;
  readonly syntax: Syntax;
  readonly dialect: Dialect | undefined;
  /** One a line. */
  readonly words: string;
  /** The word to trace; the first, unless this one is in the list. */
  readonly word: string | undefined;
  readonly direction: Direction;
  /** The rule whose table is shown; if there is none such, the first that applies. */
  readonly rule: string | undefined;
}

export function stateOf({ grammar, words, syntax = "xfst" }: Example): State {
  return {
    grammar,
    syntax,
    dialect: undefined,
    words: words.join("\n"),
    word: undefined,
    direction: "down",
    rule: undefined,
  };
}

export function wordsOf({ words }: State): string[] {
  return [...new Set(words.split(/\r\n?|\n/).filter((word) => word.trim() !== ""))];
}

export function dialectNamed(name: string | null): Dialect | undefined {
  return name === "foma" || name === "hfst" ? name : undefined;
}

export function syntaxNamed(name: string | null): Syntax {
  return name === "kleene" || name === "twolc" ? name : "xfst";
}

export function toHash(state: State): string {
  const fields = Object.entries(state).filter(([, value]) => value !== undefined);
  return `#${new URLSearchParams(fields)}`;
}

/** Reading a query string cannot fail, so a damaged link gives whatever is left of it. */
export function fromHash(hash: string): State | undefined {
  const fields = new URLSearchParams(hash.slice(1));
  const grammar = fields.get("grammar");
  const syntax = syntaxNamed(fields.get("syntax"));
  if (grammar === null) {
    const example = EXAMPLES.find((one) => one.syntax === syntax);
    return example && stateOf(example);
  }
  return {
    grammar: grammar.replace(/\r\n?/g, "\n"),
    syntax,
    dialect: dialectNamed(fields.get("dialect")),
    words: fields.get("words") ?? "",
    word: fields.get("word") ?? undefined,
    direction: fields.get("direction") === "up" ? "up" : "down",
    rule: fields.get("rule") ?? undefined,
  };
}
