import type { Fst } from "../fst/fst.js";
import { writeAtt } from "./att.js";
import type { WriteOptions } from "./options.js";

export const FORMATS = ["att"] as const;
export type Format = (typeof FORMATS)[number];

export function writeFst(fst: Fst, format: Format, options: WriteOptions): Uint8Array {
  return { att: writeAtt }[format](fst, options);
}
