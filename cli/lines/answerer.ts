import type { Diagnostic } from "../../src/base/errors.js";
import type { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import type { Engine } from "../../src/lookup/engine.js";

/** Prints one command's answers. */
export interface Answerer {
  /** The line is well-formed UTF-8. */
  answer(out: ByteWriter, bytes: Uint8Array, start: number, end: number): void;
  /** For a line that cannot be looked up. Without this, such a line ends the run. */
  miss?(out: ByteWriter, line: Uint8Array): void;
}

export type AnswererMaker<Settings> = (
  engine: Engine,
  settings: Settings,
  warn: (warning: Diagnostic) => void,
) => Answerer;
