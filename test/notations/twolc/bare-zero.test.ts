/** A bare 0 under `--dialect hfst`, against HFST. */
import fc from "fast-check";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, readMachine, type Transducer, writeMachine } from "../../../src/index.js";
import { compileTwolc } from "../../../src/twolc.js";
import { inTemporaryFolder, requireInstalled, run } from "../../support/peers.js";
import { seeded } from "../../support/property.js";

const LEXICON = compile("[a | b | c | z | D]^<4");
const WORDS = ["", ..."abcD"].flatMap((x) =>
  ["", ..."abczD"].flatMap((y) => ["", ..."abc"].map((z) => x + y + z)),
);
const AT_MOST_TWO_INSERTIONS = compile("~[[$x]^3]");

function answersOf(machine: Transducer): string[] {
  const bounded = machine.compose(AT_MOST_TWO_INSERTIONS);
  return WORDS.map((word) => `${word}: ${bounded.down(word)}`);
}

function hfstAnswers(text: string, flags: string[]): string[] {
  return inTemporaryFolder((folder) => {
    writeFileSync(join(folder, "rules.twol"), text);
    writeFileSync(join(folder, "lexicon.hfst"), writeMachine(LEXICON, "hfst"));
    const { status } = run("hfst-twolc", [...flags, "rules.twol", "-o", "rules.hfst"], folder);
    expect(status, text).toBe(0);
    // If its first rule allows no edge, and so no word, HFST leaves the edges out.
    fc.pre(run("hfst-fst2txt", ["rules.hfst"], folder).stdout.split("--")[0].includes("@#@"));
    run("hfst-compose-intersect", ["lexicon.hfst", "rules.hfst", "-o", "both.hfst"], folder);
    return answersOf(readMachine(readFileSync(join(folder, "both.hfst"))));
  });
}

const term = fc.constantFrom(..."0 0 0:0 a b c a: :b c: :0 0: ? .#. S Z Z: Maybe".split(" "));
const piece = fc.oneof(
  { arbitrary: term, weight: 4 },
  fc.tuple(term, fc.constantFrom("|", "-", "/", ""), term).map((parts) => `[ ${parts.join(" ")} ]`),
  fc.tuple(fc.constantFrom("\\", "~", "$"), term).map((parts) => `[ ${parts.join(" ")} ]`),
  term.map((one) => `[ ${one} ]*`),
);
const side = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(" "));
const context = fc.tuple(side, side).map(([left, right]) => `${left} _ ${right} ;`);
const rule = fc
  .record({
    name: fc.constantFrom(..."pqrs"),
    centre: fc.constantFrom(
      ...["a:b", "a:b", "a:c", "c:0", "b:a", "0:x", "0:0", "a:b | c:0", "a:", ":0", "Z:b"],
      ...["V:W", "V:W", "V:0 | a:b", "<[ a:b c:0 ]>", "<[ a:b | 0 c:0 ]>"],
    ),
    arrow: fc.constantFrom("=>", "<=", "<=>", "<=>", "/<="),
    contexts: fc.array(context, { minLength: 1, maxLength: 2 }),
    exception: fc.oneof({ arbitrary: fc.constant(""), weight: 4 }, context),
    values: fc.constantFrom("( a c ) W in ( b 0 )", "( a b ) W in ( c a )", "( a 0 ) W in ( b 0 )"),
  })
  .map(({ name, centre, arrow, contexts, exception, values }) =>
    [
      `"${name}" ${centre}`,
      centre.startsWith("<[") ? arrow.replace("=", "==") : arrow,
      ...contexts,
      exception && `except ${exception}`,
      centre.includes("V") ? `where V in ${values} matched ;` : "",
    ].join(" "),
  );
const grammars = fc
  .tuple(fc.constantFrom("", "", "Diacritics D ;"), fc.array(rule, { minLength: 1, maxLength: 4 }))
  .map(
    ([diacritics, rules]) => `Alphabet a b c a:b a:c c:0 ; ${diacritics}
      Sets S = a b ; Z = a 0 ; Definitions Maybe = c | 0 ; Rules\n${rules.join("\n")}\n`,
  );

test("generated grammars with a bare 0 mean what they do in HFST", (context) => {
  requireInstalled(context, "hfst-twolc", "hfst-compose-intersect");
  let unlikeTheDefault = 0;
  const flagSets = fc.constantFrom([], [], ["-D"], ["-R"]);
  const property = fc.property(grammars, flagSets, (text, flags) => {
    // Which of the pairs of `a:` comes last, and so wins, is a matter of chance in HFST.
    fc.pre(!flags.includes("-R") || !text.includes('" a: '));
    const options = { resolve: flags.includes("-R"), dontResolveRight: flags.includes("-D") };
    const rules = compileTwolc(text, { ...options, dialect: "hfst", onWarning: () => {} });
    const expected = hfstAnswers(text, flags);
    expect(answersOf(LEXICON.compose(rules)), text).toEqual(expected);
    const archive = readMachine(writeMachine(rules, "hfst"));
    expect(answersOf(LEXICON.compose(archive)), text).toEqual(expected);
    // With no other insertion, 0: would match nothing there.
    if (/ 0: /.test(text)) return;
    const byDefault = answersOf(LEXICON.compose(compileTwolc(text, options)));
    unlikeTheDefault += Number(byDefault.join() !== expected.join());
  });
  fc.assert(property, seeded(40));
  expect(unlikeTheDefault).toBeGreaterThan(3);
});

test("each rule takes a bare 0 on its own", () => {
  const text = `Alphabet a y e X:e ; Sets V = a y ;
    Rules "one" X:y <=> V _ e ; "two" X:0 <=> y _ e ; "three" a:e <=> 0 e _ ;`;
  expect(compileTwolc(text, { dialect: "hfst" }).down("yXe")).toEqual(["ye", "yee", "yye"]);
  expect(compileTwolc(text).down("yXe")).toEqual([]);
});

test("a centre leaves out a diacritic that its rule does not name", () => {
  const rules = compileTwolc('Alphabet a b c:0 ; Diacritics D ; Rules "r" :0 => b _ ;');
  expect([rules.down("aD"), rules.down("ac"), rules.down("bDc")]).toEqual([["a"], [], ["b"]]);
});
