/** `rulec flookup` and `rulec hfst-lookup` against the programs that they stand in for. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { compile, readMachine, Transducer, writeMachine } from "../../src/index.js";
import { COMMAND, rulec } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";

const cwd = mkdtempSync(join(tmpdir(), "rulec-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const MACHINES = {
  one: '{cat} "+N":0 ["+Pl":s::0.25 | "+Pl":0::1] | "@P.F.v@" {do} 0:g | "@R.F.v@" x | é | q:? | w 0:"<n>" 0:"[x]" | v 0:"[x]" 0:% ',
  two: "{cats}:{gatos} | {dog} | {do}:{hacer}::2",
};
for (const [name, text] of Object.entries(MACHINES))
  for (const format of ["foma", "hfst", "hfstol"] as const)
    writeFileSync(join(cwd, `${name}.${format}`), writeMachine(compile(text), format));
const INPUT = "cat+N+Pl\ncats\r\n\ndo\ndog\nx\né\ne\u0301\nq\nw\nv\nzz\ngatos\nhacer";

/** The lines, or in Apertium's format the readings, of each answer, sorted and once each. */
const canonical = (output: string) =>
  output.split(/\n\n|\$\n/).map((block) => [...new Set(block.split(/[\n/]/))].sort());

function expectSame(program: string, line: string) {
  const args = line.split(" ");
  const joining =
    "for f in hfst hfstol; do cat one.$f two.$f > both.$f; done; cat two.hfst two.hfst > twice.hfst";
  run("sh", ["-c", `${joining}; zcat -f one.foma two.foma | gzip > both.foma`], cwd);
  const theirs = run(program, args, cwd, INPUT).stdout;
  expect(theirs).toMatch(/d.*o/);
  const ours = rulec([program, ...args], { cwd, input: INPUT });
  expect([ours.status, ours.stderr]).toEqual([0, ""]);
  expect(canonical(ours.stdout)).toEqual(canonical(theirs));
}

test.for([
  "one.foma",
  "-i one.foma",
  "-ixb two.foma",
  "-i -s | -w END two.foma",
  "both.foma",
  "-i both.foma",
  "-a both.foma",
  "-a -i both.foma",
])("flookup %s", (line, context) => {
  requireInstalled(context, "flookup");
  expectSame("flookup", line);
});

const HFST_LINES = [
  "",
  "-O cg ",
  "-O apertium ",
  "-b 0.5 ",
  "-X show-flags ",
  "-X print-space ",
  "-X print-pairs -e 0 ",
]
  .flatMap((flags) => [`${flags}one.hfst`, `${flags}one.hfstol`])
  .concat("both.hfst", "--cascade=priority-union -p both.hfstol", "-C composition -i twice.hfst");

test.for(HFST_LINES)("hfst-lookup %s", (line, context) => {
  requireInstalled(context, "hfst-lookup");
  expectSame("hfst-lookup", `-q ${line}`);
});

test.each([
  ["flookup -S one.foma", "-S"],
  ["hfst-lookup --statistics one.hfst", "--statistics"],
  ["hfst-lookup -X quote-special one.hfst", "quote-special"],
])("%s is refused by name", (line, name) => {
  expect(rulec(line.split(" "), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(name),
  });
});

test("a line that is not UTF-8 has no output, and the next is answered", () => {
  const input = Buffer.from("\xff\ndo\n", "latin1");
  const { stdout, status } = spawnSync(process.execPath, [COMMAND, "flookup", "-i", "one.foma"], {
    cwd,
    input,
  });
  expect([status, stdout.toString("latin1")]).toEqual([0, "\xff\t+?\n\ndo\tdog\n\n"]);
});

test("each line is answered before the next is read", async () => {
  const child = spawn(process.execPath, [COMMAND, "hfst-lookup", "one.hfstol"], { cwd });
  child.stdin.write("do\n");
  expect(String(await once(child.stdout, "data"))).toBe("do\tdog\t0.000000\n\n");
  child.stdin.end();
  await once(child, "exit");
});

test("apply warns of words that look like those programs' flags", () => {
  expect(rulec(["apply", "-f", "one.foma", "-i"], { cwd }).stderr).toContain("rulec flookup");
  expect(rulec(["a -> b", "-ing", "-i"]).stderr).toBe("");
});

test("a large .hfstol answers as it is, and is the same machine", () => {
  const words = Array.from({ length: 9000 }, (_, at) =>
    (Math.imul(at, 2654435761) >>> 0).toString(36),
  );
  const machine = Transducer.pairs(words.map((word) => [word, word.toUpperCase()])).concat(
    compile('"@P.F.v@" 0:x::0.5'),
  );
  expect(machine.arcCount).toBeGreaterThan(20_000);
  const read = readMachine(writeMachine(machine, "hfstol"));
  for (const word of words.slice(0, 50))
    expect(read.lookup(word)).toEqual({
      outputs: [`${word.toUpperCase()}x`],
      weights: [0.5],
      truncated: false,
    });
  expect([read.stateCount, read.arcCount]).toEqual([machine.stateCount, machine.arcCount]);
});
