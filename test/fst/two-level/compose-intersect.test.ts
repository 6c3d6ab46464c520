/** Rules that guess at far triggers: each way round the guesses gives the plain product's relation. */
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { LookAhead } from "../../../src/fst/algebra/look-ahead.js";
import { reverse } from "../../../src/fst/algebra/rational.js";
import { finish } from "../../../src/fst/reduce/finish.js";
import { composeIntersect } from "../../../src/fst/two-level/compose-intersect.js";
import { Product } from "../../../src/fst/two-level/product.js";
import { compile, Transducer, withBudget } from "../../../src/index.js";
import { compileTwolc } from "../../../src/twolc.js";
import { grammars, textOf } from "../../reference/two-level.js";
import { seeded } from "../../support/property.js";

describe("twenty triggers take less than 100,000 states", () => {
  const stem = "abcdefghijklmnopqrst";
  const letters = [...stem];
  const shouted = (...chosen: string[]) =>
    letters.map((one) => (chosen.includes(one) ? one.toUpperCase() : one)).join("");
  const anyOf = (side: string) =>
    `(${letters.map((one) => `"${side}${one}" ${side === "R" ? "::2" : ""}`).join(" | ")})`;
  const rulesWith = (contexts: (letter: string) => string) =>
    compileTwolc(`Alphabet ${letters.map((one) => `${one} L${one}:0 R${one}:0`).join(" ")} ;
      Rules ${letters.map((one) => `"${one}" ${one}:${one.toUpperCase()} <=> ${contexts(one)}`).join("\n")}`);
  const composed = (lexicon: string, rules: Transducer) =>
    withBudget({ maxStates: 100_000 }, () => compile(lexicon).compose(rules));

  test("on the right, with their weights", () => {
    const words = composed(
      `{${stem}} ${anyOf("R")}`,
      rulesWith((one) => `_ ?* R${one}: ;`),
    );
    expect(words.down(stem)).toEqual([stem]);
    for (const one of letters)
      expect(words.lookup(`${stem}R${one}`)).toMatchObject({
        outputs: [shouted(one)],
        weights: [2],
      });
  });

  test("on the left", () => {
    const words = composed(
      `${anyOf("L")} {${stem}}`,
      rulesWith((one) => `L${one}: ?* _ ;`),
    );
    for (const one of letters) expect(words.down(`L${one}${stem}`)).toEqual([shouted(one)]);
  });

  test("on both sides", () => {
    const rules = rulesWith((one) => `L${one}: ?* _ ; _ ?* R${one}: ;`);
    const words = composed(`${anyOf("L")} {${stem}} ${anyOf("R")}`, rules);
    for (const left of letters)
      for (const right of letters)
        expect(words.down(`L${left}${stem}R${right}`)).toEqual([shouted(left, right)]);
  });

  test("where each side has letters of its own, so that both directions guess", () => {
    const others = letters.map((_, at) => String.fromCodePoint(0x430 + at));
    const pairs = letters.map((one, at) => `${one} ${others[at]} L${one}:0 R${one}:0`).join(" ");
    const halves = letters.map(
      (one, at) =>
        `"${one}" ${one}:0 <=> _ ?* R${one}: ;\n"${others[at]}" ${others[at]}:0 <=> L${one}: ?* _ ;`,
    );
    const rules = compileTwolc(`Alphabet ${pairs} ; Rules ${halves.join("\n")}`);
    const word = stem + others.join("");
    const words = composed(`${anyOf("L")} {${word}} ${anyOf("R")}`, rules);
    expect(words.down(`Lb${word}Rd`)).toEqual([word.replace("б", "").replace("d", "")]);
  });
});

const lexicons = fc.constantFrom(
  "?*",
  "[a|b|c]^{1,4}",
  "a b* c | b:0 0:a c::1 | x a",
  "[a:b c | 0:c]* b",
);
const sides = fc.constantFrom("upper", "lower");

function productOf(lexicon, rules, side) {
  return new Product(lexicon, rules, side, rules.newIntersection());
}

test("the product of the mirror images is the mirror image of the product", () => {
  const property = fc.property(grammars, lexicons, sides, (grammar, text, side) => {
    const [lexicon, { rules }] = [compile(text).core, compileTwolc(textOf(grammar)).core];
    const plain = composeIntersect(lexicon, rules, side);
    const mirrored = productOf(reverse(lexicon), rules.reversed, side).advanceTo(Infinity);
    expect(new Transducer(reverse(mirrored)).equivalent(new Transducer(plain))).toBe(true);
  });
  fc.assert(property, seeded(60));
});

test("looking ahead drops no live state", () => {
  let looks = 0;
  const property = fc.property(grammars, lexicons, sides, (grammar, text, side) => {
    const [lexicon, { rules }] = [compile(text).core, compileTwolc(textOf(grammar)).core];
    const plain = composeIntersect(lexicon, rules, side);
    const eager = Object.assign(productOf(lexicon, rules, side), { nextLook: 0 });
    const spy = vi.spyOn(LookAhead.prototype, "isDue").mockReturnValue(true);
    const { alphabet, labels, graph } = eager.advanceTo(Infinity);
    const pruned = finish(alphabet, labels, graph);
    spy.mockRestore();
    if (eager.live) looks++;
    expect(new Transducer(pruned).equivalent(new Transducer(plain))).toBe(true);
  });
  fc.assert(property, seeded(60));
  expect(looks).toBeGreaterThan(20);
});
