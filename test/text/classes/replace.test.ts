/** Rules with classes are held to `String.prototype.replace`, on text from all planes. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { seeded } from "../../support/property.js";

const CLASSES = String.raw`\p{L} \P{L} \p{Lu} \p{Ll}\d_ \p{N} \p{P}\p{S} \s \W \p{Script=Greek}
  \p{Script=Han} \p{Extended_Pictographic} \p{L}--\p{ASCII} \p{L}&&\p{Script=Cyrillic} ^a-z a-f
  \p{Co} \P{Assigned} \u{10000}-\u{5ffff} \p{Cf} \p{L}\p{M} \p{Any} \p{M}`.split(/\s+/);

/** Each rule with the pattern and the replacement that say the same. */
const FORMS = [
  ["A -> x", "A", "x"],
  ["A+ @-> W", "A+", "W"],
  ["A -> 0 || B _", "(?<=B)A", ""],
  ["A+ @-> %< ... %> || _ [B | .#.]", "A+(?=B|$)", "<$&>"],
  ["A B @-> y", "AB", "y"],
  ["[A - B] -> x || [.#. | \\B] _", "(?<!B)[A--B]", "x"],
  ["[..] -> %| || A _ B", "(?<=A)(?=B)", "|"],
  ["[A & B] | a -> z", "[A&&B]|a", "z"],
];

const between = (min: number, max: number) => fc.integer({ min, max });
const codePoint = fc.oneof(
  between(0, 0x7f),
  between(0x61, 0x66),
  between(0x80, 0x52f),
  between(0x530, 0xd7ff),
  between(0xe000, 0xffff),
  between(0x10000, 0x1ffff),
  between(0x1f300, 0x1f64f),
  between(0x20000, 0x323ff),
  between(0xe0000, 0xe01ff),
  between(0x30000, 0x10ffff),
);
const texts = fc.array(
  fc
    .array(codePoint, { maxLength: 30, size: "max" })
    .map((codes) => String.fromCodePoint(...codes)),
  { minLength: 20, maxLength: 20 },
);
const stepOver = (classes: string[]) =>
  fc
    .tuple(fc.constantFrom(...FORMS), fc.constantFrom(...classes), fc.constantFrom(...classes))
    .map(([[rule, pattern, replacement], a, b]) => {
      const fill = (form: string, wrap: (inside: string) => string) =>
        form.replace(/[AB]/g, (name) => wrap(name === "A" ? a : b));
      const regexp = new RegExp(
        fill(pattern, (inside) => `[${inside}]`),
        "gv",
      );
      return { rule: fill(rule, (inside) => `@chars"${inside}"`), regexp, replacement };
    });

function expectAgreement(classes: string[], normalize: "none" | "auto", runs: number) {
  let changed = 0;
  fc.assert(
    fc.property(
      fc.array(stepOver(classes), { minLength: 1, maxLength: 2 }),
      texts,
      fc.boolean(),
      (steps, given, lazy) => {
        const rules = steps.map(({ rule }) => `[${rule}]`).join(" .o. ");
        const machine = compile(rules, { normalize, lazy });
        for (const text of given.map((one) => (normalize === "none" ? one : one.normalize()))) {
          const expected = steps.reduce(
            (now, one) => now.replace(one.regexp, one.replacement),
            text,
          );
          expect(machine.down(text)).toEqual([expected]);
          changed += Number(expected !== text);
          if (normalize === "none") continue;
          const [fromParts] = machine.down(text.normalize("NFD"));
          expect(fromParts.normalize()).toBe(expected.normalize());
        }
      },
    ),
    seeded(runs),
  );
  expect(changed).toBeGreaterThan(5 * runs);
}

test("taking text as it comes, a rule does what replace does", () => {
  expectAgreement(CLASSES, "none", 80);
});

test("by default it does what replace does to composed text, in either spelling", () => {
  expectAgreement(
    CLASSES.filter((inside) => inside !== "\\p{M}"),
    "auto",
    80,
  );
});
