import type { Span } from "../../base/errors.js";
import type { Accents } from "../../rules/accents/accents.js";
import type { Arrow } from "../../rules/arrows.js";
import type { Reader } from "../shared/warnings.js";
import type { Lists } from "./merge.js";

/** What reading an expression depends on, beside its text. */
export interface Notation extends Reader {
  readonly arrows: ReadonlyMap<string, Arrow>;
  readonly lists: Lists;
  readonly accents: Accents;
  /** Where a template has its values. Their text is only for show, and is never read. */
  readonly holes?: readonly Span[];
  isDefined(name: string): boolean;
  isFunction(name: string): boolean;
  functionNames(): Iterable<string>;
}
