import { among, atLeast, FUNCTION, TEXT } from "../fst/checks.js";
import { type Dialect, DIALECTS } from "../fst/dialect.js";
import type { Diagnostic } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import type { TextPolicy } from "../lookup/options.js";

export const FORMATS = ["att", "prolog", "foma", "hfst", "hfstol", "dot", "rulec"] as const;
export type Format = (typeof FORMATS)[number];

/** A machine in a file, with whatever else the format keeps. */
export interface Stored {
  readonly fst: Fst;
  readonly name?: string | undefined;
  readonly policy?: TextPolicy | undefined;
}

export interface WriteOptions {
  /** For text formats, whose spelling to use. HFST's is the default. */
  readonly dialect?: Dialect | undefined;
  /** How AT&T text spells epsilon; `@0@` by default. */
  readonly attEpsilon?: string | undefined;
  /** Told of whatever the format cannot hold. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export interface ReadOptions {
  /** For text formats with no byte-order mark; UTF-8 by default. */
  readonly encoding?: string | undefined;
  /** Whose backslashes to assume in Prolog text that does not show who wrote it. */
  readonly dialect?: Dialect | undefined;
  /** A spelling of epsilon in AT&T text, besides the usual ones. */
  readonly attEpsilon?: string | undefined;
  /** The start state of AT&T text. The peers start at 0, and OpenFst at the first line's state. */
  readonly attStart?: number | undefined;
  /** Told of whatever is read with a doubt. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export const WRITE_CHECKS = { dialect: among(DIALECTS), attEpsilon: TEXT, onWarning: FUNCTION };
export const READ_CHECKS = { ...WRITE_CHECKS, encoding: TEXT, attStart: atLeast(0) };
