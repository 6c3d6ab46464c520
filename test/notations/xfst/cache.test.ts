import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compile,
  CompileCache,
  type CompileOptions,
  leftmost,
  longest,
  obligatory,
  shortest,
  writeMachine,
} from "../../../src/index.js";
import { errorOf } from "../../support/errors.js";
import { seeded } from "../../support/property.js";

const one = <T>(...items: T[]) => fc.constantFrom(...items);
const [LONGEST, SHORTEST] = [longest, shortest].map((length) => ({
  "@1->": [obligatory, leftmost, length],
}));

/** Each line is often kept while the lines around it, which change its meaning, come and go. */
const edit = fc.record({
  lines: fc.tuple(
    one(
      "",
      'define Mark "\\u0301" ;',
      "define First é ;",
      "define First e\u0301 ;",
      "define Zero 0 -> y ;",
      "set flag-is-epsilon ON",
      "list C a ;",
    ),
    one(
      "define A {e\u0301} -> x ;",
      "define A {é} -> x ;",
      'define A @txt"words" | ?* ;',
      "define A 0 -> z ;",
      "define A sh -> Vowle ;",
    ),
    one(
      "define B a+ @1-> b ;",
      "define B [a .m>. C]* ;",
      'define B ["@P.F.v@" ?*] .o. [a -> b || .#. _] ;',
    ),
    one("regex A .o. B ;", 'regex A | B | "sh" ;'),
  ),
  arrows: one(LONGEST, LONGEST, SHORTEST),
  normalize: one<CompileOptions["normalize"]>(undefined, undefined, "nfd"),
  words: one("é\n", "e\u0301\n", "\u0301\ne\u0301\n"),
});

test("a cache changes neither the machine nor the warnings", () => {
  let reused = 0;
  const property = fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
    const cache = new CompileCache();
    for (const { lines, words, ...options } of edits) {
      const [cached, fresh] = [cache, undefined].map((maybe) => {
        const warnings: string[] = [];
        const machine = compile(lines.join("\n"), {
          ...options,
          cache: maybe,
          readFile: () => words,
          onWarning: ({ message }) => warnings.push(message),
        });
        return [new TextDecoder().decode(writeMachine(machine, "att")), warnings.sort()];
      });
      expect(cached).toEqual(fresh);
      reused += Number(!cache.rebuilt.includes("A")) + Number(!cache.rebuilt.includes("B"));
    }
  });
  fc.assert(property, seeded(60));
  expect(reused).toBeGreaterThan(60);
});

test("a cached machine does not escape a lower limit", () => {
  const cache = new CompileCache();
  compile("regex a^100 ;", { cache });
  expect(errorOf(() => compile("regex a^100 ;", { cache, maxStates: 10 })).kind).toBe("limit");
});

test("a file that is read into the same buffer again is seen to change", () => {
  const [cache, bytes] = [new CompileCache(), new TextEncoder().encode("cat")];
  const words = () => compile('regex @txt"words" ;', { cache, readFile: () => bytes });
  expect(words().down("cat")).toEqual(["cat"]);
  bytes[0] = "h".charCodeAt(0);
  expect(words().down("hat")).toEqual(["hat"]);
});

test.each([
  ['regex [a "@P.F.v@" b] .o. [b -> c || a _] ;', "a flag diacritic keeps this rule"],
  ['regex [c "^G" a] .o. @twolc"plain" ;', "the lexicon writes ^G"],
  ['regex @twolc"clashing" ;', "conflict"],
])("the warnings of %s reach a listener who comes later", (script, words) => {
  const rules = 'Alphabet a b c d ; Rules "r" a:b <=> c _ ;';
  const files = { plain: rules, clashing: `${rules} "s" a:d <=> c _ ;` };
  const options = { cache: new CompileCache(), readFile: (name: string) => files[name] };
  compile(script, options);
  const messages: string[] = [];
  compile(script, { ...options, onWarning: ({ message }) => messages.push(message) });
  expect(options.cache.rebuilt).toEqual([]);
  expect(messages).toEqual([expect.stringContaining(words)]);
});
