import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readFsts } from "../../../src/formats/index.js";
import { openRulec } from "../../../src/formats/rulec/open.js";
import { crc32 } from "../../../src/formats/shared/crc32.js";
import { samePaths } from "../../../src/fst/decide/decide.js";
import { readMachine } from "../../../src/machine/files.js";
import { errorOf } from "../../support/errors.js";
import { fstOf } from "../../support/machines.js";
import { EVERYTHING, resealed } from "../samples.js";

// Never write this file again: it stands for the files that users have.
const fixture = () =>
  new Uint8Array(readFileSync(new URL("../../fixtures/formats/version-1.rulec", import.meta.url)));

test("a version 1 file opens whole", () => {
  const [first, second] = readFsts(fixture(), "version-1.rulec", {});
  expect([first.name, first.policy]).toEqual([
    "Rule",
    { dialect: "foma", normalize: "nfd", obeyFlags: false, showFlags: true },
  ]);
  expect(samePaths(first.fst, fstOf("[a | e] -> b || .#. _"))).toBe(true);
  expect(second.name).toBe("Everything");
  expect(samePaths(second.fst, fstOf(EVERYTHING))).toBe(true);

  const machine = readMachine(fixture());
  expect(machine.lookup("cat")).toMatchObject({ outputs: ["dog"], weights: [0.5] });
  expect(machine.lookup("v")).toMatchObject({ outputs: ["wv"], weights: [-2] });
  expect(["😀", "ñz", "qz", "k"].map((word) => machine.down(word))).toEqual([
    ["+Pl"],
    ["ñz"],
    [],
    [],
  ]);
});

test("the arrays are views of aligned bytes, and other bytes open too", () => {
  const bytes = fixture();
  expect(openRulec(bytes, "")[0].fst.graph.target.buffer).toBe(bytes.buffer);
  const shifted = Buffer.concat([Buffer.of(0), bytes]).subarray(1);
  expect(readMachine(shifted).down("cat")).toEqual(["dog"]);
});

test("a newer version is refused by name", () => {
  const bytes = fixture();
  bytes[8] = 3;
  expect(errorOf(() => readFsts(bytes, "new.rulec", {})).message).toMatch(
    /new.rulec is in version 3/,
  );
});

test("an unknown chunk is skipped only if its tag allows", () => {
  const withChunk = (tag: string) => {
    const bytes = Buffer.concat([fixture(), Buffer.from(tag.padEnd(16, "\0"))]);
    bytes.writeUInt32LE(bytes.length, 16);
    return resealed(bytes);
  };
  expect(readMachine(withChunk("note")).down("cat")).toEqual(["dog"]);
  expect(errorOf(() => readMachine(withChunk("NEED"))).hint).toMatch(/upgrade/);
});

test("a change to any byte is noticed", () => {
  const bytes = fixture();
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] ^= 1;
    expect(errorOf(() => readFsts(bytes, "m.rulec", {})).message).toContain("m.rulec");
    bytes[at] ^= 1;
  }
});

test("the checksum is gzip's", () => {
  const bytes = fixture().subarray(3);
  const zipped = gzipSync(bytes);
  expect(crc32(bytes)).toBe(zipped.readUInt32LE(zipped.length - 8));
});

test.each([
  ["a label with unknown bits", "LABS", (body) => body.fill(2, 32, 33)],
  ["a label with unknown high bits", "LABS", (body) => body.fill(1, 39, 40)],
  ["settings that are a number", "MACH", () => Buffer.from("7")],
  ["settings that are null", "MACH", () => Buffer.from("null")],
  ["an array that ends inside a number", "ATGT", (body) => Buffer.concat([body, Buffer.of(0)])],
])("%s is refused, though the checksum is right", (_, tag, change) => {
  const withBody = (edit) => {
    const bytes = Buffer.from(fixture());
    const start = bytes.indexOf(tag) + 16;
    const length = bytes.readUInt32LE(start - 8);
    const body = edit(bytes.subarray(start, start + length));
    bytes.writeUInt32LE(body.length, start - 8);
    const rest = bytes.subarray(start + length + (-length & 7));
    const padding = Buffer.alloc(-body.length & 7);
    const file = Buffer.concat([bytes.subarray(0, start), body, padding, rest]);
    file.writeUInt32LE(file.length, 16);
    return resealed(file);
  };
  expect(readMachine(withBody((body) => body)).down("cat")).toEqual(["dog"]);
  expect(errorOf(() => readMachine(withBody(change))).message).toMatch(/chunks make no machine/);
});
