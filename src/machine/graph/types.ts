/** A machine as plain data. */
import type { TextPolicy } from "../../text/policy.js";

/** The characters from one code point to another, both included. Surrogates are no characters. */
export type CodePointRange = readonly [first: number, last: number];

/**
 * Any one member of a set. An arc with the same set on both sides copies a member; otherwise it pairs
 * each member of one side with each of the other.
 */
export interface SymbolSet {
  readonly symbols?: readonly string[];
  /** Characters, by their code points. */
  readonly ranges?: readonly CodePointRange[];
  /** Every symbol that the graph has nowhere: not on an arc, in its `alphabet` or in its `ranges`. */
  readonly other?: boolean;
  /** The edge of the string, `.#.`. */
  readonly edge?: boolean;
  /** On one side of an arc: any member but the one that the other side has. */
  readonly differs?: boolean;
}

/** A string is one symbol, however long and whatever it looks like. "" is no symbol. */
export type ArcSide = string | SymbolSet;

/** One arc of a graph. */
export interface GraphArc {
  from: number;
  to: number;
  upper: ArcSide;
  lower: ArcSide;
  weight: number;
}

/** What `toGraph` gives: a deterministic, minimal graph with no empty arcs. It is the caller's own. */
export interface MachineGraph {
  start: number;
  /** The states are numbered from 0 up to this. */
  stateCount: number;
  /** In the order of the states that they leave. */
  arcs: GraphArc[];
  finals: { state: number; weight: number }[];
  /** The symbols that the machine knows, sorted, and so those that `other` leaves out. */
  alphabet: string[];
  /** The characters that it knows besides, if it has any. `other` leaves them out too. */
  ranges?: CodePointRange[];
  /** How the machine reads text. */
  settings: TextPolicy;
}

/** What `fromGraph` takes. States are any whole numbers from 0, and a missing weight is 0. */
export interface GraphSpec {
  readonly start: number;
  /** It is ignored, so there is no need to keep it up to date. */
  readonly stateCount?: number | undefined;
  readonly arcs: readonly (Omit<GraphArc, "weight"> & { weight?: number | undefined })[];
  /** A state that is listed twice keeps the lighter weight. */
  readonly finals: readonly { state: number; weight?: number | undefined }[];
  /** Symbols that `other` leaves out although no arc has them. */
  readonly alphabet?: readonly string[] | undefined;
  /** The same for characters, by their code points. */
  readonly ranges?: readonly CodePointRange[] | undefined;
  readonly settings?: TextPolicy | undefined;
}
