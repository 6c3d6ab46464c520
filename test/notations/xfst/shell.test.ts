import { expect, test } from "vitest";
import { Session } from "../../../src/notations/xfst/session.js";
import { Shell } from "../../../src/notations/xfst/shell.js";

function shellAfter(...lines: string[]): Shell {
  const shell = new Shell(new Session({}), () => undefined);
  for (const line of lines) shell.enter(line);
  return shell;
}

test("completes commands, names and variables", () => {
  const shell = shellAfter("define Vowel a|e;");
  expect(shell.complete("print sig")).toEqual([["print sigma"], "print sig"]);
  expect(shell.complete("regex [a|Vo")).toEqual([["Vowel"], "Vo"]);
  expect(shell.complete("set obey")).toEqual([["obey-flags"], "obey"]);
});

test("its prompt shows the stack, an unfinished command and the apply mode", () => {
  expect(shellAfter("regex a;").prompt).toBe("rulec[1]: ");
  expect(shellAfter('regex ";"').prompt).toBe("... ");
  expect(shellAfter("regex a;", "down").prompt).toBe("apply down> ");
});
