import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RulecError } from "../../../src/index.js";
import {
  compileKleene,
  type KleeneOptions,
  KleeneShell,
} from "../../../src/notations/kleene/index.js";
import { errorOf } from "../../support/errors.js";
import { linesPrintedBy } from "./printed.js";
import { seeded, seededChoices } from "../../support/property.js";

const printed = (text: string, options?: KleeneOptions) =>
  linesPrintedBy(text, options).sort().join(" ");

const EXPRESSIONS = [
  ["xy:zw", "xyw", "xzw"],
  ["[a-c]{2,3} [^a] '+N':_e_ \\U{31}", "abq+N1", "abq1"],
  [".:. - . & x:y", "x", "y"],
  ["~(x .*) ∘ y → z", "yx", "zx"],
  ["x => #_ || y _", "xyx", "xyx"],
  ["x* y -> z", "xxy", "xxz xz z"],
  ["x x {xam}-> \\( ~~~ \\)", "xxx", "x(xx)"],
  ["$^parallel(x+ {nim}-> y, y ->? x)", "xxy", "yyx yyy"],
  ["x -> y / .*:y ‗", "yxx", "yyy"],
  ["$^invert(<- {max} z:(xy*))", "xyy", "z"],
  ["$i -> $o {where $i ∈ $@(x, y), $o _E_ $@(y, x)}", "xy", "yx"],
  ["$i -> $o {where mixed $i ∈ $@(x), $o _E_ $@(y, z)}", "x", "y z"],
  ["$one = x:y ; $two = x:z ; test $one ;", "x", "y"],
  ["$^reverse(x y:z) ;", "yx", "zx"],
];
test.each(EXPRESSIONS)("%s", (text, word, outputs) => {
  expect(compileKleene(text).down(word).sort().join(" ")).toBe(outputs);
});

const PROGRAMS = [
  ["print x <1.5> | y < -2> ;", "x : 1.5 y : -2.0"],
  ["$>A = go ($>B | ne) ; $>B = es? ; pr $^start($>A) ;", "goe goes gone"],
  ["$^f($a, #n = 2) { return $a{#n} ; } pr $^f(x) $^f(#n = 1, $a = y) ;", "xxy"],
  ["$^^add($b) { return $^($a) { return $a $b ; } ; } $^s = $^^add(s) ; pr $^s(ox) ;", "oxs"],
  ["$v = x ; { $v = y ; } { external $v ; $w = $v z ; $v = q ; export $w ; } pr $v $w ;", "qxz"],
  ["pr 7 / 2 + 0x10 % 3 ; pr 1. / 2 ; pr !1 > 2 && 1 ;", "0.5 1 4"],
  [
    "#i = 0 ; until (#i == 3) { #i = #i + 1 ; if (#i < 2) pr x ; elsif (#i < 3) continue ; else pr z ; }",
    "x z",
  ],
  ["foreach ($w in $@^getSlice($@(a, b, c, d), 0, 2:4)) pr $w ;", "a c d"],
  [
    "pr #^foldLeft(#^(#a, #b) { return #a + #b ; }, #@^map(#^abs, #@(-1, 2)), #^size($@(a))) ;",
    "4",
  ],
  ['writeXml x | y, "m.xml" ; $m = $^readXml("m.xml") ; optimize $m ; pr $m ;', "x y"],
  ["randOutput x:y, 2 ; sigma ba ; quit ; pr z ;", "a b y y"],
  [readFileSync("examples/plurals.kl", "utf8"), "cats churches cities days foxes"],
];
test.each(PROGRAMS)("%s", (text, output) => expect(printed(text)).toBe(output));

test.each([
  ["pr x:y -> z ;", "must be a language"],
  ["pr x -> y / a:b _ ;", "must be a language"],
  ["pr x <-1> ;", "is an arrow"],
  ["$>A = $>A x ;", "right-linear"],
  ["$v = x ; { $v = $v y ; }", "outer scope"],
  ["assert 0, oops ;", "oops"],
  ["draw x ;", "not supported"],
  ["while (1) {}", "steps"],
  ["^f() { ^f() ; } ^f() ;", "100 deep"],
  ['source "self.kl" ;', "64 deep"],
  ["pr x{2000000} ;", "repetitions"],
  [`pr ${"(".repeat(600)}x ;`, "200 deep"],
])("error %#", (text, message) => {
  const error = errorOf(() => printed(text, { readFile: () => text }));
  expect(error.message).toContain(message);
  expect(error.span).toBeDefined();
});

test("the shell waits for a whole statement", () => {
  const reports: string[] = [];
  const shell = new KleeneShell({}, (line) => reports.push(line));
  shell.enter("$word = x");
  expect(shell.prompt).toBe("... ");
  shell.enter("y ;");
  expect(reports).toEqual(["defined $word: acceptor, 3 states, 2 arcs."]);
  expect(shell.complete("pr $wo")).toEqual([["$word"], "$wo"]);
});

test("spliced programs throw only RulecErrors with a span", () => {
  const below = seededChoices();
  const texts = [...EXPRESSIONS, ...PROGRAMS]
    .map(([text]) => text)
    // A damaged loop runs to the limit on steps, which has its own test and takes seconds.
    .filter((text) => !text.includes("until"));
  for (let round = 0; round < seeded(2000).numRuns; round++) {
    const [host, donor] = [texts[below(texts.length)], texts[below(texts.length)]];
    const [cut, from] = [below(host.length), below(donor.length)];
    const text =
      host.slice(0, cut) + donor.slice(from, from + below(6)) + host.slice(cut + below(4));
    try {
      compileKleene(text, { maxStates: 5000 });
    } catch (error) {
      if (!(error instanceof RulecError && error.span)) throw new Error(text, { cause: error });
    }
  }
}, 30_000);
