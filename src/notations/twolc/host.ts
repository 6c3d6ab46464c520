import type { HostOptions } from "../shared/options.js";
import type { Reader } from "../shared/warnings.js";

/** What twolc borrows from the script or the program that reads it. */
export interface TwolcHost extends Reader {
  readonly options: HostOptions;
}
