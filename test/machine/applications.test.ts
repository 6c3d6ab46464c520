/** What a program needs around lookup: tables, files and the runtime. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, readMachine, Transducer, writeMachine } from "../../src/index.js";
import { compileFile } from "../../src/node.js";
import { load } from "../../src/runtime.js";
import { compileTwolc } from "../../src/twolc.js";
import { withFiles } from "../support/command.js";
import { errorOf } from "../support/errors.js";

test("pairs need no escaping", () => {
  const table = Transducer.pairs(
    new Map([
      ["0", "?"],
      ["a:b", ""],
      ["%", "{x}"],
    ]),
  );
  expect(["0", "a:b", "%", "x"].map((word) => table.down(word))).toEqual([
    ["?"],
    [""],
    ["{x}"],
    [],
  ]);
  expect(errorOf(() => Transducer.pairs([["a"]] as never)).message).toContain("two strings");
});

test.each([
  ["t.csv", 'sh,š\ns,z\n" ",_\n",",;\nh,\n'],
  ["t.csv", '\ufeffFrom,To,\r\nsh,š,\r\ns,z,\r\n ,_,\r\n",",;,\r\nh,,\r\n,,\r\n'],
  ["t.csv", 'sep=;\nsh;š\ns;z\n ;_\n,;";"\nh;'],
  ["t.csv", 'to,from\nš,sh\nz,s\n_, \n;,","\n,h\n'],
  ["t.tsv", "# letters\nsh\tš\ns\tz\n \t_\n,\t;\nh\t\n"],
])("a table in %s, %#", (name, text) => {
  expect(compile(`@table"${name}" @->`, { readFile: () => text }).down("shs, ha From")).toEqual([
    "šz;_a_From",
  ]);
});

test("a table typed with spaces, and one with a broken row", () => {
  expect(compile('@table"t" @->', { readFile: () => "a, b\nc, d\n" }).down("ac")).toEqual(["bd"]);
  expect(errorOf(() => compile('@table"t"', { readFile: () => "a,b\nc\n" })).span?.start).toBe(4);
});

test("compileFile reads every notation and format", () => {
  const rule = compile("a -> b");
  const files = {
    "sub/r.xfst": 'regex @re"part" .o. @twolc"none.twol" ;',
    "sub/part": "a -> b ;",
    "sub/none.twol": "Alphabet ; Rules",
    "l.lexc": "LEXICON Root\na:b # ;",
    "k.kl": "$rule = a:b ;",
    "t.twol": "Alphabet a:b ; Rules",
    ...Object.fromEntries(
      (["att", "prolog", "foma", "hfst", "hfstol", "rulec"] as const).map((format) => [
        `m.${format}`,
        writeMachine(rule, format),
      ]),
    ),
  };
  withFiles(files, (folder) => {
    for (const name of Object.keys(files).filter((one) => !one.includes("none")))
      expect(compileFile(join(folder, name)).down("a"), name).toEqual(["b"]);
    expect(errorOf(() => compileFile(join(folder, "gone"))).message).toMatch(/gone: no such file/);
    expect(errorOf(() => compileFile(folder)).kind).toBe("file");
    const fileName = join(folder, "sub/r.xfst");
    expect(compile('@re"part"', { fileName, readFile: readFileSync }).down("a")).toEqual(["b"]);
  });
});

test("the runtime refuses what it cannot look up in", () => {
  const bytes = writeMachine(compile("a -> b"), "rulec");
  expect(load(bytes.slice().buffer).down("a")).toEqual(["b"]);
  expect(errorOf(() => load(bytes.with(-1, 7))).message).toContain("checksum");
  expect(
    errorOf(() => load(writeMachine(compileTwolc("Alphabet a ; Rules"), "rulec"))).message,
  ).toContain("two-level");
});

test.each(["att", "prolog", "foma", "hfst", "hfstol", "rulec"] as const)(
  "a machine that is read from %s does not keep the caller's bytes",
  (format) => {
    const bytes = Buffer.from(writeMachine(compile("a -> b::2 || c _"), format));
    const options = { fileName: `m.${format}`, readFile: () => bytes };
    const machines = [readMachine(bytes, options), compile(`@bin"m.${format}"`, options)];
    bytes.fill(0);
    for (const machine of machines) expect(machine.down("caa")).toEqual(["cba"]);
  },
);
