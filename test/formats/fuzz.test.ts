import fc from "fast-check";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { RulecError, type Transducer } from "../../src/index.js";
import { writeMachine } from "../../src/machine/files.js";
import { seeded } from "../support/property.js";
import { EVERYTHING, READABLE, readAll, resealed, written } from "./samples.js";

const asIs = (bytes: Uint8Array) => bytes;
const FILES = [
  ...READABLE.map((format) => ({
    name: format,
    format,
    bytes: written(EVERYTHING, format),
    repair: asIs,
  })),
  {
    name: "unzipped foma",
    format: "foma",
    bytes: gunzipSync(written(EVERYTHING, "foma")),
    repair: asIs,
  },
  {
    name: "resealed rulec",
    format: "rulec",
    bytes: written(EVERYTHING, "rulec"),
    repair: resealed,
  },
] as const;

/** The machines of a file, or nothing if it was refused by name. */
function open(bytes: Uint8Array, format: (typeof READABLE)[number]): Transducer[] | undefined {
  try {
    return readAll(bytes, "damaged", { format });
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    expect(error.span?.source.name ?? error.message).toContain("damaged");
    // The readers should see a lie for what it is, and not run into a limit.
    expect(error.kind).not.toBe("limit");
    return undefined;
  }
}

function use(machine: Transducer): void {
  try {
    for (const word of ["", "cat", "az", "yy"]) machine.lookup(word, { limit: 3 });
    machine.lookup("wv", { direction: "up", limit: 3 });
    writeMachine(machine.invert(), "att");
  } catch (error) {
    // Damage can close a cycle of negative weight, which any grammar could have too.
    if (!(error instanceof RulecError && /negative/.test(error.message))) throw error;
  }
}

describe.for(FILES)("$name", ({ format, bytes, repair }) => {
  test("cut short", () => {
    for (let length = 0; length < bytes.length; length += 1 + (length >> 8)) {
      const machines = open(bytes.subarray(0, length), format);
      // Only a text can end early and still be whole.
      if (format === "att" || format === "prolog") machines?.forEach(use);
      else expect(machines, `${length} bytes`).toBeUndefined();
    }
  });

  test("with bytes changed", () => {
    const value = fc.oneof(fc.nat(255), fc.nat(12), fc.constantFrom(48, 49, 57, 127, 128, 255));
    const place = fc.noBias(fc.nat(bytes.length - 1));
    const edits = fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 3 });
    const property = fc.property(edits, (changes) => {
      const damaged = Uint8Array.from(bytes);
      for (const [at, byte] of changes) damaged[at] = byte;
      open(repair(damaged), format)?.forEach(use);
    });
    fc.assert(property, seeded(400));
  });
});
