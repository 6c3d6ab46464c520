/** The help, and what the command says of a slip in its arguments. */
import { expect, test } from "vitest";
import { COMMANDS, type CommandSpec } from "../../cli/options.js";
import { rulec, withFiles } from "../support/command.js";

const FILES = { "g.xfst": "regex a -> b ;", "w.txt": "cat\n", "lists/verbs": "ran\n", cat: "" };
const running = (line: string) => withFiles(FILES, (cwd) => rulec(line.split(" "), { cwd }));

test.each(Object.entries<CommandSpec>(COMMANDS))(
  "the help of %s has its example, and then its flags",
  (name, { options }) => {
    const { stdout } = rulec([name, "--help"]);
    const [before, after] = stdout.split("\nExample:\n");
    expect(before).not.toMatch(/^ +-/m);
    expect(after.split("\n")[0]).toContain(`rulec ${name}`);
    const listed = Array.from(after.matchAll(/^ {2}(?:-\w, )?--(\S+)/gm), ([, flag]) => flag);
    expect(listed.sort()).toEqual([...options].sort());
    expect(rulec(["help", name]).stdout).toBe(stdout);
  },
);

test("a command's own flags come before those for the source", () => {
  expect(rulec(["test", "-h"]).stdout).toMatch(/Flags:[^]*--watch[^]*--pairs[^]*Source:\n +-f/);
});

test("rulec help lists every command", () => {
  const { stdout, stderr } = rulec(["help"]);
  for (const name of Object.keys(COMMANDS)) expect(stdout).toContain(`  rulec ${name}  `);
  expect(stderr).toBe("");
});

test.each([
  ["a a --dialet foma", "there is no flag --dialet; did you mean --dialect?"],
  ["a a --josn", "did you mean --json?"],
  ["a a --upp", "did you mean --up?"],
  ["a --out=x", "did you mean --output?"],
  ["a --max 5", "did you mean --max-states or --max-seconds?"],
  ["test a --column x", "did you mean --input-column or --output-column?"],
  ["--hlep", "did you mean --help?"],
  ["a --frobnicate", "there is no flag --frobnicate\nhint: see rulec --help"],
  ["a a --no-strict --maxStates=9 --tabel", "--tabel; did you mean --table?"],
  ["apply a --table", "of rulec explain, but not of apply\nhint: see rulec apply --help"],
  [
    "a --dialect hsft",
    '--dialect cannot be "hsft"; did you mean hfst?\nhint: choose from foma, hfst',
  ],
  ["a --normalize NFC", "did you mean nfc?"],
  ["a --syntax=", '--syntax cannot be ""'],
  ["a --machines all --to json", '--machines cannot be "all"'],
  ["completion", "name one shell"],
])("rulec %s is bad usage", (line, message) => {
  expect(running(line)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["-f g.xfst -up b", "did you mean --up?"],
  ["-f g.xfst —up b", "did you mean --up?"],
  ["-f g.xfst --UP b", "did you mean --up?"],
  ["apply -f g.xfst -best=1 b", "did you mean --best?"],
  ["explain -f g.xfst -table b", "did you mean --table?"],
  ["-f g.xfst -oout.att", "did you mean -o out.att?"],
  ["-help", "did you mean --help?"],
  ["explain help", "did you mean --help?"],
  ["-v", "did you mean --version?"],
  ["explain -f g.xfst a w.txt", "--words w.txt"],
  ["apply -f g.xfst lists/verbs", "< lists/verbs"],
])("rulec %s warns", (line, message) => {
  expect(running(line).stderr).toContain(message);
});

test.each([
  ["-x -f g.xfst -ing -est -table help cat", "-ing -est -tbble help cbt"],
  ["-x -f g.xfst -- -up w.txt", "-up w.txt"],
  ["-x --no-up --maxStates=99 a:c a", "c"],
])("rulec %s only looks words up", (line, outputs) => {
  const stdout = outputs.replace(/ |$/g, "\n\n");
  expect(running(line)).toEqual({ status: 0, stdout, stderr: "" });
});

test("help is still an expression before a word, and after --", () => {
  expect(running("help help").stdout).toBe("help\thelp\n\n");
  expect(running("-- help").stdout).toBe("0\t1\thelp\thelp\n1\n");
});
