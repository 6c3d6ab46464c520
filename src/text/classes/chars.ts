/** The machine of a JavaScript character class: any one of its characters, each a code point. */
import { RulecError } from "../../base/errors.js";
import { oneWithin } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { membersToName } from "./accents.js";
import { rangesMatching } from "./matching.js";

const UNBRACKETED = /^(?:\\[pP]\{[^}]*\}|\\[dDsSwW]|\.)$/;
/** What a RegExp reads as something else unless it has the flag `u` or `v`. */
const NEEDS_UNICODE = /\\[pPu]\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/;

/** For the inside of a class with the `v` flag. */
export function charsOfText(inside: string): Fst {
  const source = `[${inside}]`;
  const hint =
    "write the inside of a JavaScript class with the v flag, and \\ before any of ( ) [ ] { } / - |";
  const fault = isOneBracket(source, true) ? faultIn(source) : "its brackets do not match";
  if (fault)
    throw new RulecError("syntax", `this is not a class of characters: ${fault}`, { hint });
  return charsOf(source, "v");
}

export function charsOfRegExp(regexp: RegExp): Fst {
  const { source } = regexp;
  const flags = regexp.flags.replace(/[^isuv]/g, "");
  if (!UNBRACKETED.test(source) && !isOneBracket(source, flags.includes("v")))
    throw new RulecError("invalid", `${String(regexp)} is not one class of characters`, {
      hint: "give a class such as /[a-z]/ or /\\p{L}/u, and repeat or join it with rulec's operators",
    });
  if (!/[uv]/.test(flags) && NEEDS_UNICODE.test(source.replaceAll("\\\\", "")))
    throw new RulecError("invalid", `${String(regexp)} needs the flag u or v`);
  return charsOf(source, flags);
}

function charsOf(source: string, flags: string): Fst {
  // Only a class of single characters can be negated.
  if (flags.includes("v") && source !== "." && faultIn(`[^${source}]`))
    throw new RulecError("invalid", "this class has strings in it, and not only characters", {
      hint: "give the strings apart from the class, in a union with it",
    });
  const ranges = rangesMatching(source, flags);
  return oneWithin(ranges, membersToName(ranges));
}

/** Whether the first character opens a bracket that the last one closes. */
function isOneBracket(source: string, mayNest: boolean): boolean {
  const plain = source.replace(/\\./gs, "_");
  if (!mayNest) return /^\[[^\]]*\]$/.test(plain);
  let depth = 0;
  const firstOutside = plain.split("").findIndex((one) => {
    depth += Number(one === "[") - Number(one === "]");
    return depth === 0;
  });
  return plain[0] === "[" && firstOutside === plain.length - 1;
}

function faultIn(source: string): string | undefined {
  try {
    new RegExp(source, "v");
    return undefined;
  } catch (error) {
    // Engines put their reason after the pattern.
    return (error as Error).message.replace(/^.*: /s, "").toLowerCase();
  }
}
