import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, rulec, withFiles } from "../support/command.js";

const PAPER = "a+ @-> x || a _ a";
const FILES = {
  "rules.xfst":
    "define V a | e ;\ndefine One a -> b ;\ndefine Two b+ @> c ;\nregex One .o. Two ;\n",
  "rule.kl": "$rule = a -> b ;\n",
};

function cutsOf(args: string[], options: Parameters<typeof rulec>[1] = {}): string[] {
  const { stdout, ...rest } = rulec(["-x", ...args], options);
  expect(rest).toEqual({ status: 0, stderr: "" });
  return stdout.trim().split("\n").sort();
}

test.each([
  [
    [PAPER, "--stage", "ubt", "aaa"],
    ["aaa", "a⟨a→x⟩a"],
  ],
  [
    [PAPER, "--stage", "leftmost", "aaaa"],
    ["a⟨a→xa→∅⟩a", "a⟨a→x⟩⟨a→x⟩a"],
  ],
  [[PAPER, "--stage", "longest", "aaaa"], ["a⟨a→xa→∅⟩a"]],
  [[PAPER, "--stage", "longest", "--lazy", "aaaa"], ["a⟨a→xa→∅⟩a"]],
  [
    ["a -> b", "--stage", "obligatory", "--up", "b"],
    ["b", "⟨a→b⟩"],
  ],
  [
    ["a <- b", "--stage", "obligatory", "a"],
    ["a", "⟨a→b⟩"],
  ],
  [["a <- b", "--stage", "obligatory", "--up", "ab"], ["a⟨a→b⟩"]],
  [
    ["a -> b", "--stage", "obligatory", "--invert", "b"],
    ["b", "⟨b→a⟩"],
  ],
  [
    ["[a -> b].i", "--stage", "obligatory", "b"],
    ["b", "⟨b→a⟩"],
  ],
  [
    ["[..] -> x || a _", "--stage", "epenthesis", "a"],
    ["a", "a⟨∅→x⟩"],
  ],
  [["a+ @-> x , b+ ->@ y", "--stage", "longest", "aabb"], ["⟨a→xa→∅⟩⟨b→yb→∅⟩"]],
  [['a -> "@P.F.v@"', "--stage", "obligatory", "ab"], ["⟨a→@P.F.v@⟩b"]],
  [['a -> x || "@P.F.v@" _', "--stage", "ubt", "ab"], ["ab"]],
  [["a -> b", "--stage", "ubt", "a→b"], ["+?"]],
])("%j lists a word's cuts", (args, cuts) => expect(cutsOf(args)).toEqual(cuts));

test("words may come from standard input", () =>
  expect(rulec(["apply", "a -> b", "--stage", "obligatory"], { input: "ca\n" }).stdout).toBe(
    "ca\tc⟨a→b⟩\n\n",
  ));

test("a saved stage accepts its cuts", () =>
  withFiles({}, (cwd) => {
    for (const file of ["cuts.att", "cuts.rulec"]) {
      expect(rulec([PAPER, "--stage", "longest", "-o", file], { cwd }).status).toBe(0);
      expect(rulec(["-x", "-f", file, "a⟨a→x⟩a", "aaa"], { cwd }).stdout).toBe("a⟨a→x⟩a\n\n+?\n\n");
    }
  }));

test("--rule chooses a definition, and Kleene's rules have stages too", () =>
  withFiles(FILES, (cwd) => {
    const chosen = ["-f", "rules.xfst", "--rule", "Two", "--stage", "shortest", "bb"];
    expect(cutsOf(chosen, { cwd })).toEqual(["⟨b→c⟩⟨b→c⟩"]);
    expect(cutsOf(["-f", "rule.kl", "--stage", "obligatory", "a"], { cwd })).toEqual(["⟨a→b⟩"]);
  }));

test.each([
  [
    ["a @> b", "--stage", "longest"],
    'no stage "longest"; it has ubt, obligatory, leftmost, shortest\n',
  ],
  [["a (->) b", "--stage", ""], 'no stage ""; it has ubt\n'],
  [["-f", "rules.xfst", "--stage", "ubt"], "choose one with --rule: One, Two\n"],
  [["-f", "rules.xfst", "--stage", "ubt", "--rule", "V"], "V is not that; choose one"],
  [["a -> b .o. b -> c", "--stage", "ubt", "a"], "choose it with --rule NAME"],
  [["-f", "rules.xfst", "--rule", "One"], "--rule goes with --stage"],
  [["a -> b", "--stage", "ubt", "--to", "fsa"], "a stage has none"],
])("%j is bad usage", (args, message) =>
  withFiles(FILES, (cwd) =>
    expect(rulec(args, { cwd })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    }),
  ),
);

/** The states and edges with their texts and circles, wherever Graphviz has put them. */
function contentOf(svg: string): string[] {
  return Array.from(svg.matchAll(/class="(?:node|edge)">([^]*?)<\/g>/g), ([, shape]) =>
    shape.replace(/<(\/?\w+)[^>]*>/g, "<$1>").replace(/\s+/g, " "),
  ).sort();
}

test.each(["ubt", "obligatory", "longest"])(
  "the manual's picture of %s is the command's",
  (stage) => {
    const drawn = contentOf(rulec([PAPER, "--stage", stage, "--to", "svg"]).stdout);
    expect(drawn.join()).toContain("⟨");
    expect(contentOf(readFileSync(join(ROOT, `docs/method-${stage}.svg`), "utf8"))).toEqual(drawn);
  },
);

test("leftmost removes nothing from the paper's example", () => {
  const [before, after] = ["obligatory", "leftmost"].map((stage) =>
    rulec([PAPER, "--stage", stage]),
  );
  expect(after).toEqual({ ...before, status: 0 });
});
