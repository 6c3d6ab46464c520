/** What the command says and does where the steps of a cascade meet. */
import { describe, expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

test.each([
  ['regex @lexc"l.lexc" .o. @twolc"sounds.twolc" ;', "sounds.twolc"],
  ['read twolc sounds.twolc\ndefine R ;\nregex @lexc"l.lexc" .o. R ;', "sounds.twolc"],
  ['regex @lexc"l.lexc" .o. @"sounds.rulec" ;', "sounds.rulec"],
])("a trace through %j names the file of the rules", (script, file) => {
  const files = {
    "l.lexc": "Multichar_Symbols +Pl\nLEXICON Root\ncat+Pl:cat%>a # ;\n",
    "sounds.twolc": 'Alphabet a c t d %>:0 ;\nRules\n"voicing"\nt:d <=> _ %>: a ;\n',
    "build.xfst": script,
  };
  withFiles(files, (cwd) => {
    rulec(["-f", "sounds.twolc", "-o", "sounds.rulec"], { cwd });
    const { stdout } = rulec(["explain", "-f", "build.xfst", "cat+Pl", "--expect", "cata"], {
      cwd,
    });
    expect(stdout).toContain(`${file} keeps it from becoming cata`);
    expect(stdout).not.toContain("build.xfst");
  });
});

describe("a size error names the step that met it", () => {
  // Counting to 31 and to 37 at once takes 1,147 states.
  const steps = ["[?^31]*", "a -> b", "b -> c", "[?^37]*", "c -> d"];
  const errorOf = (files: Record<string, string>, args: string[]) =>
    withFiles(files, (cwd) => rulec(["--max-states", "500", ...args], { cwd }).stderr);

  test("among files", () => {
    const files = Object.fromEntries(steps.map((step, at) => [`${at + 1}.regex`, `${step} ;`]));
    const args = Object.keys(files).flatMap((name) => ["-f", name]);
    expect(errorOf(files, args)).toContain("500 states, to compose step 4 of 5 (4.regex)");
  });

  test.each(["", "set flag-is-epsilon ON"])("in a script that starts with %j", (setting) => {
    const script = `${setting}\nregex ${steps.join("\n.o. ")} ;`;
    expect(errorOf({ "g.xfst": script }, ["-f", "g.xfst"])).toContain("step 4 of 5 (g.xfst:5:5)");
  });

  test("where the step was composed with its neighbours first", () => {
    const error = errorOf({}, ["[?^199]* .o. a -> b .o. [?^3]* .o. b -> c"]);
    expect(error).toContain("step 3 of 4");
  });

  test("where it is two-level rules", () => {
    const files = {
      "l.regex": "[a^101]* ;",
      "r.twolc": 'Alphabet a ;\nRules\n"r" a:b <=> _ [a: a: a: a: a: a: a:]* .#. ;',
    };
    expect(errorOf(files, ["-f", "l.regex", "-f", "r.twolc"])).toContain("step 2 of 2 (r.twolc)");
  });
});
