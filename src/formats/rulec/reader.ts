/** Reads a `.rulec` file for any use. The algebra relies on more than lookup does, so all is checked. */
import {
  type Alphabet,
  BOUNDARY,
  EPSILON,
  FIRST_NAMED_CLASS,
  OTHER,
} from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { compareLabels, isSilent, SILENT } from "../../fst/core/labels.js";
import { ALL_CHARACTERS, classAt, codeOf, type Range } from "../../fst/core/ranges.js";
import type { TextPolicy } from "../../text/policy.js";
import type { Stored } from "../options.js";
import { corrupt } from "../shared/byte-reader.js";
import { DIFFERS, LABEL_BYTES } from "./layout.js";
import { type Chunks, machineOf, openRulec, tooNew } from "./open.js";

const POLICY_VALUES: Record<keyof TextPolicy, readonly unknown[]> = {
  dialect: ["foma", "hfst"],
  normalize: ["auto", "nfc", "nfd", "none"],
  obeyFlags: [true, false],
  showFlags: [true, false],
  flagDialect: ["foma", "hfst"],
};

export function readRulec(bytes: Uint8Array, fileName: string, isPmatch = false): Stored[] {
  // The machines' arrays are views of what is opened, and the caller may reuse its bytes.
  return openRulec(new Uint8Array(bytes), fileName, strictMachineOf, isPmatch).map(
    ({ fst, name, policy }) => {
      if (!fallsIntoClasses(fst.alphabet))
        throw corrupt(fileName, "its symbols do not fall into classes");
      if (!hasValidLabels(fst))
        throw corrupt(fileName, "its labels are out of order or out of range");
      return {
        fst,
        ...(typeof name === "string" && { name }),
        ...(typeof policy === "object" &&
          policy !== null && { policy: knownPart(policy, fileName) }),
      };
    },
  );
}

const ITEM_BYTES = { LABS: LABEL_BYTES, FRST: 4, ALAB: 4, ATGT: 4, FINW: 8 };
const LABEL_BITS_AT = 8;

function strictMachineOf(chunks: Chunks): Stored | undefined {
  const stored = machineOf(chunks);
  if (!stored) return undefined;
  const chunk = (tag: string): Uint8Array => chunks.get(tag) as Uint8Array;
  if (Object.entries(ITEM_BYTES).some(([tag, size]) => chunk(tag).length % size !== 0))
    return undefined;
  const labels = new DataView(chunk("LABS").buffer, chunk("LABS").byteOffset);
  const hasKnownBits = stored.fst.labels.every(
    (_, id) => labels.getBigUint64(id * LABEL_BYTES + LABEL_BITS_AT, true) <= DIFFERS,
  );
  const settings: unknown = JSON.parse(new TextDecoder().decode(chunk("MACH")));
  return hasKnownBits && typeof settings === "object" && settings !== null ? stored : undefined;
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
  const members: unknown = alphabet.named;
  const ranged = new Set(alphabet.ranges.map((range) => range[2]));
  const isClass = (symbols: unknown, id: number): symbols is string[] =>
    Array.isArray(symbols) &&
    symbols.every((symbol) => typeof symbol === "string" && symbol !== "") &&
    (id === EPSILON || id === BOUNDARY
      ? symbols.length === 0
      : id < FIRST_NAMED_CLASS || symbols.length > 0 || ranged.has(id));
  if (!Array.isArray(members) || members.length < FIRST_NAMED_CLASS || !members.every(isClass))
    return false;
  const symbols = members.flat();
  return new Set(symbols).size === symbols.length && hasValidRanges(alphabet);
}

function hasValidRanges(alphabet: Alphabet): boolean {
  const { ranges, classCount } = alphabet;
  const isValid = ([first, last, id]: Range, at: number): boolean =>
    [first, last, id].every(Number.isInteger) &&
    first > (at > 0 ? ranges[at - 1][1] : -1) &&
    first <= last &&
    ALL_CHARACTERS.some(([from, to]) => from <= first && last <= to) &&
    (id === OTHER || (id >= FIRST_NAMED_CLASS && id < classCount));
  return ranges.every(isValid) && !alphabet.symbols().some((one) => classAt(ranges, codeOf(one)));
}

function hasValidLabels({ alphabet, labels }: Fst): boolean {
  return (
    labels.length > 0 &&
    labels.every((label, id) => {
      const { upper, lower, differs, weight } = label;
      return (
        Math.max(upper, lower) < alphabet.classCount &&
        Number.isFinite(weight) &&
        (!differs || (upper === lower && alphabet.sizeOf(upper) > 1)) &&
        (id > 0
          ? !isSilent(label) && compareLabels(labels[id - 1], label) < 0
          : compareLabels(SILENT, label) === 0)
      );
    })
  );
}
