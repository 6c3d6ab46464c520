/** What a two-level grammar means: the conformance cases, brute force and HFST. */
import fc from "fast-check";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  compile,
  CompileCache,
  readMachine,
  Transducer,
  writeMachine,
} from "../../../src/index.js";
import { compileTwolc } from "../../../src/twolc.js";
import { grammars, outputsOf, textOf } from "../../reference/two-level.js";
import { ROOT } from "../../support/command.js";
import { inTemporaryFolder, requireInstalled, run } from "../../support/peers.js";
import { seeded } from "../../support/property.js";

const ROWS = readFileSync(join(ROOT, "test/fixtures/conformance/twolc.jsonl"), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));
const AT_MOST_ONE_INSERTION = compile("~[$[x|y] $[x|y]]");

test.each(ROWS)("$id", ({ twolc, cases, flags = [] }) => {
  const options = {
    resolve: flags.includes("--resolve"),
    dontResolveRight: flags.includes("--dont-resolve-right"),
  };
  const rules = compileTwolc(twolc, options);
  const saved = (["hfst", "rulec", "att"] as const).map((format) =>
    readMachine(writeMachine(compileTwolc(twolc, options), format), { format }),
  );
  const withLexicon = Transducer.words(Object.keys(cases)).compose(rules);
  for (const machine of [rules, withLexicon, ...saved])
    for (const [word, outputs] of Object.entries(cases))
      expect(machine.down(word), word).toEqual(outputs);
  for (const [word, outputs] of Object.entries<string[]>(cases))
    for (const output of outputs)
      expect(
        Transducer.words([output])
          .compose(rules.invert(), Transducer.words([word]))
          .down(output),
      ).toEqual([word]);
});

test("a cache that holds the parts of other grammars changes no result and no warning", () => {
  const cache = new CompileCache();
  for (const { twolc, cases, flags = [] } of ROWS) {
    const [fresh, cached] = [undefined, cache].map((cache) => {
      const warnings = [];
      const rules = compileTwolc(twolc, {
        cache,
        resolve: flags.includes("--resolve"),
        dontResolveRight: flags.includes("--dont-resolve-right"),
        onWarning: ({ message, span }) => warnings.push([message, span.start]),
      });
      return { rules, warnings };
    });
    expect(cached.warnings).toEqual(fresh.warnings);
    for (const [word, outputs] of Object.entries(cases))
      expect(cached.rules.down(word), word).toEqual(outputs);
  }
});

test("with a cache, an edit rebuilds only the rules that it bears on", () => {
  const cache = new CompileCache();
  const versionWith = (alphabet, set) =>
    compileTwolc(
      `Alphabet a b c d a:b c:d ${alphabet} ; Sets S = ${set} ; Rules "one" a:b <=> S _ ; "two" c:d => _ b ;`,
      { cache },
    );
  const lastRule = ({ core }) => core.rules.rules.at(-1).language;
  const [first, otherSet, morePairs] = [
    versionWith("", "b"),
    versionWith("", "d"),
    versionWith("a:c", "d"),
  ];
  expect([first.down("ba"), otherSet.down("ba"), otherSet.down("da")]).toEqual([
    ["bb"],
    ["ba"],
    ["db"],
  ]);
  expect([morePairs.down("da"), morePairs.down("a")]).toEqual([["db"], ["a", "c"]]);
  expect(lastRule(otherSet)).toBe(lastRule(first));
});

test("generated grammars mean what brute force says", () => {
  const word = fc.string({ unit: fc.constantFrom(..."aaabccDz"), maxLength: 3 });
  let restricted = 0;
  const property = fc.property(
    grammars,
    fc.array(word, { minLength: 3, maxLength: 3 }),
    (grammar, words) => {
      const rules = compileTwolc(textOf(grammar), { dontResolveRight: !grammar.joinsRightArrows });
      const machine = Transducer.words(words).compose(rules, AT_MOST_ONE_INSERTION);
      for (const one of words) {
        const expected = outputsOf(grammar, one, 1);
        expect(machine.down(one), `${textOf(grammar)}${one}`).toEqual(expected);
        if (!grammar.inserts) expect(rules.down(one)).toEqual(expected);
        restricted += Number(
          expected.length > 0 &&
            expected.length < outputsOf({ ...grammar, rules: [] }, one, 1).length,
        );
      }
    },
  );
  fc.assert(property, seeded(200));
  expect(restricted).toBeGreaterThan(50);
});

const HFST = ["hfst-twolc", "hfst-compose-intersect"];

/** HFST's archive for the rules, and its composition of `lexicon` with `archive`, or else with its own. */
function askHfst(text: string, flags: string[], lexicon: Transducer, archive?: Uint8Array) {
  return inTemporaryFolder((folder) => {
    writeFileSync(join(folder, "rules.twol"), text);
    writeFileSync(join(folder, "lexicon.hfst"), writeMachine(lexicon, "hfst"));
    if (archive) writeFileSync(join(folder, "rules.hfst"), archive);
    else {
      const { status } = run("hfst-twolc", [...flags, "rules.twol", "-o", "rules.hfst"], folder);
      // HFST crashes on some rules that name a diacritic.
      fc.pre(status !== null || !text.includes("D:"));
      expect(status, text).toBe(0);
    }
    run(
      "hfst-compose-intersect",
      ["-1", "lexicon.hfst", "-2", "rules.hfst", "-o", "both.hfst"],
      folder,
    );
    const [rules, both] = ["rules.hfst", "both.hfst"].map((file) =>
      readMachine(readFileSync(join(folder, file))),
    );
    return { rules, both };
  });
}

test("generated grammars mean what they do in HFST, and archives pass both ways", (context) => {
  requireInstalled(context, ...HFST);
  const lexicon = compile('[a::1 | b | c | z | D | t:0 | 0:"@P.F.v@"]^<4');
  const words = ["", ..."abcDt"].flatMap((x) =>
    [..."abczt"].flatMap((y) => ["", ..."abc"].map((z) => x + y + z)),
  );
  const answers = (machine: Transducer) => {
    const bounded = machine.compose(AT_MOST_ONE_INSERTION);
    return words.map((word) => {
      const { outputs, weights } = bounded.lookup(word);
      return `${word}: ${outputs} ${weights}`;
    });
  };
  const property = fc.property(grammars, fc.boolean(), (grammar, resolve) => {
    const text = textOf(grammar);
    // Which of the pairs of `a:` comes last, and so wins, is a matter of chance in HFST.
    fc.pre(!resolve || grammar.rules.every(({ centre }) => centre !== "a:"));
    const rules = compileTwolc(text, { resolve, dontResolveRight: !grammar.joinsRightArrows });
    const theirs = askHfst(
      text,
      [...(resolve ? ["-R"] : []), ...(grammar.joinsRightArrows ? [] : ["-D"])],
      lexicon,
    );
    const expected = answers(theirs.both);
    expect(answers(lexicon.compose(rules)), text).toEqual(expected);
    expect(answers(lexicon.compose(theirs.rules)), text).toEqual(expected);
    expect(answers(askHfst(text, [], lexicon, writeMachine(rules, "hfst")).both), text).toEqual(
      expected,
    );
  });
  fc.assert(property, seeded(40));
});

test.for([
  ["a bare 0", 'Rules "r" a:b <=> c [ d | 0 ] _ ;', "ca", ["cb"]],
  ["# in a set", 'Sets S = # d ; Rules "r" a:b <=> _ S ;', "ca", ["cb"]],
  ["# as a centre", 'Rules "r" #:0 <=> c _ ; "s" a:b => d _ ;', "c#a#", ["ca#"]],
] as const)(
  "HFST's fault with %s is warned of, and kept in its dialect",
  ([, rest, word, right], context) => {
    requireInstalled(context, ...HFST);
    const text = `Alphabet a b c d # ; ${rest}`;
    const hints: unknown[] = [];
    expect(compileTwolc(text, { onWarning: ({ hint }) => hints.push(hint) }).down(word)).toEqual(
      right,
    );
    expect(hints).toEqual(["to read it as HFST does, use --dialect hfst"]);
    const theirs = askHfst(text, [], Transducer.words([word])).both.down(word);
    expect(theirs).not.toEqual(right);
    expect(compileTwolc(text, { dialect: "hfst" }).down(word)).toEqual(theirs);
  },
);

test("a flag is unseen unless the Alphabet has it, and Diacritics erase it", () => {
  const lexicon = compile('c "@P.F.v@" a');
  const lowerSide = (declarations: string) =>
    lexicon
      .compose(compileTwolc(`Alphabet a b c ${declarations} ; Rules "r" a:b <=> c _ ;`))
      .lower();
  expect(lowerSide("").equivalent(compile('c "@P.F.v@" b'))).toBe(true);
  expect(lowerSide("@P.F.v@").equivalent(compile('c "@P.F.v@" a'))).toBe(true);
  expect(lowerSide("; Diacritics @P.F.v@").equivalent(compile("c b"))).toBe(true);
});

test("lookup, composition and saving do without the whole intersection", () => {
  // Each rule remembers a symbol of its own, so together they have 2^24 states.
  const letters = [..."cdefghijklmnopqrstuvwxyz"];
  const text = `Alphabet ${letters.join(" ")} ${letters.join(" ").toUpperCase()} ; Rules ${letters.map((one) => `"${one}" ${one.toUpperCase()}:0 <=> ${one} ?* _ ;`).join("\n")}`;
  const rules = compileTwolc(text, { maxStates: 5000 });
  expect(rules.down("cdCE")).toEqual(["cdE"]);
  expect(Transducer.words(["cC"]).compose(rules).up("c")).toEqual(["cC"]);
  expect(readMachine(writeMachine(rules, "rulec")).down("zZY")).toEqual(["zY"]);
  expect(() => rules.stateCount).toThrow("more than 5,000 states");
  expect(rules.down("cdCE")).toEqual(["cdE"]);
});
