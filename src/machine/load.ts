import { RulecError } from "../base/errors.js";
import { openRulec } from "../formats/rulec/open.js";
import { enginesOf, lookupsWith } from "../lookup/lookups.js";
import type { Lookups } from "../lookup/options.js";
import { guideOf } from "../lookup/scan/guide.js";
import { Scanner, type Token, type TokenOptions, tokensWith } from "../lookup/scan/scanner.js";

/** What `load` gives. The functions may be taken off the object. */
export interface LoadedMachine extends Lookups {
  /** The tokens of running text, each with its analyses. An unknown word is a token with none. */
  readonly tokens: (text: string, options?: TokenOptions) => IterableIterator<Token>;
}

/** Opens a `.rulec` file for lookup alone. It uses the bytes where they lie, so do not change them. */
export function load(bytes: Uint8Array | ArrayBuffer): LoadedMachine {
  const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  const [{ fst, policy = {} }, another] = openRulec(view, "<machine>");
  if (another || fst.alphabet.has("@#@"))
    throw new RulecError("file", "the file holds several machines, or two-level rules");
  const engines = enginesOf(fst, policy);
  return {
    ...lookupsWith(engines),
    tokens: tokensWith((direction) => new Scanner(engines(direction), guideOf(engines(direction)))),
  };
}
