import type { Source, Span } from "../../base/errors.js";
import type { Accents } from "../../rules/accents/accents.js";
import type { Arrow } from "../../rules/arrows.js";
import type { Reader } from "../shared/warnings.js";
import type { Lists } from "./merge.js";
import type { Token } from "./token.js";

export interface Spelling {
  /** What may stand between two tokens. It is sticky. */
  readonly gap: RegExp;
  /** The token at `start`, or nothing if xfst's reading holds. */
  tokenAt(source: Source, start: number): Token | undefined;
}

/** What reading an expression depends on, beside its text. */
export interface Notation extends Reader {
  readonly arrows: ReadonlyMap<string, Arrow>;
  readonly lists: Lists;
  readonly accents: Accents;
  /** Where a template has its values. Their text is only for show, and is never read. */
  readonly holes?: readonly Span[];
  /** For a notation that borrows the expressions, and spells some of their tokens otherwise. */
  readonly spelling?: Spelling;
  isDefined(name: string): boolean;
  isFunction(name: string): boolean;
  functionNames(): Iterable<string>;
}
