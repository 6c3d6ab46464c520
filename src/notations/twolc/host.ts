import type { Span } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import type { HostOptions } from "../shared/options.js";
import type { Reader } from "../shared/warnings.js";

/** What twolc borrows from the script or the program that reads it. */
export interface TwolcHost extends Reader {
  readonly options: HostOptions;
  noteDefined?(name: Span, machine: Fst): void;
}
