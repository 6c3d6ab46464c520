/** Scripts can read twolc once `rulec/twolc` is imported, so that other programs do not carry it. */
import { RulecError, type Source } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Orthography } from "../../text/orthography.js";
import type { HostOptions } from "./options.js";
import type { Reader } from "./warnings.js";

export interface TwolcHost extends Reader {
  readonly options: HostOptions;
  readonly orthography: Orthography;
}

export const twolcReader: { read?: (source: Source, host: TwolcHost) => Fst } = {};

export function readTwoLevel(source: Source, host: TwolcHost): Fst {
  if (twolcReader.read) return twolcReader.read(source, host);
  throw new RulecError("invalid", "the reader of two-level rules is not loaded", {
    hint: 'add this line to the program: import "rulec/twolc";',
  });
}
