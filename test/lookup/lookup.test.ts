import { describe, expect, test } from "vitest";
import { compile, Transducer } from "../../src/index.js";
import { errorOf } from "../support/errors.js";

test("goes down and up, with distinct outputs in order", () => {
  const rule = compile("k k -> k");
  expect(rule.down("kkk")).toEqual(["kk"]);
  expect(compile("a+ @-> x || a _ a").lookup("axa", { direction: "up", limit: 3 }).outputs).toEqual(
    ["aaa", "aaaa", "axa"],
  );
  expect(compile('a:{bc} | a:"bc"').down("a")).toEqual(["bc"]);
});

test("copies any Unicode, and prints an unknown output as ?", () => {
  expect(compile("😀 -> 𐌰").down("\ufeffé😀\u0000字")).toEqual(["\ufeffé𐌰\u0000字"]);
  expect(compile("a:?").down("a")).toEqual(["?", "a"]);
  expect(compile("[a|b]:[a|b] - a - b").down("a")).toEqual(["b"]);
});

test("cuts input leftmost-longest", () => {
  expect(compile('["+P":1 | "+Pl":2 | "+Plur":3 | ?:%-]*').down("+Plu+P")).toEqual(
    ["2--", "2-1", "---", "--1"].sort(),
  );
});

test("takes symbols and words with no escaping", () => {
  expect(
    Transducer.words(["a|b", "0"])
      .concat(Transducer.symbols(["?"]))
      .down("0?"),
  ).toEqual(["0?"]);
});

describe("infinitely many outputs", () => {
  const machine = compile("a 0:b*");

  test("are an error for down", () => {
    expect(errorOf(() => machine.down("a")).kind).toBe("limit");
  });

  test("are cut off, and said to be, by lookup", () => {
    expect(machine.lookup("a", { limit: 3 })).toEqual({
      outputs: ["a", "ab", "abb"],
      weights: [0, 0, 0],
      truncated: true,
    });
  });

  test("come one at a time, whatever else is looked up meanwhile", () => {
    const outputs = machine.outputs("a");
    expect(outputs.next().value.output).toBe("a");
    expect(machine.down("b")).toEqual([]);
    expect(outputs.next().value.output).toBe("ab");
  });

  test("are not found in a cycle that leads nowhere", () => {
    expect(compile("0:b* c | a").down("a")).toEqual(["a"]);
  });
});

test("lists all of many outputs, and some of astronomically many", () => {
  const optional = compile("a (->) b");
  expect(optional.down("a".repeat(12))).toHaveLength(4096);
  expect(optional.lookup("a".repeat(200), { limit: 5 })).toMatchObject({
    outputs: { length: 5 },
    truncated: true,
  });
});

describe("a very long line", () => {
  const line = "a".repeat(300_000);

  test.each([
    ["decided by its last symbol", "a -> b || _ a* c", `${line}c`, `${"b".repeat(line.length)}c`],
    ["with exponentially many paths", "[a:b | a:0 0:b]*", line, "b".repeat(line.length)],
    [
      "with paths that write at different times",
      "[a:b]* | [a:0 a:b 0:b]*",
      line,
      "b".repeat(line.length),
    ],
  ])("%s", (_, rule, word, output) => expect(compile(rule).down(word)).toEqual([output]));

  test("with two outputs", () => {
    expect(compile("c (->) d").down(`${line}c`)).toEqual([`${line}c`, `${line}d`]);
  });
});
