/** A machine with ranges is held to the same machine with each class written as a union. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, diff, readMachine, Transducer, writeMachine } from "../../../src/index.js";
import { leaveUnbuilt } from "../../../src/rules/lazy.js";
import { origins } from "../../../src/rules/origins.js";
import { wordsUpTo } from "../../support/machines.js";
import { seeded } from "../../support/property.js";

const CLASSES: Record<string, string> = {
  "a-c": "[a|b|c]",
  "b-e": "[b|c|d|e]",
  "ad-f": "[a|d|e|f]",
  "c-d": "[c|d]",
  e: "[e]",
  "f😀-😁": "[f|😀|😁]",
};
const spelled = (text: string) => text.replace(/@chars"(.*?)"/g, (_, inside) => CLASSES[inside]);
const chars = fc.constantFrom(...Object.keys(CLASSES).map((inside) => `@chars"${inside}"`));
const single = fc.oneof(
  { arbitrary: chars, weight: 3 },
  fc.constantFrom("a", "d", "x", "?", '"+N"'),
);

const filled = (forms: string[], ...parts: fc.Arbitrary<string>[]) =>
  fc
    .tuple(fc.constantFrom(...forms), ...parts)
    .map(([form, ...given]) => `[${form.replace(/[ABC]/g, (name) => given["ABC".indexOf(name)])}]`);

const language = fc.letrec<{ any: string }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    single,
    filled(["A*", "A+", "(A)", "~A", "\\A", "$A", "A.r", "A^2"], tie("any")),
    filled(
      ["A B", "A | B", "A & B", "A - B", "A / B", "A <> B", "A => B _"],
      tie("any"),
      tie("any"),
    ),
  ),
})).any;
const rule = filled(
  [
    ...["->", "(->)", "@->", "@>", "->@", "<-"].flatMap((arrow) => [
      `A ${arrow} B`,
      `A ${arrow} B || C _`,
      `A ${arrow} B \\\\ _ C`,
    ]),
    "A+ @-> x ... B",
    "A -> B, C -> 0",
    "[..] -> B || A _ C",
  ],
  single,
  single,
  language,
);
const relation = fc.letrec<{ any: string }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      language,
      rule,
      filled(
        ["A:B", "A:0 0:B", "A:B - A", "A::1 | B", '"@P.f.v@" A "@R.f.v@" | B'],
        single,
        single,
      ),
      filled(["A .x. B"], language, language),
    ),
    filled(["A B", "A | B", "A .o. B", "A .P. B", "A .O. B"], tie("any"), tie("any")),
    filled(
      ["A*", "A.i", "A.u", "A.l", "A.f", "`[A, b, x]", "`[A, a, e]", "_close(A)", "_lm(A)"],
      tie("any"),
    ),
    filled(
      ["_notid(A)", "_ambdom(A)", "_isfunctional(A)", "_flatten(A, x)", "_sublabel(A, c, B)"],
      tie("any"),
      single,
    ),
  ),
})).any;

const WORDS = [...wordsUpTo("acdex😀", 2), "b", "f", "z", "+N", "bfb"];
const answers = (machine: Transducer) =>
  WORDS.flatMap((word) =>
    (["down", "up"] as const).map((direction) => {
      const result = machine.lookup(word, { direction, limit: 30 });
      return result.truncated ? "many" : result;
    }),
  );
const compiled = (text: string, lazy = false) => compile(`regex ${text};`, { lazy });

test("every operator gives the same machine, which reads, saves and lists alike", () => {
  fc.assert(
    fc.property(relation, (text) => {
      const [ranged, plain] = [compiled(text), compiled(spelled(text))];
      expect(ranged.equivalent(plain)).toBe(true);
      expect([ranged.stateCount, ranged.arcCount]).toEqual([plain.stateCount, plain.arcCount]);
      expect(answers(ranged)).toEqual(answers(plain));
      const copies = [
        ...(["rulec", "hfst"] as const).map((format) => readMachine(writeMachine(ranged, format))),
        ...[true, false].map((classes) =>
          Transducer.fromGraph(JSON.parse(JSON.stringify(ranged.toGraph({ classes })))),
        ),
      ];
      for (const copy of text.includes("@P") ? copies.toSpliced(1, 1) : copies)
        expect(copy.equivalent(plain)).toBe(true);
    }),
    seeded(150),
  );
});

test("a finite machine has the same pairs", () => {
  const finite = filled(["A:B C", "[A:B - A] | C", "A 0:B C:0"], single, single, single);
  const pairs = (text: string) =>
    Array.from(compiled(text).paths(), ({ upper, lower }) => `${upper} ${lower}`).sort();
  const printed = (text: string) => {
    let lines = "";
    compile(`regex ${text};\nprint pairs`, { print: (some) => void (lines += some) });
    return lines.split("\n").sort();
  };
  fc.assert(
    fc.property(finite, (text) => {
      expect(pairs(text)).toEqual(pairs(spelled(text)));
      expect(printed(text)).toEqual(printed(spelled(text)));
    }),
    seeded(60),
  );
});

test("a lazy cascade answers as the composed one does", () => {
  const step = fc.oneof(rule, filled(["A*", "[A:B | C]*"], single, single, single));
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, maxLength: 3 }), (steps) => {
      const text = steps.join(" .o. ");
      expect(answers(compiled(text, true))).toEqual(answers(compiled(spelled(text))));
    }),
    seeded(60),
  );
});

test("a rule that is not built answers and composes as the built one does", () => {
  fc.assert(
    fc.property(rule, language, (text, before) => {
      const plain = compiled(spelled(text));
      const lazy = new Transducer(leaveUnbuilt(origins.get(compiled(text).core).rules));
      expect(answers(lazy)).toEqual(answers(plain));
      const expected = compiled(spelled(before)).compose(plain);
      expect(compiled(before).compose(lazy).equivalent(expected)).toBe(true);
    }),
    seeded(60),
  );
});

test("diff tells two rules apart just when it does so spelled out", () => {
  fc.assert(
    fc.property(rule, rule, (a, b) => {
      expect(diff(compiled(a), compiled(spelled(a))).verdict).toBe("equivalent");
      const [ranged, plain] = [(text: string) => text, spelled].map((form) =>
        diff(compiled(form(a)), compiled(form(b)), { maxInputs: 300 }),
      );
      expect(ranged.verdict === "different").toBe(plain.verdict === "different");
    }),
    seeded(40),
  );
});
