/** The table of HFST's tools in docs/two-level.md, row by row against those tools. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, readMachine, type Transducer, writeMachine } from "../../../src/index.js";
import { ROOT } from "../../support/command.js";
import { inTemporaryFolder, requireInstalled, run } from "../../support/peers.js";

const MACHINES = {
  A: '[ a "+Cmp":0 b::1.5 | a:b "+Cmp" | c 0:"+Cmp" "#" | b:a c | "+N":a "+Cmp":"+N" ]^{1,2}',
  B: "c:b::2 | b c",
  C: 'a "@P.x.y@" b | c:a',
};
const FILES: Record<string, string> = {
  "tags.relabel": "# A comment\n+Cmp\t<cmp>\n\na\tc\na\tb\nb\ta\n#\t@_EPSILON_SYMBOL_@\nq\tr\n",
  "tags.reweight": "# A comment\n+Cmp\t+2\n\n+N\t+-0.5\n+Cmp\t+1\nq\t+7\n",
  "words.txt": "cat\t2.5\ncat\t1\ncat\t3\nmice:mouse\t-1\na\\:b\\\\\n:x\nå @0@:y\t1e1\n#0\t4\n",
  "pairs.txt": "c:da:@0@t\t2\n\\::a\n",
  "spaced.txt": "c a t +N:c a t\t2\nng  \\: a\\ b\n",
  "spaced-pairs.txt": "c a:ng +N:@0@\t2\nng\n",
  "counts.txt": "cat\t6\ndog\t3\ncats\t1\n",
};
const read = (path: string) => FILES[path];

/** The rows whose first cell is a command of HFST's. */
const ROWS = Array.from(
  readFileSync(join(ROOT, "docs/two-level.md"), "utf8").matchAll(
    /^\| `(hfst-[^`]*)` +\| `([^`]*)` +\|/gm,
  ),
  (row) => row.slice(1).map((cell) => cell.replaceAll("\\|", "|")),
);

/** Each pair of strings at its lightest, up to a length. */
function pairsIn(machine: Transducer): string[] {
  const short = compile("?^<7");
  const bounded = short.compose(machine, short);
  return bounded
    .compose(compile("?* .x. 0"))
    .up("")
    .flatMap((word) => {
      const { outputs, weights } = bounded.lookup(word);
      return outputs.map((output, at) => `${word} ${output} ${weights[at].toFixed(3)}`);
    })
    .sort();
}

test("the table has a row for each tool", () => {
  const tools = "substitute union concatenate repeat project reweight strings2fst".split(" ");
  expect(new Set(ROWS.map(([command]) => command.split(/[- ]/)[1]))).toEqual(new Set(tools));
});

test.for(ROWS)("%s is %s", ([command, form], context) => {
  requireInstalled(context, command.split(" ")[0]);
  const theirs = inTemporaryFolder((folder) => {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    for (const [name, text] of Object.entries(MACHINES))
      writeFileSync(join(folder, name), writeMachine(compile(text), "hfst"));
    expect(run("sh", ["-c", `${command} -o result`], folder).status).toBe(0);
    return readMachine(readFileSync(join(folder, "result")));
  });
  const definitions = Object.entries(MACHINES).map(([name, text]) => `define ${name} ${text} ;\n`);
  const operand = / C$/.test(command) ? "C" : "A";
  const steps = /^[a-z]+ /.test(form) ? `regex ${operand} ;\n${form}` : `regex ${form} ;`;
  const expected = pairsIn(theirs);
  expect(pairsIn(compile(definitions.join("") + steps, { readFile: read }))).toEqual(expected);
  expect(expected).not.toEqual([]);
  expect(expected).not.toEqual(pairsIn(compile(MACHINES[operand])));
});

test.for([
  ["read strings", "a\t1\nb\t2\t# why\n", "expected a number after the tab"],
  ["read strings", "a\t1\nb\t1e99\n", "expected a number after the tab"],
  ["read strings", "a\na:b:c\n", "more than two sides"],
  ["read strings", "a\nb\\\n", "a backslash needs a character"],
  ["read strings -p", "a\nb:\n", "a symbol on each side"],
  ["read strings --norm --log", "a\t1\n   3 b\n", "a count above 0"],
  ["reweight from", "a\t+1\nb\t2\n", "a weight to add"],
  ["substitute from", "a\tb\nc d\n", "its replacement"],
  ["substitute from", "a\tb\na:b\tc:d\n", "replaces a pair"],
])("%s refuses the second line of %j", ([command, text, message]) => {
  expect(() => compile(`regex a ;\n${command} list`, { readFile: () => text })).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(message),
      span: expect.objectContaining({ start: text.indexOf("\n") + 1 }),
    }),
  );
});

test("a wrong option or weight is an error", () => {
  expect(() => compile("read strings -x words.txt", { readFile: read })).toThrow("one of -p -S");
  expect(() => compile("regex a ;\nreweight symbol a much")).toThrow("expected a weight");
});

test("the words of these commands are still symbols", () => {
  expect(compile("reweight -> from").down("reweight")).toEqual(["from"]);
  expect(compile("regex a ;\ndefine X\nreweight strings ;\nregex X ;").stateCount).toBe(3);
});
