/** A rule that lookup drives must answer as the built one does. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, explain, Transducer, withBudget } from "../../src/index.js";
import { leaveUnbuilt } from "../../src/rules/lazy.js";
import { origins } from "../../src/rules/origins.js";
import { seeded } from "../support/property.js";

const side = fc.constantFrom("a", "b", "a b", "a+", "[a | b c]", '"ch"', "?", "c a*");
const written = fc.constantFrom("x", "0", "{xy}", "[b | x::1]", '"<" ... ">"', "a");
const context = fc.constantFrom("", "", "a", "x", ".#.", "b ?", '"ch"', "\\a");
const rule = fc
  .tuple(
    fc.constantFrom("->", "(->)", "@->", "@>", "->@", ">@", "(@->)"),
    fc.array(fc.tuple(fc.oneof(side, side, fc.constant("[..]")), written), {
      minLength: 1,
      maxLength: 3,
    }),
    fc.constantFrom("||", "//", "\\\\", "\\/"),
    context,
    context,
  )
  .map(([arrow, pairs, operator, left, right]) => {
    const mappings = pairs.map(([from, to]) => `${from} ${arrow} ${to}`).join(" , ");
    return `${mappings} ${operator} ${left} _ ${right}`;
  });
const word = fc
  .array(fc.constantFrom("a", "a", "b", "c", "x", "z"), { maxLength: 6 })
  .map((letters) => letters.join(""));

test("a lazy rule answers as the built one, alone and composed", () => {
  let lazyCount = 0;
  const words = Transducer.words(["ab", "bca", "aab", "zb"]);
  const property = fc.property(
    fc.oneof(
      rule,
      rule,
      rule,
      fc.constantFrom(
        "x <-@ a+ || _ b",
        "a b @-> x , a c @-> b a , a @-> 0 , a a b @-> {ccx}",
        "a [b | c] (->) x | z | a || _ \\b",
        "a b -> x , a -> b | c || _ a",
      ),
    ),
    fc.array(word, { minLength: 6, maxLength: 6 }),
    (text, inputs) => {
      const built = compile(text, { dialect: "hfst" });
      const lazy = new Transducer(leaveUnbuilt(origins.get(built.core).rules), built.policy);
      lazyCount += Number(lazy.core.kind === "lazy rule");
      const pairs = [
        [lazy, built],
        [words.compose(lazy), words.compose(built)],
        [lazy.compose(words), built.compose(words)],
        [lazy.invert(), built.invert()],
      ];
      for (const [ours, right] of pairs) {
        for (const direction of ["down", "up"] as const) {
          for (const input of inputs) {
            const [found, wanted] = [ours, right].map((one) => [
              one.lookup(input, { direction, limit: 30 }),
              one.align(input, { direction }),
            ]);
            expect(found).toEqual(wanted);
          }
        }
      }
    },
  );
  fc.assert(property, seeded(150));
  expect(lazyCount).toBeGreaterThan(100);
}, 120_000);

test("a lazy rule against the grain needs no more states than building it does", () => {
  const limit = { maxStates: 100_000 };
  const built = compile("[a a | b]+ >@ 0 \\/ ? _ a \\a b+ , a _ [~[a a]] .#.", limit);
  const lazy = new Transducer(leaveUnbuilt(origins.get(built.core).rules));
  expect(lazy.core.kind).toBe("lazy rule");
  const options = { direction: "up", limit: 20 } as const;
  expect(withBudget(limit, () => lazy.lookup("aaa", options))).toEqual(
    built.lookup("aaa", options),
  );
});

// Every number of three or four digits that is a multiple of 3, spelled backwards in letters.
const keys = Array.from({ length: 3300 }, (_, at) => String(102 + 3 * at));
const spelled = (key: string) =>
  [...key]
    .reverse()
    .map((digit) => "abcdefghij"[digit])
    .join("");
const table = keys.map((key) => `${key}\t${spelled(key)}`).join("\n");
const text = Array.from({ length: 400 }, (_, at) => (at * at * 7919) % 100_000).join(" ");
const pattern = new RegExp(keys.toReversed().join("|"), "g");
const options = { readFile: () => table, maxStates: 15_000 };

test("a table too large to build is used at once, and the error says how", () => {
  expect(() => compile('@table"t.tsv" @->', options)).toThrow(
    expect.objectContaining({ hint: expect.stringContaining("--lazy") }),
  );
  expect(() => compile('[@table"t.tsv" @->] | a', options)).toThrow(
    expect.objectContaining({ hint: expect.not.stringContaining("--lazy") }),
  );
  const machine = compile('@table"t.tsv" @->', { ...options, lazy: true, maxStates: 200_000 });
  expect(machine.core.kind).toBe("lazy rule");
  expect(machine.down(text)).toEqual([text.replace(pattern, spelled)]);
  expect(machine.align("x1021")?.edits).toEqual(
    [..."cab"].map((text, at) => ({ start: 1 + at, end: 2 + at, text })),
  );
  expect(explain(machine, "x1021").derivations[0].changes).toMatchObject([{ after: "xcab1" }]);
});

test("such a table can be a step of a lazy cascade", () => {
  const machine = compile('z -> 1 .o. @table"t.tsv" @-> .o. a -> A', {
    readFile: () => table,
    lazy: true,
  });
  expect(machine.down("z02 7")).toEqual(["cAb 7"]);
});

test("a rule against the grain with long contexts stays small on the way", () => {
  const rule = compile("?^{1,3} @-> x \\\\ _ ? ? a b , _ x ? c", { maxStates: 200_000 });
  // The longest start of the word after which ? ? a b stands in the output is q r s.
  expect(rule.down("qrstuab")).toEqual(["xtuab"]);
});
