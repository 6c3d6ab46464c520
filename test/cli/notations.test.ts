import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

const PROGRAM =
  "$voice = k -> g / a _ a ;\n$raise = a -> e / g _ ;\n$both = $voice _o_ $raise ;\nprint $^lowerside(aka _o_ $both) ;\n";

test("a .kl file is Kleene to run, apply, explain and diff", () => {
  withFiles({ "g.kl": PROGRAM }, (cwd) => {
    expect(rulec(["run", "g.kl"], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^age : 0(\.0)?\n$/),
    });
    expect(rulec(["-x", "-f", "g.kl", "aka"], { cwd }).stdout).toBe("age\n\n");
    expect(rulec(["explain", "-f", "g.kl", "aka"], { cwd }).stdout).toMatch(
      /a⟨k⟩a.*\$voice \(g\.kl:1\)[^]*ag⟨a⟩.*\$raise/,
    );
    expect(rulec(["diff", "g.kl", "k -> g || a _ a .o. a -> e || g _"], { cwd }).stdout).toBe(
      "equivalent\n",
    );
  });
});

test("--syntax kleene serves an expression and the shell", () => {
  expect(rulec(["-x", "--syntax", "kleene", "[a-c] -> x / _ #", "abc"]).stdout).toBe("abx\n\n");
  const { status, stdout } = rulec(["repl", "--syntax", "kleene"], {
    input: "$x = ) ;\n$x = ab\n| c ;\nprint $x ;\n",
  });
  expect([status, stdout.match(/^\w+/gm)?.sort()]).toEqual([1, ["ab", "c"]]);
});

test("a .pl file is told to be FSA macros or a list of arcs by its content", () => {
  withFiles({}, (cwd) => {
    expect(rulec(["a+ @-> x || a _ a", "--to", "fsa", "-o", "macros.pl"], { cwd }).status).toBe(0);
    expect(rulec(["a+ @-> x || a _ a", "-o", "arcs.pl"], { cwd }).status).toBe(0);
    expect(rulec(["-x", "-f", "macros.pl", "aaaa"], { cwd }).stdout).toBe("axa\n\n");
    expect(rulec(["diff", "macros.pl", "arcs.pl"], { cwd }).stdout).toBe("equivalent\n");
    expect(rulec(["-f", "arcs.pl", "--to", "fsa"], { cwd }).status).toBe(2);
  });
});
