import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hashWeight } from "../../src/base/collections/interning.js";
import { compile } from "../../src/index.js";
import { rulec, withFiles } from "../support/command.js";
import { errorOf } from "../support/errors.js";
import { hfst, requireInstalled, run } from "../support/peers.js";
import { seeded } from "../support/property.js";
import { printedBy } from "../support/scripts.js";

const weighed = (text: string, word: string, options = {}) => {
  const { outputs, weights } = compile(text).lookup(word, options);
  return outputs.map((output, at) => `${output} ${weights[at]}`);
};

test.each([
  ["a::1 b:c::2 [d e]::0.5", "abde", ["acde 3.5"]],
  ["a::1:b::2", "a", ["b 3"]],
  ["a::1 -> b::2", "aa", ["bb 6"]],
  ["a::0.1 @-> x::0.2 ... y", "a", ["xay 0.3"]],
  ["k -> g::-1 | h", "kk", ["gg -2", "gh -1", "hg -1", "hh 0"]],
  ["a:b::3 | a:0::1 0:b", "a", ["b 1"]],
  ["a::1 .o. a::2 & a::4", "a", ["a 7"]],
  ["[a::1 | b::2] - b::5", "a", ["a 1"]],
  ["[0::1]* [a::2 0::-1]*", "aa", ["aa 2"]],
  ["a+ @-> x::5 , a @-> y::-5", "aa", ["x 5"]],
  ["a -> b || c::9 _", "ca", ["cb 0"]],
  ["[a:b::1].i.r.u", "b", ["b 1"]],
  ['LEXICON Root\na N "weight: 1.5" ;\nLEXICON N\n<b::1> # "weight: -0.5" ;', "ab", ["ab 2"]],
])("%s on %s", (text, word, outputs) => expect(weighed(text, word)).toEqual(outputs));

describe("of infinitely many outputs", () => {
  const machine = "a [0:b::1 | 0:c::2.5]* (0:d::-1)";

  test("the best come first", () => {
    expect(weighed(machine, "a", { limit: 4 })).toEqual(["ad -1", "a 0", "abd 0", "ab 1"]);
  });

  test("a beam leaves a complete list", () => {
    expect(compile(machine).lookup("a", { beam: 1 })).toEqual({
      outputs: ["ad", "a", "abd"],
      weights: [-1, 0, 0],
      truncated: false,
    });
  });

  test("a cycle that weighs nothing does not hide the rest", () => {
    expect(weighed("[0:b]* a:x::1 | a:y", "a", { limit: 3 })).toEqual(["y 0", "bx 1", "x 1"]);
  });

  test("the lazy list is in order of weight", () => {
    const outputs = compile(machine).outputs("a");
    const weights = Array.from({ length: 500 }, () => outputs.next().value.weight);
    expect(weights).toEqual([...weights].sort((a, b) => a - b));
  });
});

test("the best of 2^300 outputs", () => {
  expect(
    weighed("a (->) b::0.1", "a".repeat(300), { limit: 2 }).map((line) => line.split(" ")[1]),
  ).toEqual(["0", "0.1"]);
});

test("a negative cycle is an error wherever it leaves no lightest path", () => {
  for (const text of ["[0::-1]*", "a [0:b::-1]*"])
    expect(errorOf(() => compile(text)).message).toMatch(/negative/);
  const deleting = compile("k -> 0::-1");
  expect(deleting.down("kk")).toEqual([""]);
  expect(errorOf(() => deleting.up("")).message).toMatch(/negative/);
  expect(errorOf(() => deleting.shortestPaths()).message).toMatch(/negative/);
});

test("shortest paths are a machine", () => {
  const machine = compile("[a:x::2]+ | b::3 | c d::-1");
  expect(machine.shortestPaths().lookup("cd").weights).toEqual([-1]);
  expect(printedBy("regex [a:x::2]+ | b::3 | c d::-1;\nshortest-path 3\npairs")).toEqual([
    "cd\tcd\t-1",
    "a\tx\t2",
    "b\tb\t3",
  ]);
});

test("the command prints weights, and heeds --best and --beam", () => {
  const rule = "k -> g::1 | h::2.5 | x::4";
  expect(rulec([rule, "k", "--best", "2"]).stdout).toBe("k\tg\t1\nk\th\t2.5\n\n");
  expect(rulec([rule, "k", "--beam", "1", "--json"]).stdout).toBe(
    '{"input":"k","outputs":["g"],"weights":[1]}\n',
  );
});

test("weights agree with HFST's, on expressions and the rules that it gets right", (context) => {
  requireInstalled(context, ...hfst.programs);
  const weight = fc.constantFrom("::1", "::0.25", "::-0.5", "::2", "");
  const atom = fc
    .tuple(fc.constantFrom("a", "b", "a:x", "b:y", "a:0", "[a b]", "[a|b]"), weight)
    .map((parts) => parts.join(""));
  const expression = fc
    .tuple(atom, atom, atom, atom, weight)
    .map(([a, b, c, d, w]) => `[${a} | ${b} ${c} | ${d}]* .o. [?* (x:y${w}) ?*]`);
  const rule = fc
    .tuple(
      fc.constantFrom("->", "(->)"),
      weight,
      weight,
      weight,
      fc.constantFrom("", "|| _ b", "|| a _"),
    )
    .map(([arrow, u, v, w, where]) => `a ${arrow} [x${u} | y${v}] , b b ${arrow} x${w} ${where}`);
  const texts = fc.sample(fc.oneof(expression, rule), seeded(40));
  const words = ["a", "ab", "aab", "abba", "bbb"];
  withFiles({}, (folder) => {
    hfst.runScript(
      texts.map((text, at) => `regex ${text} ;\nsave stack ${at}.hfst\nclear stack\n`).join(""),
      folder,
    );
    texts.forEach((text, at) => {
      const blocks = run(
        "hfst-lookup",
        ["-q", `${at}.hfst`],
        folder,
        `${words.join("\n")}\n`,
      ).stdout.split("\n\n");
      words.forEach((word, index) => {
        const lightest = new Map<string, number>();
        for (const [, output, weight] of blocks[index]
          .split("\n")
          .map((line) => line.split("\t"))) {
          if (weight !== "inf")
            lightest.set(output, Math.min(Number(weight) + 0, lightest.get(output) ?? Infinity));
        }
        expect(weighed(text, word).sort(), `${text} on ${word}`).toEqual(
          Array.from(lightest, (pair) => pair.join(" ")).sort(),
        );
      });
    });
  });
});

test("a symbol that differs from ? only by a tiny weight still matters", () => {
  expect(compile('[\\"sh" | "sh"::0.0001]*').lookup("sh")).toMatchObject({
    outputs: ["sh"],
    weights: [0.0001],
  });
});

test("weights hash apart, however large or close", () => {
  const weights = Array.from({ length: 1000 }, (_, at) => [200_000 + at, at / 1e6]).flat();
  expect(new Set(weights.map((weight) => hashWeight(weight) & 0xfffff)).size).toBeGreaterThan(1980);
});
