import { expect, test } from "vitest";
import { compile, fst } from "../../../src/index.js";

const [L, NOT_L, M] = ["\\p{L}", "\\P{L}", "\\p{M}"].map((inside) => `@chars"${inside}"`);
const FORMS = ["NFC", "NFD"];

test.each([
  [`${L}+ @-> W`, "3 mètres, Việt 한국어", "3 W, W W"],
  [`${L} -> x`, "ệ한", "xx"],
  [`${L}+`, "mètres", "mètres"],
  [`${M} -> 0`, "mètres Việt ά 한", "metres Viet α 한"],
  [`${NOT_L} -> 0`, "mè-tres", "mètres"],
  [`@chars"^a-z" -> x`, "mètres", "mxtres"],
  [`@chars"a-z" -> x`, "mètres", "xèxxxx"],
  [`@chars"éè" -> x`, "été e", "xtx e"],
  [`@chars"\\p{Diacritic}" -> 0`, "été", "ete"],
  [`@chars"\\p{Lu}" -> x || _ @chars"\\p{L}\\p{M}"`, "Été É", "xté É"],
  [`[${L} ${M}*] @-> x`, "ɛ́ệ", "xx"],
  [`${M} -> 0 || @chars"\\p{Script=Greek}" _`, "ά é", "α é"],
  [`${M} -> 0 .o. ${NOT_L} -> 0`, "mè-tres", "metres"],
  [`${M} -> 0 .o. @chars"^a-z"+ @-> %-`, "crème brûlée", "creme-brulee"],
  [`${NOT_L}+ @-> %- .o. ${M} -> 0`, "crème, Việt", "creme-Viet"],
  [`${M} -> 0 || a _ .o. ${NOT_L} -> %-`, "à é", "a-é"],
  [`${L}+ .o. ${NOT_L} -> x .o. ${M} -> 0`, "été", "ete"],
  [`@chars"éè" -> E .o. ${M} -> 0`, "éà", "Ea"],
  [`é -> x .o. ${L}+ @-> %< ... %>`, "é è", "<x> <è>"],
  [`${L} -> é || _ x`, "éx èx é", "éx éx é"],
  [`${L} -> x || é _`, "ééa", "éxx"],
  [`{mètres} .o. ${L}+ @-> W`, "mètres", "W"],
  [`{mètres} & ${L}+`, "mètres", "mètres"],
  [`[${L} - é] -> x`, "éè", "éx"],
  [`{é} a | ${L} b`, "éb", "éb"],
  [`a -> é .o. ${L} -> x`, "a", "x"],
])("%s on %s, however either is spelled", (rule, input, output) => {
  for (const grammar of FORMS.map((form) => rule.normalize(form))) {
    for (const lazy of [false, true]) {
      const machine = compile(grammar, { lazy });
      for (const form of FORMS) {
        const outputs = machine.down(input.normalize(form)).map((one) => one.normalize());
        expect([...new Set(outputs)], `${escape(grammar)} ${form} ${lazy}`).toEqual([
          output.normalize(),
        ]);
      }
    }
  }
});

test.each(FORMS)("what a class copies comes out as it was typed, in %s", (form) => {
  const word = "mètres".normalize(form);
  expect(fst`${/\p{L}/u}+ @-> %< ... %>`.down(word)).toEqual([`<${word}>`]);
  expect(fst`${/\p{M}/u} -> 0 || a _`.down(word)).toEqual([word]);
});
