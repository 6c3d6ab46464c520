/** `rulec test`: files of pair strings, and what a run prints, returns and survives. */
import { once } from "node:events";
import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";
import { started } from "../support/running.js";

const RULES = 'Alphabet a b c %, %: %>:0 %0:z ;\nRules\n"r" a:b <=> c _ ;\n';
const testing = (args: string[], files: Record<string, string>) =>
  withFiles({ "r.twol": RULES, ...files }, (cwd) => rulec(["test", ...args], { cwd }));

test.for([
  [[], []],
  [["--negative"], ["-N"]],
])("pair strings get the verdicts of hfst-pair-test: %j", ([ours, theirs], context) => {
  requireInstalled(context, "hfst-twolc", "hfst-pair-test");
  const lines = [
    "c a:b",
    "c a",
    "  ! c a",
    "",
    " c a : b ",
    "a:b",
    "c >:0 a",
    "\\0:z",
    "0:z",
    "c , a",
    "c \\: a",
    "c a:b ! c a",
    ">:@_EPSILON_SYMBOL_@",
  ];
  withFiles({ "r.twol": RULES, "p.txt": lines.join("\n") }, (cwd) => {
    run("hfst-twolc", ["r.twol", "-o", "r.hfst"], cwd);
    const failing = lines.flatMap((line, at) =>
      run("hfst-pair-test", [...theirs, "r.hfst"], cwd, `${line}\n`).status === 0 ? [] : at + 1,
    );
    expect(failing.length).toBeGreaterThan(3);
    for (const rules of ["r.twol", "r.hfst"]) {
      const { stdout } = rulec(["test", "--json", ...ours, "-f", rules, "p.txt"], { cwd });
      expect(JSON.parse(stdout).failures.map(({ line }: { line: number }) => line)).toEqual(
        failing,
      );
    }
  });
});

test.each([
  [[], "ca\tcb\n", 0, /^$/],
  [[], "ca,cb\n", 0, /^$/],
  [[], "ca cb\n", 1, /error/],
  [["--pairs"], "c\ta:b\n", 0, /^$/],
  [[], "c a:b\nc a:\n", 1, /^p.txt:2:1: error: a colon needs a symbol on each side/],
  [["--negative"], "! none\n", 1, /p.txt has no cases/],
])("a table is told from pair strings: %j %j", (flags, text, status, message) => {
  expect(testing([...flags, "-f", "r.twol", "p.txt"], { "p.txt": text })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test.each([[[]], [["--json"]]])("no control character is printed: %j", (flags) => {
  const bad = "\x1b[2J\x9b\x7f\x07";
  const files = {
    [`${bad}.tsv`]: `a${bad}\tx${bad}\n`,
    "t.yaml": 'Tests:\n  g:\n    "a\\e": "x"\n    "a\\e": ["x\\e\\r\\x9b", "~a\\e"]\n',
    "t.lexc": `!!€gt-norm: g\n!!€ x${bad}: a${bad}\n`,
    "p.txt": `a:${bad}\n`,
  };
  const { stdout, stderr } = testing([...flags, "-f", "r.twol", ...Object.keys(files)], files);
  expect(stdout.match(/: expected|should be|"failures"/g)?.length).toBeGreaterThanOrEqual(4);
  expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u);
});

test.each([
  [[], "b", 0],
  [[], "x", 1],
  [["--watch"], "x", 1],
])("the verdict outlives a closed output: %j %s", async (flags, form, status) => {
  const { child } = started(["test", ...flags, "a -> b", "c.tsv"], { "c.tsv": `a\t${form}\n` });
  child.stdout.destroy();
  expect((await once(child, "exit"))[0]).toBe(status);
});

test("five failures are summed up first, and four are not", () => {
  const files = { "a.csv": "a,x\nb,b\n", "b.csv": "c,c\nd,x\ne,е\nf,x\nz,z\n" };
  expect(testing(["\\z", "a.csv", "b.csv"], files).stdout.split("\n").slice(0, 5)).toEqual([
    "5 of 7 cases fail, 1 with no output, 1 with characters that look alike:",
    "  4 in b.csv: d, e, f, z",
    "  1 in a.csv: a",
    "",
    "a.csv:1: expected x, but a → a",
  ]);
  expect(testing(["\\z", "b.csv"], files).stdout).toMatch(/^b.csv:2: expected/);
});

test("--watch says what newly broke, across an error and moved rows", async () => {
  const { save, waitFor } = started(["test", "--watch", "-f", "g.xfst", "c.csv"], {
    "g.xfst": "regex a -> b ;",
    "c.csv": "pa,pb\npe,pi\npo,pu\n",
  });
  expect(await waitFor(/2 failed\n[^]*watching/)).not.toContain("failing");
  save("g.xfst", "regex [ ;");
  await waitFor(/error[^]*watching/);
  save("g.xfst", "regex e -> i ;");
  expect(await waitFor(/failed\n[^]*watching/)).toContain(
    "newly failing: pa (c.csv:1)\nno longer failing: pe\n",
  );
  save("c.csv", "po,pu\npe,pi\npa,pb\n");
  expect(await waitFor(/2 failed\n[^]*watching/)).not.toContain("failing");
});

const WATCHED = {
  "r.twol": `${RULES}!@ c a:b\n`,
  "p.txt": "c a:b\n",
  "c.tsv": "ca\tcb\n",
  "t.yaml": "Config:\n  hfst:\n    Gen: g.xfst\n    Morph: g.xfst\nTests:\n  g:\n    a: b\n",
  "g.xfst": "regex a:b ;",
  "l.lexc": "LEXICON Root\na:b # ;\n!!€gt-norm: g\n!!€ b: a\n",
};

test.each([
  ["-f r.twol", ["r.twol"]],
  ["-f r.twol p.txt c.tsv", ["r.twol", "p.txt", "c.tsv"]],
  ["-f l.lexc", ["l.lexc"]],
  ["t.yaml", ["t.yaml", "g.xfst"]],
] as const)("--watch %s survives an empty save", async (line, names) => {
  const { save, waitFor } = started(["test", "--watch", ...line.split(" ")], WATCHED);
  const passing = /^(?=[^]* 0 failed\n)[^]*watching/;
  await waitFor(passing);
  for (const name of names) {
    save(name, "");
    await waitFor(/error[^]*watching/);
    save(name, WATCHED[name]);
    await waitFor(passing);
  }
});
