import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { ruleOrder } from "../../examples/preferences.js";
import {
  buildConstraint,
  compile,
  compileRules,
  type Constraint,
  type ConstraintFunctions,
  type CutParts,
  defineConstraint,
  explain,
  fst,
  mirror,
  obligatory,
  Transducer,
} from "../../src/index.js";
import { ROOT } from "../support/command.js";
import { errorOf } from "../support/errors.js";

const NOTHING = Transducer.words([""]);
const under = (own: Constraint[], rules: string, word: string) =>
  compile(rules, { arrows: { "-1>": own } }).down(word);
const forbidding = (forbid: (parts: CutParts) => Transducer) => buildConstraint("mine", { forbid });
const atMost = (count: number) =>
  forbidding(({ anything, open }) => anything.concat(open, anything).repeat(count + 1));
const byOrder: ConstraintFunctions = {
  rival: ({ pieces, mark, openLater, inside, close, endMark, anything }) =>
    pieces.concat(mark, openLater, inside, close, endMark, anything),
};

describe("a function can be", () => {
  test("a rival, also for defineConstraint", () => {
    for (const make of [buildConstraint, defineConstraint])
      expect(under([obligatory, make("mine", byOrder)], "a -1> x , [a|b] -1> y", "ab")).toEqual([
        "xy",
      ]);
  });

  test("a relation, and be mirrored", () => {
    const early = buildConstraint("early", {
      prefer: ({ sameStretch, open, output, symbol, sameSymbols }) =>
        sameStretch.concat(open.concat(output.star()).cross(NOTHING), symbol, sameSymbols),
    });
    expect(under([atMost(1), early], "a -1> x , b -1> y", "cab")).toEqual(["cxb"]);
    expect(under([atMost(1), mirror(early)], "a -1> x , b -1> y", "cab")).toEqual(["cay"]);
  });

  test("written with the fst tag", () => {
    const once = forbidding(({ open }) => fst`[$ ${open}]^2`);
    expect(under([once], "a -1> x", "aa")).toEqual(["aa", "ax", "xa"]);
  });

  test("a filter, in a rule without text", () => {
    const [match, replacement] = ["a", "x"].map((word) => Transducer.words([word]));
    const rule = compileRules([{ match, replacement, arrow: [atMost(1)] }]);
    expect(rule.down("aa")).toEqual(["aa", "ax", "xa"]);
  });
});

describe("a constraint is its machine", () => {
  test("so one function can make several", () => {
    expect(under([atMost(0)], "a -1> x", "aa")).toEqual(["aa"]);
    expect(under([atMost(2)], "a -1> x", "aa")).toEqual(["aa", "ax", "xa", "xx"]);
  });

  test("and it does not matter how that was written", () => {
    expect(buildConstraint("mine", byOrder).key).toBe(ruleOrder.key);
    const text = "Anything - [[Inside | Close]* (Open [Inside | Close]*)]";
    expect(defineConstraint("once", { forbid: text }).key).toBe(atMost(1).key);
  });

  test("the function runs once, so what it reads may change later", () => {
    let calls = 0;
    const mine = forbidding(({ anything, open }) =>
      anything.concat(open, anything).repeat(++calls),
    );
    expect(under([mine], "a -1> x , b (->) y", "ab")).toEqual(["ab"]);
    expect(under([mirror(mine)], "a -1> x", "aa")).toEqual(["aa"]);
    expect(calls).toBe(1);
  });

  test("a part that is looked at and not used tells no rules apart", () => {
    const mine = forbidding((parts) => ({ ...parts }).open);
    expect([mine.tellsRulesApart, ruleOrder.tellsRulesApart]).toEqual([false, true]);
  });

  test("weights count for nothing", () =>
    expect(forbidding(({ symbol }) => symbol.weigh(2)).key).toBe(
      forbidding(({ symbol }) => symbol).key,
    ));
});

test("the parts stand for any number of rules", () => {
  const descending = forbidding(({ anything, openOwn, openEarlier }) =>
    anything.concat(openOwn, anything, openEarlier, anything),
  );
  const rules = [..."abcde"].map((letter) => `${letter} -1> x`).join(" , ");
  expect(under([descending], rules, "ea")).toEqual(["ea", "ex", "xa"]);
  expect(under([descending], rules, "ba")).toEqual(["ba", "bx", "xa"]);
  expect(under([descending], rules, "ae")).toContain("xx");
  expect(under([descending], "a (->) x , b -1> x", "ba")).toContain("xx");
});

test("explain names the constraint", () => {
  const arrows = { "-1>": [atMost(1)] };
  const explanation = explain(compile("a -1> x , b -1> y", { arrows }), "ab");
  expect(JSON.stringify(explanation)).toContain('"mine"');
});

test("? and complement range over the parts of a cut", () => {
  const any = compile("?");
  const twice = forbidding(({ open }) => any.star().concat(open, any.star()).repeat(2));
  expect(under([twice], "a -1> x", "aa")).toEqual(["aa", "ax", "xa"]);
  const some = forbidding(({ anything, open }) => anything.concat(open, anything).complement());
  expect(under([some], "a -1> x", "aa")).toEqual(["ax", "xa", "xx"]);
});

test("? stands for no mark of another rule", () => {
  // The match of a ends inside the replacement of ab, but it is not that rule's own.
  const mine = defineConstraint("mine", {
    rival: "?* OpenOwn Output Symbol EndMark ?* Symbol Close ?*",
  });
  expect(under([mine], "a b -1> x , a -1> y", "ab")).toContain("x");
});

test("the parts have readable symbols", () => {
  forbidding((parts) => {
    expect(parts.mark.concat(parts.openOwn, parts.symbol, parts.endMark).alphabet).toEqual([
      "endMark",
      "mark",
      "openOwn",
      "symbol",
    ]);
    return parts.open;
  });
});

describe("mistakes are reported at once", () => {
  test.each<[unknown, RegExp]>([
    [{ forbid: () => "Open" }, /what forbid returns must be a Transducer, not "Open"/],
    [{ rival: () => undefined }, /what rival returns must be a Transducer/],
    [{ forbid: "Open" }, /forbid must be a function/],
    [{}, /one of rival, prefer and forbid/],
    [{ ...byOrder, forbid: () => NOTHING }, /one of rival, prefer and forbid/],
    [{ forbid: () => Transducer.words(["a"]) }, /a is not a part of a cut/],
    [{ forbid: () => compile(".#.") }, /\.#\. is not a part of a cut/],
    [{ forbid: (parts: CutParts) => parts.sameSymbols }, /takes a language/],
    [{ prefer: (parts: CutParts) => parts.sameSymbols }, /beats itself/],
    [{ rival: (parts: CutParts) => parts.mark.complement() }, /beats itself/],
  ])("%#", (definition, message) =>
    expect(errorOf(() => buildConstraint("mine", definition as never)).message).toMatch(message),
  );

  test("and the function's own error is passed on", () => {
    const own = new TypeError("mine");
    expect(() =>
      forbidding(() => {
        throw own;
      }),
    ).toThrow(own);
  });
});

test("buildConstraint brings no parser", () => {
  const parses = (name: string) =>
    buildSync({
      stdin: { contents: `export { ${name} } from "./src/index.ts"`, resolveDir: ROOT },
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text.includes("// src/notations/");
  expect([parses("buildConstraint"), parses("defineConstraint")]).toEqual([false, true]);
});
