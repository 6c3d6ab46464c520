/** Expressions and rules, with results that follow from chapters 3 and 4 of Beesley's book. */
import { expect, test } from "vitest";
import { compileKleene, runKleene } from "../../../src/notations/kleene/index.js";
import { errorOf } from "../../support/errors.js";

const SYLLABLES = `$K = [klmnprst] ; $A = [aeiou] ;
  $split = $A+ $K* {max}-> ~~~ \\. / # _ $K $A _o_ $K $A+ $K* {max}-> ~~~ \\. / _ $K $A ;`;

const DOWN = [
  ["f -> v / [ao] _ [ao]", "fofafo", "fovavo"],
  ["f -> v / o _ o || # _", "fofof", "vovof"],
  ["f ->? v / o _ o", "ofofo", "ofofo ofovo ovofo ovovo"],
  ["n -> m / _ b _o_ b -> m / m _", "inbo", "immo"],
  ["o* k -> g", "oook", "g og oog ooog"],
  ["o* k {max}-> g", "oook", "g"],
  ["k o* {min}-> g", "koo", "goo"],
  ['[sz] -> "" / _ #', "sizes", "size"],
  ['"" -> e / s _ k', "skisk", "sekisek"],
  ["o* -> u / k _ t", "ktkoot", "kutkut"],
  ["[io] -> '<b>' ~~~ '</b>'", "kilo", "k<b>i</b>l<b>o</b>"],
  ["o -> u / u _", "uooo", "uuoo"],
  ["o -> u / .*:u _2_", "uooo", "uuuu"],
  ["o -> u / _ u", "ooou", "oouu"],
  ["o -> u / _2_ (.*):u", "ooou", "uuuu"],
  [SYLLABLES, "kalsiumpata", "kal.sium.pa.ta"],
  [SYLLABLES, "instrumentti", "inst.ru.ment.ti"],
  ["o -> u _o_ u -> o", "ouuo", "oooo"],
  ["$^parallel(o -> u, u -> o)", "ouuo", "uoou"],
  ["$^parallel(n -> m / _ b, b -> m / (.*):m _2_)", "inbo", "immo"],
  ["$^parallel(n -> m / _ b, b -> m / m _2_)", "inbo", "imbo"],
  ["$^parallel(o -> u / _ #, k -> kw / _2_ (.*):u)", "koko", "kokwu"],
  ["$^parallel(o -> u / k _ t, t -> s / o:u _2_)", "kot", "kus"],
  ["$v -> $v $v {where $v _E_ $@^getSigma(io)}", "kilo", "kiiloo"],
  ["$i -> $o {where mixed $i _E_ $@(f, g, h), $o _E_ $@(u, v)}", "hf", "uu uv vu vv"],
  [
    "$i -> $o / _ $c {where $i _E_ $@(f, g), $o _E_ $@(u, v)} {where $c _E_ $@(k, l)}",
    "flgkf",
    "ulvkf",
  ],
  ['"":u (ox):(bull) "":w ->', "boxes", "bubullwes"],
  ["o:u k* o:u -> / # _", "okkoo", "ukkuo"],
  ['"":L k+ ("":M o "":N)+ "":R {max}->', "kkooko", "LkkMoNMoNRLkMoNR"],
  ["k => o _ u", "okuk", ""],
  ["k => # _ || _ # || o _ u", "kokuk", "kokuk"],
];
test.each(DOWN)("%s maps %s down", (text, word, outputs) => {
  expect(compileKleene(text).down(word).sort().join(" ")).toBe(outputs);
});

const UP = [
  ["v <- f / o _ o", "fofo", "fovo"],
  ["v ←? f / o _ o", "fofo", "fofo fovo"],
  ["g <-{max} k o*", "koo", "g"],
  ["g <-{min} k o*", "koo", "goo"],
  ["n -> m / _ b _o_ b -> m / m _", "immo", "imbo immo inbo"],
];
test.each(UP)("%s maps %s up", (text, word, outputs) => {
  expect(compileKleene(text).up(word).sort().join(" ")).toBe(outputs);
});

const SAME = [
  ["k{2,3}", "kk | kkk"],
  ["k{2,}", "kk k*"],
  ["k?", 'k | ""'],
  ["[f-hx-zm]", "f|g|h|x|y|z|m"],
  ["[^io]", ". - (i|o)"],
  ['"R&D"', "R \\& D"],
  ["k:o*", "k:(o*)"],
  ["~k", ".* - k"],
  ["~.*", "k - k"],
  ["f | g & h", "f"],
  ["\\u006B \\U0000006B $^cpv2char(#^char2cpv(i) + 2)", "kkk"],
  ["k <(-0.5)>", "k < -0.5>"],
  ["k:k -> g:g", "k -> g"],
  ["k -> g / _ o", "k -> g / .* _ o .*"],
  ["v <- f / o _", "$^invert(f -> v / o _)"],
  ["v:f | z:s -> / _ #", "$^parallel(v -> f / _ #, z -> s / _ #)"],
  ["$i:$o -> {where matched $i _E_ $@(v, z), $o _E_ $@(f, s)}", "v:f | z:s ->"],
  ['"":e ->', '"" -> e'],
  ['<- e:""', 'e <- ""'],
  ...["", "?"].flatMap((optional) =>
    ["", "{max}", "{min}"].flatMap((match) => [
      [`(ko*):g ${match} ->${optional}`, `ko* ${match} ->${optional} g`],
      [`<-${optional} ${match} g:(ko*)`, `g <-${optional} ${match} ko*`],
    ]),
  ),
];
test.each(SAME)("%s is %s", (one, other) => {
  expect(() => runKleene(`assert #^equivalent(${one}, ${other}) ;`)).not.toThrow();
});

test.each([
  "k:g -> o",
  "k -> g:o",
  "k -> g / o:u _",
  "k -> g / _ o:u",
  "k:g => o _",
  "~k:g",
  "(k:g):o",
  "k <-0.5>",
  "'__k'",
  "$i -> $o {where $i _E_ $@(f, g), $o _E_ $@(u)}",
  "$one = k -> g ; $two = $^parallel($one, o -> u) ;",
])("%s is refused", (text) => {
  expect(errorOf(() => compileKleene(text)).span).toBeDefined();
});
