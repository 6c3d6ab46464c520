import { RulecError } from "../base/errors.js";
import { openRulec } from "../formats/rulec/open.js";
import { lookupsOf } from "../lookup/lookups.js";
import type { Lookups } from "../lookup/options.js";

/** Opens a `.rulec` file for lookup alone. It uses the bytes where they lie, so do not change them. */
export function load(bytes: Uint8Array | ArrayBuffer): Lookups {
  const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  const [{ fst, policy = {} }, another] = openRulec(view, "<machine>");
  if (another || fst.alphabet.has("@#@"))
    throw new RulecError("file", "the file holds several machines, or two-level rules");
  return lookupsOf(fst, policy);
}
