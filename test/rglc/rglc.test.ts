import fc from "fast-check";
import { expect, test } from "vitest";
import { samePaths } from "../../src/fst/decide/decide.js";
import { compile, glc, rglc, type Transducer } from "../../src/index.js";
import { errorOf } from "../support/errors.js";
import { relationText } from "../support/machines.js";
import { seeded } from "../support/property.js";
import { warningsOf } from "../support/scripts.js";

/** Figure 2 of the paper, step by step. */
function plainRglc(t: Transducer, preference: Transducer): Transducer {
  const candidates = t.upper();
  const beaten = candidates.compose(preference, candidates).lower();
  return candidates.subtract(beaten).compose(t);
}

const QUIET = { onWarning: () => undefined };
const preferenceText = fc.oneof(
  relationText,
  relationText.map((text) => `?* ${text} ?*`),
);

test("the fused construction is the paper's four steps", () => {
  const property = fc.property(relationText, preferenceText, (machine, preference) => {
    const [t, p] = [compile(machine), compile(preference)];
    expect(samePaths(rglc(t, p, QUIET).core, plainRglc(t, p).core)).toBe(true);
  });
  fc.assert(property, seeded(500));
});

test("glc is its mirror", () => {
  const property = fc.property(relationText, preferenceText, (machine, preference) => {
    const [t, p] = [compile(machine), compile(preference)];
    expect(samePaths(glc(t, p, QUIET).core, plainRglc(t.invert(), p).invert().core)).toBe(true);
  });
  fc.assert(property, seeded(100));
});

test("only a string that is itself a candidate can beat another", () => {
  const best = rglc(compile("{ab}:x | {bb}:y | {cb}:z"), compile("[a:b | d:c] ?*"));
  expect(["ab", "bb", "cb"].map((word) => best.down(word))).toEqual([["x"], [], ["z"]]);
});

test("a symbol does not beat itself by differing from itself", () => {
  const differs = compile("[a|b]:[a|b] - a - b");
  expect(rglc(compile("a"), differs).down("a")).toEqual(["a"]);
  expect(rglc(compile("a|b"), differs, QUIET).isEmpty()).toBe(true);
});

test("both are operators, as loose as composition", () => {
  expect(compile("a:x | b:y .r-glc. a:b").equivalent(compile("a:x"))).toBe(true);
  expect(compile("a:x | a:y .glc. y:x").equivalent(compile("a:y"))).toBe(true);
});

test("a candidate that beats itself is reported", () => {
  expect(warningsOf("{ab} | c .r-glc. a (->) b")[0].message).toMatch(
    /"c" with itself, and the result is empty/,
  );
  expect(warningsOf("a .glc. a:0 0:a")[0].message).toMatch(/every candidate/);
  expect(errorOf(() => rglc(compile("a"), compile("?*"))).message).toMatch(/with itself/);
});
