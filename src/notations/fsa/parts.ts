import type { Fst } from "../../fst/core/fst.js";
import type { Expression } from "../xfst/index.js";

/** What the formula for a rule asks of the translation around it. */
export interface Parts {
  term(expression: Expression): string;
  /** A context as a coded language, in which the edge is a mark. */
  context(expression: Expression | undefined): string | undefined;
  /** The machine that the compiler made of an expression. */
  machine(expression: Expression): Fst | undefined;
  /** Names a term, with a macro of its own. */
  share(term: string): string;
}

/** Subtracts one fault at a time: their union can be far larger than what is left after each. */
export function without(candidates: string, faults: readonly string[], parts: Parts): string {
  // A long chain would nest too deeply to be read back.
  return faults.reduce(
    (rest, fault, at) => `(${at % 50 === 49 ? parts.share(rest) : rest}\n  - ${fault})`,
    candidates,
  );
}
