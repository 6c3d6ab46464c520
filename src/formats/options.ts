import { among, atLeast, FUNCTION, TEXT } from "../base/checks.js";
import { type Dialect, DIALECTS } from "../base/dialect.js";
import type { Diagnostic } from "../base/errors.js";
import type { Fst } from "../fst/core/fst.js";
import type { Machine, Unfinished } from "../fst/unbuilt/machine.js";
import type { TextPolicy } from "../text/policy.js";

export const FORMATS = ["att", "prolog", "foma", "hfst", "hfstol", "dot", "rulec"] as const;
/**
 * The formats of machine files.
 * @useDeclaredType
 */
export type Format = (typeof FORMATS)[number];

/** A machine in a file, with whatever else the format keeps. */
export interface Stored<Kinds extends Machine = Fst> {
  readonly fst: Kinds;
  readonly name?: string | undefined;
  readonly policy?: TextPolicy | undefined;
}

/** What a reader gives. Files of other tools need not be deterministic or minimal. */
export type Loaded = Stored<Fst | Unfinished>;

/** How a machine is written to a file. */
export interface WriteOptions {
  /** Whose spelling text formats use, HFST's by default; in HFST's formats, whether `?` covers flags. */
  readonly dialect?: Dialect | undefined;
  /** How AT&T text spells epsilon; `@0@` by default. No other format uses it. */
  readonly attEpsilon?: string | undefined;
  /** Told of whatever the format cannot hold. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** How the bytes of a machine file are read. */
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
