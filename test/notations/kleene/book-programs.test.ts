/** Programs, with results that follow from chapters 3 and 8 to 10 of Beesley's book. */
import { expect, test } from "vitest";
import { errorOf } from "../../support/errors.js";
import { printed } from "./printed.js";

const JOIN = "$^join($a, $b, $c = y, $d = z) { return $a $b $c $d ; }";

const PROGRAMS = [
  ["$>A = k $>B ; $>B = $late ; $late = o ; pr $^start($>A) ;", "ko"],
  ["$>A = k (o $>A | u) ; pr #^equivalent($^start($>A), (ko)* ku) ;", "1"],
  [
    "$^g() { $>A = k $>B ; $>B = o ; return $^start($>A) ; } $m = $^g() ; delete $^g ; pr $m ;",
    "ko",
  ],
  ["$v = k ; { $v = o ; pr $v ; } pr $v ;", "o k"],
  ["$v = k ; if (1) { $v = o ; } pr $v ;", "o"],
  ["$v = k ; ^add($w) { external $v ; $v = $v $w ; } ^add(o) ; ^add(u) ; pr $v ;", "kou"],
  ["$v = k ; $^f() { return $v ; } { $v = o ; pr $^f() ; }", "k"],
  ["{ { $a = k ; $b = o ; export $a $b ; } $c = $a $b ; export $c ; } pr $c ;", "ko"],
  ["$v = k ; $r = $v -> o {where $v _E_ $@(u)} ; pr $v ;", "k"],
  [`${JOIN} pr $^join(k, o) ; pr $^join(k, o, u) ;`, "koyz kouz"],
  [`${JOIN} pr $^join(k, o, $d = u) ; pr $^join($b = k, $a = o) ;`, "koyu okyz"],
  ["$^twice = $^($a) { return $a $a ; } ; pr $^twice($^twice(k)) ;", "kkkk"],
  [
    "$^^pre($p) { $^f($a) { return $p $a ; } return $^f ; } $^un = $^^pre(un) ; pr $^un(tie) ;",
    "untie",
  ],
  ["#^fac(#n) { if (#n < 2) return 1 ; return #n * #^fac(#n - 1) ; } pr #^fac(5) ;", "120"],
  ["pr 0X1f ; pr .25 ; pr 12. ; pr 010 ;", "31 0.25 12.0 10"],
  ["pr 2 + 3 * 4 ; pr 9 - 3 - 2 ; pr 1 || 0 && 0 ; pr 7 && 8 ;", "14 4 1 1"],
  ["#n = 3 ; pr k{#n - 1} <#n + .5> ;", "kk : 3.5"],
  [
    "$@l = $@(k, o, u) ; pr $^head($@l) $^getLast($@l) $^get($@l, 1) ; pr $@^tail($@l) ;",
    "kuo o u",
  ],
  ["$@l = $@(k, o) ; pr $^pop!($@l) ; pr #^size($@l) ; pr #^isEmpty(#@()) ;", "k 1 1"],
  ["pr #@^getSlice(#@(5, 6, 7, 8, 9), 0, 2:4) ;", "5 7 8"],
  [
    "#^by(#a, #b) { return #a * #b ; } pr #^reduceLeft(#^by, #@(2, 3, 5)) ; pr #^foldLeft(#^by, #@(), 7) ;",
    "30 7",
  ],
  ["pr $@^map($^($a) { return $a s ; }, $@(k, o)) ;", "ks os"],
  ["#n = 0 ; foreach (#n in #@(4, 5)) pr #n ; info #n ;", "4 5 Long value: 5"],
  [
    "#n = 0 ; while (1) { #n = #n + 1 ; if (#n == 2) continue ; if (#n > 3) break ; pr #n ; }",
    "1 3",
  ],
  ['assert 1 ; require 2, "unused" ; pr k ; quit ; pr o ;', "k"],
];
test.each(PROGRAMS)("%s", (text, output) => expect(printed(text)).toBe(output));

const ERRORS = [
  ["$>A = k $>B o ;", "right-linear"],
  ["$>A = k $>B ; pr $^start($>A) ;", "not defined"],
  ["{ $v = k ; } pr $v ;", "not defined"],
  ["$v = k ; { delete $v ; }", "external"],
  ["$v = k ; { external $v ; delete $v ; } pr $v ;", "not defined"],
  ["$v = k ; { $v = o $v ; }", "outer scope"],
  ["$v = k ; { pr k ; external $v ; }", "at the top"],
  ["^f() { $v = k ; export $v ; }", "stand-alone block"],
  [`${JOIN} pr $^join(k, k, k, k, k) ;`, "too many"],
  [`${JOIN} pr $^join(k, o, $a = u) ;`, "twice"],
  [`${JOIN} pr $^join(k) ;`, "$b"],
  [`${JOIN} pr $^join($a = k, o) ;`, "must come before"],
  ["$^f($a = k, $b) { return $a ; }", "must come before"],
  ["pr $^head($@()) ;", "empty"],
  ['assert 0, "no good" ;', "no good"],
  ['require 1 > 2, "no good" ;', "no good"],
  ['writeDot k, "k.dot", "UTF-16" ;', "UTF-16"],
];
test.each(ERRORS)("%s is refused", (text, message) => {
  expect(errorOf(() => printed(text)).message).toContain(message);
});

test.each([
  ['source "v.kl" ;', "utf8"],
  ['source "v.kl", "ISO-8859-1" ;', "latin1"],
] as const)("%s", (statement, encoding) => {
  const readFile = () => Buffer.from("$v = né ;", encoding);
  expect(printed(`${statement} pr $v ;`, { readFile }).normalize()).toBe("né");
});

test.each([
  ["", "utf8", ["digraph", "ß", "ʃ"]],
  [', "ISO-8859-1"', "latin1", ['charset="ISO-8859-1"', "ß", "&#643;"]],
] as const)("writeDot%s", (argument, encoding, parts) => {
  let text = "";
  printed(`writeDot ß ʃ, "m.dot"${argument} ;`, {
    writeFile: (_, bytes) => void (text = Buffer.from(bytes).toString(encoding)),
  });
  for (const part of parts) expect(text).toContain(part);
});
