/** Whole scripts, each in the part of the language that one peer has and gets right. */
import fc from "fast-check";
import type { Dialect } from "../../src/index.js";

const one = <T>(...items: T[]) => fc.constantFrom(...items);

function expressions(atoms: string[]): fc.Arbitrary<string> {
  return fc.letrec<{ any: string }>((tie) => ({
    any: fc.oneof(
      { maxDepth: 2 },
      one(...atoms),
      fc.tuple(tie("any"), tie("any")).map(([a, b]) => `[${a} ${b}]`),
      fc.tuple(tie("any"), tie("any")).map(([a, b]) => `[${a} | ${b}]`),
      tie("any").map((a) => `(${a})`),
    ),
  })).any;
}

const LANGUAGE_ATOMS = ["a", "b", "X", "?", "\\a", "a*", "[b|X]+"];
const language = expressions(LANGUAGE_ATOMS);
/** In a cross product, foma misprints unknown symbols, and may not return from endless insertions. */
const knownLanguage = expressions(["a", "b", "X"]);
const relation = fc.oneof(
  expressions([...LANGUAGE_ATOMS, "a:b", "b:0", "X:a", "b:X", "0:a"]),
  one("a -> b || X _", "X -> a", "a (->) b || _ X", "b -> X || a _ a"),
);
const regex = (expression: fc.Arbitrary<string>) => expression.map((text) => `regex ${text} ;`);
/** Commands, with the lines that push their further operands. */
const after = (operands: fc.Arbitrary<string>[], ...commands: string[]) =>
  fc.tuple(...operands.map(regex), one(...commands)).map((lines) => lines.join("\n"));

const UNARY = [
  "invert",
  "reverse",
  "upper-side",
  "lower-side",
  "one-plus",
  "zero-plus",
  "minimize",
  "determinize",
  "prune",
];
const SHARED = [
  regex(relation),
  one(...UNARY.map((name) => `${name} net`)),
  one("turn stack", "rotate stack", "define N\npush N\npush N", "regex a ;\npop stack"),
  one("save stack saved\nload stack saved", 'save stack saved\nregex @"saved" ;'),
  after([relation], "union net", "concatenate net", "compose net"),
  one("upper-side net\nnegate net", "lower-side net\nnegate net"),
  after([knownLanguage, knownLanguage], "crossproduct net"),
  after([one("a", "b X"), one("a b", "X | a a")], "ignore net"),
  after(
    [one("a", "b X"), one("a b", "X | a a")],
    "define P\ndefine Q\nclear stack\npush P\npush Q\nshuffle net",
  ),
  after([language, language], "define P\ndefine Q\nclear stack\npush P\npush Q\nintersect net"),
  after([one("a:b X", "a | X:b")], "sigma net", "label net"),
];
const SUBSTITUTIONS = [
  after([relation], ...["k", "a", "b"].map((symbol) => `substitute symbol ${symbol} for X`)),
  relation.chain((text) =>
    one("k", "a", "0").map((symbol) => `regex \`[[${text}], X, ${symbol}] ;`),
  ),
  fc
    .tuple(one("k a", "k:b", "k ?", "a | b X"), language)
    .map(([inner, outer]) => `define D ${inner} ;\nregex X ${outer} ;\nsubstitute defined D for X`),
];
const ONLY: Record<Dialect, fc.Arbitrary<string>[]> = {
  foma: [
    one("letter machine", "close sigma", "compact sigma"),
    after([relation], "substitute symbol 0 for X"),
    after([one("X:a b:X X", "a X:0")], "define D k:b | a k ;\nsubstitute defined D for X"),
    regex(
      one("a:b -> ... X", "a -> b || X:a _", "a:b @-> X ... X", "a -> ~[?*] || b _", "a .x. b:X"),
    ),
  ],
  hfst: [
    one("optional net"),
    after([language, language], "minus net"),
    after([relation], "substitute symbol k a for X", "substitute symbol NOTHING for X"),
    after(
      [relation],
      ...["k:a for a:b", "k b:k for a", "NOTHING for a:b", "k:0 for b:0"].map(
        (rest) => `substitute label ${rest}`,
      ),
    ),
    regex(
      one(
        "a::1 | a:b::0.5",
        "[a::2 | b]+ X::1.5",
        "$[a::3]",
        "$::2 [a | a b]",
        "$.[a::1 b]",
        "$?[b::2]",
      ),
    ),
    one("a b", "a+", "a+ b", "a b a").chain((filler) =>
      one("{CXC}", "{CC} | {XC}", "{CCC}").map(
        (template) => `list C a b ;\nregex [${filler}] .m>. [${template}] ;`,
      ),
    ),
    after(
      [one('"^[" [a | b] "^2" "^]"', 'X a:"^[" 0:b 0:"*" b:"^]"')],
      "compile-replace lower",
      "invert net\ncompile-replace upper",
    ),
  ],
};

export function algebraScripts(dialect: Dialect): fc.Arbitrary<string> {
  const step = fc.oneof(...SHARED, ...SUBSTITUTIONS, ...ONLY[dialect]);
  return fc
    .tuple(regex(relation), fc.array(step, { minLength: 1, maxLength: 3 }))
    .map(([first, steps]) => [first, ...steps].join("\n"));
}

const flag = (dialect: Dialect) =>
  one(
    "P.F.x",
    "P.F.y",
    "N.F.x",
    "N.F.y",
    "R.F.x",
    "D.F.x",
    "D.F",
    "U.F.x",
    "U.F.y",
    "C.F",
    "P.G.x",
    "R.G.x",
    ...(dialect === "foma" ? ["E.F.G", "R.F"] : ["P.F.x.y"]),
  ).map((name) => `"@${name}@"`);

/** A lexicon with flags, under some settings, and then a rule or a flag command. */
export function flagScripts(dialect: Dialect): fc.Arbitrary<string> {
  const slot = fc
    .array(fc.tuple(flag(dialect), one("a", "b", "a:b")), { minLength: 1, maxLength: 3 })
    .map((entries) => `[${entries.map((entry) => entry.join(" ")).join(" | ")} | X]`);
  const settings = [
    "flag-is-epsilon ON",
    "obey-flags OFF",
    "show-flags ON",
    "print-space ON",
    ...(dialect === "hfst" ? ["xerox-composition OFF"] : []),
  ];
  const then = one("", " .o. [b -> X || a _]", " .o. [a -> X]", " & [? a ?*]", " - [?* a]");
  return fc
    .tuple(
      fc.subarray(settings, { maxLength: 2 }),
      slot,
      slot,
      then,
      one("", "twosided flag-diacritics", "invert net"),
    )
    .map(([chosen, first, second, rest, command]) =>
      [
        ...chosen.map((setting) => `set ${setting}`),
        `regex [${first} ${second}]${rest} ;`,
        command,
      ].join("\n"),
    );
}
