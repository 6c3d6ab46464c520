/** The stand-ins' long lists, limits and files. */
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, writeMachine } from "../../src/index.js";
import { rulec, withFiles } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";

const hfstol = (text: string) => writeMachine(compile(text), "hfstol");
const FILES = {
  "two.hfstol": hfstol("[a:b | a:c::1]*"),
  "two.hfst": writeMachine(compile("[a:b | a:c::1]*"), "hfst"),
  "chain.att": "0\t0\ta\ta\n0\t0\ta\tb\n0\n--\n0\t0\ta\ta\n0\n",
  "cyclic.hfstol": hfstol("[0:b::1]* a"),
  "unknown.hfstol": hfstol("a:? | a:b"),
  "w.txt": "aa\n",
};
const standIn = (line: string, input: string | Uint8Array) =>
  withFiles(FILES, (cwd) => rulec(line.split(" "), { cwd, input }));
const columns = (stdout: string) => stdout.split("\n").flatMap((line) => line.split("\t")[1] ?? []);
const LONG = "a".repeat(50);

test.each(["flookup -i two.hfst", "hfst-lookup two.hfstol"])("%s warns of a cut", (line) => {
  const { status, stdout, stderr } = standIn(line, `${"a".repeat(17)}\n`);
  expect([status, columns(stdout).length]).toEqual([0, 100_000]);
  expect(stderr).toContain("cut off after 100000");
});

test.each([
  ["-n 1 two.hfstol", LONG, ["b".repeat(50)]],
  ["-n 2 -t 100 two.hfstol", LONG, ["b".repeat(50), `${"b".repeat(49)}c`]],
  ["-b 0.5 two.hfstol", LONG, ["b".repeat(50)]],
  ["-n 1 -X print-pairs two.hfstol", LONG, ["a:b".repeat(50)]],
  ["-n 1 unknown.hfstol", "a", ["a"]],
  [
    "-n 7 cyclic.hfstol",
    "a",
    [..."0123456"].map((n) => `${"b".repeat(+n)}a`).concat("[...cyclic...]"),
  ],
])("hfst-lookup %s keeps the lightest, with no warning", (line, word, outputs) => {
  const { stdout, stderr } = standIn(`hfst-lookup ${line}`, `${word}\n`);
  expect([columns(stdout), stderr]).toEqual([outputs, ""]);
});

test("-t ends a list, and says so", () => {
  const { stdout, stderr } = standIn("hfst-lookup -t 1e-9 two.hfstol", `${LONG}\n`);
  expect(columns(stdout)).toEqual(["b".repeat(50)]);
  expect(stderr).toContain("cut off after 1\n");
});

test.for([
  "--pipe two.hfstol",
  "-pinput --time 3 --max=1 two.hfstol",
  "--b 0.5 --output-f cg two.hfst",
  "--epsilon-format --pipe --x print-pairs two.hfst",
  "-n 0 two.hfstol",
  "-n 1 -i two.hfstol -i two.hfst",
])("hfst-lookup %s prints what the peer prints", (line, context) => {
  requireInstalled(context, "hfst-lookup");
  const theirs = withFiles(FILES, (cwd) => run("hfst-lookup", `-q ${line}`.split(" "), cwd, "a\n"));
  expect(theirs.stdout).toContain("\t");
  expect(standIn(`hfst-lookup -q ${line}`, "a\n")).toMatchObject({
    status: 0,
    stdout: theirs.stdout,
  });
});

test("with -I, the machine may come on standard input", () => {
  const { stdout } = standIn("hfst-lookup -n 1 -I w.txt", FILES["two.hfstol"]);
  expect(stdout).toBe("aa\tbb\t0.000000\n\n");
});

test.each([
  ["hfst-lookup --ver two.hfst", 2, "--ver could be --version or --verbose"],
  ["hfst-lookup --stat two.hfst", 2, "does not have the option --statistics"],
  ["hfst-lookup -", 2, "-I"],
  ["flookup -", 2, "need a file"],
  ["hfst-lookup -I . two.hfst", 1, "cannot read .:"],
])("%s fails", (line, status, message) => {
  expect(standIn(line, "a\n")).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.skipIf(!existsSync("/dev/full"))("a full -o is named", () => {
  expect(standIn("hfst-lookup -o /dev/full two.hfst", "a\n").stderr).toContain("write /dev/full");
});

test("a line that is too large fails the run, once the others are answered", () => {
  const { status, stdout, stderr } = standIn("flookup -i -x chain.att", `${"a".repeat(17)}\na\n`);
  expect([status, stdout]).toEqual([1, "+?\n\na\n\n"]);
  expect(stderr).toContain("1 of 2 lines");
});
