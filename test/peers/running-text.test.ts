/** `rulec tokenize` against `hfst-proc`, and its Constraint Grammar against `vislcg3`. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";
import { seeded } from "../support/property.js";

const LEXICON = `Multichar_Symbols <n> <v> <pl> <adv> <sym> <cop> @P.N.pl@ @R.N.pl@
LEXICON Root
cat N ; dog N ; Bill N ; bill N ; өлең N ; iyi N ; cat<v>:cat # ; ad% hoc<adv>:ad% hoc # ; ad N ;
e.g.<adv>:e.g. # ; . Sign ; / Sign ; $ Sign ; %" Sign ; \\ Sign ;
emu<rare>:emu # ; dogcat N ; dog<n>+cat<n>:dogcat # ;
LEXICON N
<n>:0 Clitic ; @P.N.pl@<n><pl>:@P.N.pl@s Clitic ;
LEXICON Clitic
# ; @R.N.pl@+be<cop>:@R.N.pl@'re # ;
LEXICON Sign
<sym>:0 # ;
`.replace(/[<>]/g, "%$&");

function withAnalyser(work: (ours: Analyse, theirs: Analyse) => void) {
  withFiles({ "a.lexc": LEXICON }, (cwd) => {
    run("sh", ["-c", "hfst-lexc -q a.lexc | hfst-invert | hfst-fst2fst -O -o a.hfst"], cwd);
    work(
      (input) => rulec(["tokenize", "-f", "a.hfst", "--down", "--apertium"], { cwd, input }).stdout,
      (text, flags = ["-w"]) =>
        run("hfst-proc", [...flags, "a.hfst"], cwd, text.replace(/[[\]{}^$/\\@<>]/g, "\\$&"))
          .stdout,
    );
  });
}
type Analyse = (text: string, flags?: string[]) => string;

test("seeded text gives the stream of hfst-proc", (context) => {
  requireInstalled(context, "hfst-proc");
  const word = fc.constantFrom(
    ...["cat", "cats", "Cats", "DOG", "BILL", "Bill", "bill", "Өлеңs", "ad hoc", "Ad hoc", "e.g."],
    ...["cats're", "catty", "yak", "Yak", "42", "cat2", "әлем"],
  );
  const gap = fc.constantFrom(" ", " ", "\n", ". ", ", ", " / ", " $", " [", "> ", ' "', " \\ ");
  const text = `${fc.sample(fc.tuple(word, gap), seeded(1000)).flat().join("")}\n`;
  withAnalyser((ours, theirs) => {
    expect(ours(text)).toContain("^cats're/cat<n><pl>+be<cop>$");
    expect(ours(text).split("\n")).toEqual(theirs(text).split("\n"));
  });
});

test.for([
  ["dOg", "^dOg/*dOg$", "^dOg/dog<n>$"],
  ["İyi", "^İyi/iyi<n>$", "^İyi/*İyi$"],
  ["emu", "^emu/emu<rare>$", "^emu/emu\\<rare\\>$"],
  ["e.go", "^e/*e$^./.<sym>$^go/*go$", "^e.go/*e.go$"],
  ["№1", "№^1/*1$", "^№1/*№1$"],
  ["dog\u00adgy", "^dog\u00adgy/*dog\u00adgy$", "^dog/dog<n>$\u00ad^gy/*gy$"],
])("%j is a documented difference", ([text, own, peer], context) => {
  requireInstalled(context, "hfst-proc");
  withAnalyser((ours, theirs) =>
    expect([ours(`${text}\n`), theirs(`${text}\n`)]).toEqual([`${own}\n`, `${peer}\n`]),
  );
});

test("with no flags, hfst-proc recases lemmas and has its own order", (context) => {
  requireInstalled(context, "hfst-proc");
  withAnalyser((ours, theirs) =>
    expect([ours("Dog dogcat\n"), theirs("Dog dogcat\n", [])]).toEqual([
      "^Dog/dog<n>$ ^dogcat/dog<n>+cat<n>/dogcat<n>$\n",
      "^Dog/Dog<n>$ ^dogcat/dogcat<n>/dog<n>+cat<n>$\n",
    ]),
  );
});

test("the rules of vislcg3 see lemmas, tags and subreadings", (context) => {
  requireInstalled(context, "vislcg3");
  const rules = `DELIMITERS = "<.>" ; SECTION
    ADD (Verb) ("cat" v) ; ADD (Quote) ("\\"") ; ADD (Sign) (sym) ; ADD SUB:1 (Host) ("dog" pl) ;`;
  withFiles({ "a.lexc": LEXICON, "a.cg": rules }, (cwd) => {
    const input = `cat, " \\ dogs're`;
    const stream = rulec(["tokenize", "-f", "a.lexc", "--cg"], { cwd, input }).stdout;
    const { stdout, stderr } = run("vislcg3", ["-g", "a.cg"], cwd, stream);
    expect(stderr).toBe("");
    expect(stdout.match(/\b[A-Z]\w+/g)).toEqual(["Verb", "Quote", "Sign", "Sign", "Host"]);
  });
});
