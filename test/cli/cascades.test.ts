/** What the command says and does where the steps of a cascade meet. */
import { describe, expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";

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
      "l.regex": "[a^199]* ;",
      "r.twolc": 'Alphabet a ;\nRules\n"r" a:b <=> .#. [a: a: a:]* _ ;',
    };
    expect(errorOf(files, ["-f", "l.regex", "-f", "r.twolc"])).toContain("step 2 of 2 (r.twolc)");
  });
});

describe("flags in a cascade of files", () => {
  const lexicon = `Multichar_Symbols @P.F.x@ @P.G.y@
LEXICON Root
1:c@P.F.x@a # ;
2:ca # ;
3:c@P.G.y@a # ;
4:c@P.F.x@@P.G.y@a # ;
< 5 ? > # ;
`;
  const voicing = "regex a -> b || c _ ;\n";
  const files = {
    "l.lexc": lexicon,
    "off.xfst": voicing,
    "on.xfst": `set flag-is-epsilon ON\n${voicing}`,
    "again.xfst": "regex [a | b] -> d || c _ ;",
  };
  const sources = (...names: string[]) => names.flatMap((name) => ["-f", name]);
  const lookUp = (args: string[], cwd: string) => {
    const { stdout, stderr } = rulec(["-x", ...args], { cwd });
    return { words: stdout.split(/\n+/).join(" ").trim(), stderr };
  };

  test.each([
    [[...sources("l.lexc", "on.xfst"), "1", "2"], "cb cb"],
    [[...sources("l.lexc", "off.xfst"), "--pass-flags", "1", "2"], "cb cb"],
    [[...sources("l.lexc", "off.xfst"), "--pass-flags", "--lazy", "1"], "cb"],
    [[...sources("l.lexc", "on.xfst"), "--lazy", "--invert", "cb"], "1 2 3 4"],
    [[...sources("l.lexc", "on.xfst", "again.xfst"), "--pass-flags", "1"], "cd"],
  ])("pass in %j", (args, words) => {
    withFiles(files, (cwd) => expect(lookUp(args, cwd)).toEqual({ words, stderr: "" }));
  });

  test("pass a filter above the lexicon", () => {
    const filtered = {
      "f.xfst": "set flag-is-epsilon ON\nregex x -> a || c _ ;",
      "l.lexc": "Multichar_Symbols @P.F.x@\nLEXICON Root\nc@P.F.x@a # ;\n",
    };
    withFiles(filtered, (cwd) =>
      expect(lookUp([...sources("f.xfst", "l.lexc"), "cx"], cwd).words).toBe("ca"),
    );
  });

  test("pass only the step that asks for it, and the other is warned of", () => {
    withFiles(files, (cwd) => {
      const { words, stderr } = lookUp(
        [...sources("l.lexc", "on.xfst", "again.xfst"), "1", "2"],
        cwd,
      );
      expect(words).toBe("cb cd");
      expect(stderr).toMatch(/^again.xfst:1:.*warning: a flag[^]*--pass-flags/);
    });
  });

  test.each(["rule.hfst", "rule.rulec", "rule.att"])(
    "are warned of where they block %s",
    (name) => {
      withFiles({ ...files, "s.xfst": `regex @lexc"l.lexc" .o. @"${name}" ;` }, (cwd) => {
        rulec(["-f", "on.xfst", "-o", name], { cwd });
        const { words, stderr } = lookUp([...sources("l.lexc", name), "1"], cwd);
        expect(words).toBe("ca");
        expect(stderr).toContain(`keeps ${name} from applying`);
        expect(lookUp(["-f", "s.xfst", "1"], cwd).stderr).toContain(
          "keeps this rule from applying",
        );
      });
    },
  );

  test("do not hide the rule from a trace", () => {
    withFiles(files, (cwd) => {
      const { stdout } = rulec(["explain", ...sources("l.lexc", "on.xfst"), "1"], { cwd });
      expect(stdout).toMatch(/c⟨a⟩ +→ cb +on.xfst:2 +a -> b/);
    });
  });

  test.for([
    "a -> b || c _",
    'a -> b || "@P.F.x@" _',
    '"@P.F.x@" -> 0',
    "[..] -> i || c _",
    "c a -> x",
  ])("%s with --pass-flags is what hfst-compose-intersect makes", (rule, context) => {
    requireInstalled(context, "hfst-lexc", "hfst-regexp2fst", "hfst-compose-intersect");
    withFiles({ "l.lexc": lexicon.replace("< 5 ? > # ;", ""), "r.regex": `${rule} ;` }, (cwd) => {
      run("hfst-lexc", ["l.lexc", "-o", "l.hfst"], cwd);
      run("hfst-regexp2fst", ["-S", "r.regex", "-o", "r.hfst"], cwd);
      run("hfst-compose-intersect", ["-1", "l.hfst", "-2", "r.hfst", "-o", "peer.hfst"], cwd);
      rulec([...sources("l.lexc", "r.regex"), "--pass-flags", "-o", "own.hfst"], { cwd });
      const [own, peer] = ["own.hfst", "peer.hfst"].map(
        (name) =>
          new Set(
            run("hfst-fst2strings", ["-X", "print-flags", name], cwd).stdout.trim().split("\n"),
          ),
      );
      expect(peer.size).toBeGreaterThanOrEqual(4);
      expect(own).toEqual(peer);
    });
  });
});
