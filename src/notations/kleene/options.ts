import type { Budget } from "../../base/budget/budget.js";
import type { Diagnostic } from "../../base/errors.js";
import type { Normalization } from "../../text/policy.js";

/** How a Kleene program is run, and how it reaches files and reports back. */
export interface KleeneOptions extends Budget {
  /** Names the text in errors. Files that it reads are also looked for beside this one. */
  readonly fileName?: string | undefined;
  /** Returns a file's content, or `undefined` if there is no such file. */
  readonly readFile?: ((path: string) => Uint8Array | string | undefined) | undefined;
  /** Without it, what a program writes is kept only for that program to read. */
  readonly writeFile?: ((path: string, bytes: Uint8Array) => void) | undefined;
  /** The encoding of text files that have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string | undefined;
  /** How accents are matched. By default, composed and decomposed spellings are the same. */
  readonly normalize?: Normalization | undefined;
  /** Receives what the program prints. */
  readonly print?: ((text: string) => void) | undefined;
  /** Receives each warning. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}
