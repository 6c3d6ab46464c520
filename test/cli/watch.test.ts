/** `rulec SOURCE -o FILE --watch`. */
import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { compile, writeMachine } from "../../src/index.js";
import { rulec, withFiles } from "../support/command.js";
import { type Files, started } from "../support/running.js";

const WROTE = /wrote \S+\nwatching for changes\n/;
const FAILED = /error[^]*watching for changes\n/;

function watching(args: string[], output: string, files: Files) {
  const run = started([...args, "-o", output, "--watch"], files);
  const down = (word: string) => rulec(["-x", "-f", output, word], run).stdout.trim();
  return { ...run, down, written: () => readFileSync(join(run.cwd, output)) };
}

test("follows the files that a grammar reads, as they change", async () => {
  const { cwd, save, waitFor, down } = watching(["-f", "g/main.xfst"], "out.rulec", {
    "g/main.xfst": "source part.xfst\nregex Part ;",
    "g/part.xfst": "define Part a -> b ;",
  });
  await waitFor(WROTE);
  expect(down("a")).toBe("b");

  save("g/part.xfst", 'define Part @table"map.csv" @-> ;');
  expect(await waitFor(FAILED)).toContain("g/part.xfst:1:13: error: cannot read map.csv");
  save("g/map.csv", "from,to\na,c\n");
  await waitFor(WROTE);
  expect(down("a")).toBe("c");

  save("g/new", "from,to\na,d\n");
  renameSync(join(cwd, "g/new"), join(cwd, "g/map.csv"));
  await waitFor(WROTE);
  expect(down("a")).toBe("d");
  expect(readdirSync(cwd).sort()).toEqual(["g", "out.rulec"]);
});

test("keeps the last good output through an error, an empty save, a deletion and --strict", async () => {
  const { cwd, save, waitFor, down, written } = watching(["--strict", "-f", "g.xfst"], "out.att", {
    "g.xfst": "regex a -> b ;",
  });
  await waitFor(WROTE);
  const good = written();
  for (const text of ["regex [a -> ;", "", undefined, "regex a .o. b ;"]) {
    if (text === undefined) rmSync(join(cwd, "g.xfst"));
    else save("g.xfst", text);
    await waitFor(FAILED);
    expect(written()).toEqual(good);
  }
  save("g.xfst", "regex a -> c ;");
  await waitFor(WROTE);
  expect(down("a")).toBe("c");
});

test.each([
  [['@re"r.regex"'], "out.mjs"],
  [['@re"r.regex"', "--to", "fsa"], "out.pl"],
  [["-f", "g.xfst", "--stage", "ubt"], "out.att"],
  [["-f", "g.xfst", "-f", "r.regex", "--invert"], "out.hfst"],
])("writes what a single run does: %j to %s", async (args, output) => {
  const files = { "g.xfst": 'regex @re"r.regex" -> x ;', "r.regex": "a ;" };
  const { save, waitFor, written } = watching(args, output, files);
  await waitFor(WROTE);
  const first = written();
  save("r.regex", "b | x ;");
  await waitFor(WROTE);
  expect(written()).not.toEqual(first);
  withFiles({ ...files, "r.regex": "b | x ;" }, (cwd) => {
    rulec([...args, "-o", output], { cwd });
    expect(written()).toEqual(readFileSync(join(cwd, output)));
  });
});

test("does not take its own output for a save", async () => {
  const { waitFor, down } = watching(['@"./out.rulec" 0:x'], "out.rulec", {
    "out.rulec": writeMachine(compile("a"), "rulec"),
  });
  await waitFor(WROTE);
  await setTimeout(500);
  expect(down("a")).toBe("ax");
});

test("does not write over a grammar", async () => {
  const { waitFor, written } = watching(["-f", "g.txt"], "g.txt", { "g.txt": "regex a ;" });
  expect(await waitFor(FAILED)).toContain("will not write over g.txt");
  expect(written().toString()).toBe("regex a ;");
});

test.each([
  [["-f", "g.xfst"], "name one with -o"],
  [["-f", "-", "-o", "out.att"], "standard input"],
  [["a -> b", "-o", "out.att"], "no file to watch"],
  [["-f", "g.xfst", "word"], "give no words"],
])("%j is bad usage", (args, message) => {
  const { status, stderr } = withFiles({ "g.xfst": "regex a ;" }, (cwd) =>
    rulec([...args, "--watch"], { cwd }),
  );
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
