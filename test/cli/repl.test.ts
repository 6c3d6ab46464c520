/** The shell's continued lines, and its exit code when work is left undone. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

const repl = (line: string, input: string) =>
  withFiles({ "quits.xfst": "regex a ;\nquit\n" }, (cwd) => ({
    ...rulec(`repl ${line}`.split(" "), { cwd, input }),
    isSaved: existsSync(join(cwd, "m.bin")),
  }));

// But for the last two, each output is that of hfst-xfst's or foma's shell.
test.each([
  ["hfst", "regex a -> b \\\n .o. b -> c ;\ndown a\n", "c\n"],
  ["hfst", "regex a\\\nb ;\ndown ab\n", "ab\n"],
  ["hfst", "regex x ;\ndefine X \\\n a:b ;\nregex X ;\ndown a\n", "b\n"],
  ["hfst", "echo a\\\\\necho b\n", "a\\\nb\n"],
  ["hfst", "regex a:b ;\napply down\na\\\na\n", "???\nb\n"],
  ["foma", "regex a \\\n b ;\ndown aa\n", "aa\n"],
  ["hfst", "regex a:%\\\n;\ndown a\n", "\\\n"],
  ["hfst", "echo last\\", "last\n"],
])("a backslash at the end of a line in %s: %j", (dialect, input, stdout) => {
  expect(repl(`--dialect ${dialect}`, input)).toMatchObject({ status: 0, stdout });
});

test.each([
  ["--dialect foma", "save stack m.bin\n", "the stack is empty"],
  ["--dialect foma", "print words > m.bin\n", "the stack is empty"],
  ["--dialect foma", "regex a\nsave stack m.bin\n", "is a ; missing"],
  ["--dialect foma", "regex a ;\napply down\na\nsave stack m.bin\n", "END;"],
  ["quits.xfst", "save stack m.bin\n", "a file has quit"],
  ["--dialect hfst", "source quits.xfst\n\nsave stack m.bin\n", "a file has quit"],
])("repl %s fails when it does not save: %j", (line, input, message) => {
  const stderr = expect.stringContaining(message);
  expect(repl(line, input)).toMatchObject({ status: 1, isSaved: false, stderr });
});

test.each([
  ["--dialect foma", "pop stack\nregex a |\nsave ;\nsave stack m.bin\nquit\necho no\n", true],
  ["--dialect hfst", "regex a ;\\\nsave stack m.bin\n", true],
  ["quits.xfst", "\n# done\nquit\n", false],
])("repl %s succeeds: %j", (line, input, isSaved) => {
  expect(repl(line, input)).toMatchObject({ status: 0, isSaved });
});
