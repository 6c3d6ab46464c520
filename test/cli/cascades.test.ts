/** What the command says and does where the steps of a cascade meet. */
import { expect, test } from "vitest";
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
