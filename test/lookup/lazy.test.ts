import fc from "fast-check";
import { expect, test } from "vitest";
import { composeCascade } from "../../src/fst/unbuilt/cascade.js";
import { cascadeWith } from "../../src/lookup/unbuilt/cascade.js";
import { compose } from "../../src/fst/algebra/compose.js";
import { compile, Transducer } from "../../src/index.js";
import { rulec } from "../support/command.js";
import { errorOf } from "../support/errors.js";
import { finiteRelationText, fstOf, wordsUpTo } from "../support/machines.js";
import { seeded } from "../support/property.js";

/** Changes nothing in a short word, but is too large to be composed with a neighbour in advance. */
const BULK = "[?^<1100]";
const step = fc.oneof(
  finiteRelationText.map((text) => `[${text}]*`),
  fc.constantFrom(
    "a -> b || _ b",
    "b (->) c::1",
    "[..] -> a || c _",
    "a+ @-> sh",
    "sh -> a a",
    "c -> a // b _",
  ),
);
const steps = fc.array(step, { minLength: 2, maxLength: 8 });
const WORDS = [...wordsUpTo("abq", 2), "sh", "cab"];

test("a cascade gives the same in any order of composition", () => {
  const property = fc.property(steps, (texts) => {
    const inOrder = new Transducer(texts.map(fstOf).reduce(compose));
    const balanced = compile(texts.map((text) => `[${text}]`).join(" .o. "));
    for (const word of wordsUpTo("abq", 2))
      expect(balanced.lookup(word)).toEqual(inOrder.lookup(word));
  });
  fc.assert(property, seeded(100));
});

test("applying the steps in turn gives what their composition gives", () => {
  const bulk = fstOf(BULK);
  const property = fc.property(steps, (texts) => {
    const machines = texts.map(fstOf);
    const whole = new Transducer(composeCascade(machines));
    const lazy = new Transducer(
      cascadeWith(
        true,
        machines.flatMap((fst) => [fst, bulk]),
      ),
    );
    expect(lazy.core.kind).toBe("cascade");
    for (const word of WORDS) expect(lazy.lookup(word), word).toEqual(whole.lookup(word));
  });
  fc.assert(property, seeded(25));
});

test.each([
  [['[k "@P.F.v@" | t] [a "@R.F@" | o]', "k -> g"], "down", ["ka", "ta", "to"]],
  [['[k "@P.F.v@" | t] [a "@R.F@" | o]', "k -> g"], "up", ["ga", "ta", "to"]],
  [["x -> sh", "sh -> z", "s -> t"], "down", ["shx", "s"]],
  [["{shop} | x:sh", "sh -> z"], "down", ["shop", "x"]],
  [["a -> b", "b -> c::2"], "up", ["cc", "a"]],
  [["é -> e || _ s", "e -> i"], "down", ["e\u0301se\u0301"]],
] as const)("%j, %s", (texts, direction, words) => {
  const [whole, lazy] = [
    compile(texts.join(" .o. ")),
    compile(texts.join(` .o. ${BULK} .o. `), { lazy: true }),
  ];
  for (const word of words)
    expect(lazy.lookup(word, { direction })).toEqual(whole.lookup(word, { direction }));
});

test("a cascade too large to compose can still be applied", () => {
  const cascade = [..."abcdefgh"]
    .map(
      (letter, at) =>
        `[x -> ${at + 1} || .#. [?^${[7, 11, 13, 17, 19, 23, 29, 31][at]}]+ _ ${letter}]`,
    )
    .join(" .o. ");
  expect(errorOf(() => compile(cascade, { maxStates: 50_000 })).kind).toBe("limit");
  expect(rulec(["--lazy", "--max-states", "50000", "-x", cascade, "-------xa--xb"]).stdout).toBe(
    "-------1a--2b\n\n",
  );
});

test("a union of cascades that are too large to compose answers all the same", () => {
  const cascade = (mark: string) =>
    `[${Array.from("abcdefghijklmnop", (one) => `${one} -> ${mark} || _ ?* ${one.toUpperCase()}`).join(" .o. ")}]`;
  const script = `${cascade("x")} | ${cascade("y")}`;
  expect(() => compile(script, { maxStates: 5000 })).toThrow(/limit|states/);
  expect(compile(script, { maxStates: 5000, lazy: true }).down("abA")).toEqual(["xbA", "ybA"]);
});
