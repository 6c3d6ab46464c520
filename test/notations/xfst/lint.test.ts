import { expect, test } from "vitest";
import { CompileCache } from "../../../src/index.js";
import { blamedText } from "../../support/errors.js";
import { warningsOf } from "../../support/scripts.js";

const UNSET = '"@R.Half.b@"';
const SETTER = '"@P.Case.Gen@"';

test.each([
  ["define R a ;\ndefine R b ;\nregex R ;", "R", /defined again.* line 1 /],
  ["regex a ;\ndefine R ;\ndefine R b ;\nregex R ;", "R", /defined again.* line 2 /],
  ["define R a ;\ndefine R R b ;\ndefine R c ;\nregex R ;", "R", /defined again.* line 2 /],
  ["define F(x) x a ;\ndefine F(y) y b ;\nregex F(c) ;", "F", /defined again/],
  ["Definitions\nV = a ;\nV = e ;\nLEXICON Root\n<V> # ;", "V", /defined again.* line 2 /],
  [`regex a ${UNSET} ;`, UNSET, /blocks every word/],
  [`define L a ${UNSET} | b ;\nregex L .o. b -> c ;`, UNSET, /blocks every word/],
  [`Multichar_Symbols @R.F.b@\nLEXICON Root\n@R.F.b@ # ;\n<?> # ;`, "@R.F.b@", /blocks every word/],
  [`regex ${SETTER} "@R.Case.Gne@" ;`, "Gne", /nothing sets Case to Gne/],
  [`regex ${SETTER} a .o. ~$"@R.Caes.Gen@" ;`, "Caes", /nothing sets the feature Caes$/],
  ["LEXICON Root\nCtrl+Tab+Abbr:Ctrl+Tab # ;", "+Abbr", /not among the Multichar_Symbols/],
])("%j draws one warning, also from the cache", (text, blamed, message) => {
  const cache = new CompileCache();
  for (const options of [{}, { cache }, { cache }])
    expect(warningsOf(text, options).map((one) => [blamedText(one), one.message])).toEqual([
      [blamed, expect.stringMatching(message)],
    ]);
});

test.each([
  "define R a ;\ndefine R R b ;\nregex R ;",
  "define R a ;\npush defined R\ndefine R b ;",
  "define R a ;\nundefine R\ndefine R b ;\nregex R ;",
  "define R a ;\nsave defined all.bin\ndefine R b ;\nregex R ;",
  "define F(x) x ;\ndefine F(x, y) x y ;\nregex F(a) ;",
  "define F(x) x ;\nregex F(a) ;\ndefine F(x) x x ;",
  "source defaults\nsource defaults\ndefine R b ;\nregex R ;",
  `regex ~$[${UNSET} x] ;`,
  `regex ${UNSET} -> 0 ;`,
  `regex ${UNSET} | "@D.Half.b@" ;`,
  `define Half ${UNSET} ;\nregex ~$Half ;`,
  `define Half ${UNSET} ;\nregex {dog} .o. ~$Half ;`,
])("%j draws no warning, also from the cache", (text) => {
  const cache = new CompileCache();
  const readFile = (path: string) => (path === "defaults" ? "define R a ;" : undefined);
  for (const options of [{}, { cache }, { cache }])
    expect(warningsOf(text, { ...options, readFile })).toEqual([]);
});
