/** Grammars that use everything that lookup has to cope with at once. */
import fc from "fast-check";
import type { CompileOptions } from "../../src/index.js";

const one = <T>(...items: T[]) => fc.constantFrom(...items);
const [ACUTE, DECOMPOSED] = ['"\\u0301"', "e\u0301"];
const FLAGS = ['"@P.F.x@"', '"@N.F.x@"', '"@R.F.x@"', '"@D.F.y@"', '"@U.F.y@"'];

const item = fc.oneof(
  {
    weight: 3,
    arbitrary: one(
      "a",
      "e",
      "s",
      "h",
      '"sh"',
      '"+N"',
      "é",
      "a:e",
      "s:0",
      '"+N":s',
      'a:"sh"',
      "e::1",
      "é:a::0.0001",
      ACUTE,
    ),
  },
  one(...FLAGS),
);
const lexicon = fc
  .array(fc.array(item, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 })
  .map((entries) => `[${entries.map((entry) => entry.join(" ")).join(" | ")}]^{1,2}`);
const rule = one(
  "a -> e || s _",
  "s -> h",
  '"sh" -> a',
  'a -> "sh"',
  "e (->) a::0.5 | s::250000",
  "é -> e || _ s",
  "a -> é",
  "e -> 0",
  `${ACUTE} -> 0 || e _`,
  '"+N" -> 0 || _ .#.',
  '"@P.F.x@" -> 0 || a _',
  's -> a || "@P.F.x@" _',
  '[..] -> "@R.F.x@" || h _',
  '{sh} @-> s , s @-> {ss} | "ss"',
  "? -> a || h _",
  "[\\h]*",
);

export interface Grammar {
  settings: string;
  steps: string[];
  options: CompileOptions;
}

export const grammar: fc.Arbitrary<Grammar> = fc.record({
  settings: one(
    "",
    "",
    "",
    "set obey-flags OFF\n",
    "set show-flags ON\n",
    "set flag-is-epsilon ON\n",
  ),
  steps: fc
    .tuple(fc.oneof(lexicon, rule), fc.array(rule, { minLength: 1, maxLength: 2 }))
    .map(([first, rest]) => [first, ...rest]),
  options: one<CompileOptions>(
    {},
    {},
    {},
    { dialect: "foma" },
    { dialect: "hfst" },
    { normalize: "nfd" },
    { normalize: "none" },
  ),
});

export function scriptOf({ settings, steps }: Grammar, joint = " .o. "): string {
  return `${settings}regex ${steps.map((step) => `[${step}]`).join(joint)} ;\n`;
}

const PIECES = ["a", "e", "s", "h", "+N", "é", DECOMPOSED, "q"];
export const WORDS = [
  "",
  ...PIECES,
  ...PIECES.flatMap((first) => PIECES.map((second) => first + second)),
  "ash",
  "sha",
  "a\u0301s",
];
