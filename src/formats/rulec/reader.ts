/** Reads a `.rulec` file for any use. The algebra relies on more than lookup does, so all is checked. */
import { type Alphabet, BOUNDARY, EPSILON, FIRST_NAMED_CLASS } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { compareLabels, isSilent, SILENT } from "../../fst/core/labels.js";
import type { TextPolicy } from "../../text/policy.js";
import type { Stored } from "../options.js";
import { corrupt } from "../shared/byte-reader.js";
import { openRulec, tooNew } from "./open.js";

const POLICY_VALUES: Record<keyof TextPolicy, readonly unknown[]> = {
  dialect: ["foma", "hfst"],
  normalize: ["auto", "nfc", "nfd", "none"],
  obeyFlags: [true, false],
  showFlags: [true, false],
  flagDialect: ["foma", "hfst"],
};

export function readRulec(bytes: Uint8Array, fileName: string): Stored[] {
  return openRulec(bytes, fileName).map(({ fst, name, policy }) => {
    if (!fallsIntoClasses(fst.alphabet))
      throw corrupt(fileName, "its symbols do not fall into classes");
    if (!hasValidLabels(fst))
      throw corrupt(fileName, "its labels are out of order or out of range");
    return {
      fst,
      ...(typeof name === "string" && { name }),
      ...(typeof policy === "object" && policy !== null && { policy: knownPart(policy, fileName) }),
    };
  });
}

function knownPart(policy: TextPolicy, fileName: string): TextPolicy {
  const keys = (Object.keys(POLICY_VALUES) as (keyof TextPolicy)[]).filter(
    (key) => policy[key] !== undefined,
  );
  const odd = keys.find((key) => !POLICY_VALUES[key].includes(policy[key]));
  if (odd) throw tooNew(fileName, `has a value for ${odd}`);
  return Object.fromEntries(keys.map((key) => [key, policy[key]]));
}

function fallsIntoClasses(alphabet: Alphabet): boolean {
  const members: unknown = alphabet.members;
  const isClass = (symbols: unknown, id: number): symbols is string[] =>
    Array.isArray(symbols) &&
    symbols.every((symbol) => typeof symbol === "string" && symbol !== "") &&
    (id === EPSILON || id === BOUNDARY
      ? symbols.length === 0
      : id < FIRST_NAMED_CLASS || symbols.length > 0);
  if (!Array.isArray(members) || members.length < FIRST_NAMED_CLASS || !members.every(isClass))
    return false;
  const symbols = members.flat();
  return new Set(symbols).size === symbols.length;
}

function hasValidLabels({ alphabet, labels }: Fst): boolean {
  return labels.every((label, id) => {
    const { upper, lower, differs, weight } = label;
    return (
      Math.max(upper, lower) < alphabet.classCount &&
      Number.isFinite(weight) &&
      (!differs || (upper === lower && alphabet.sizeOf(upper) > 1)) &&
      (id > 0
        ? !isSilent(label) && compareLabels(labels[id - 1], label) < 0
        : compareLabels(SILENT, label) === 0)
    );
  });
}
