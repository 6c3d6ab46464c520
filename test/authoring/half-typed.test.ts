/** An editor sees a file in every state between two sound ones. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProject } from "../../src/authoring/check.js";
import { coloursOf } from "../../src/authoring/colours.js";
import { completionsAt } from "../../src/authoring/completion.js";
import { problemOf } from "../../src/authoring/problems.js";
import { Indexer } from "../../src/authoring/project-index.js";
import { compile, RulecError } from "../../src/index.js";
import { compileTwolc } from "../../src/twolc.js";
import { seeded } from "../support/property.js";

const SCRIPT = `# Voicing
define Vowel a | e | "+Pl" ;
define Between(X, Y) X Y X ;
define Voice p -> b || Vowel _ Vowel ;
regex Between(Vowel, {pt}) .o. Voice ;
define Word
push Word
substitute symbol x for t
define Result ;
regex Result ;
`;
const example = (name: string) => readFileSync(`examples/two-level/${name}`, "utf8");
const TYPED = [...'[](){}<>";:%!#@_|=\n 0é😀', "define ", "LEXICON ", "Rules", "where ", ""];

const edited = (sound: string) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(sound.length)), fc.nat(4), fc.constantFrom(...TYPED)), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((text, [at, cut, typed]) => [...text].toSpliced(at, cut, typed).join(""), sound),
    );

test.each([
  ["xfst", SCRIPT],
  ["lexc", example("root.lexc") + example("nouns.lexc")],
  ["twolc", example("rules.twol")],
] as const)(
  "%s is blamed only if it does not compile, and is coloured in any state",
  (notation, sound) => {
    const verdicts = new Set<boolean>();
    const [fileName, syntax] = [`g.${notation}`, notation === "twolc" ? "twolc" : "xfst"] as const;
    const property = fc.property(edited(sound), (text) => {
      let compiles = true;
      try {
        (syntax === "twolc" ? compileTwolc : compile)(text, { fileName });
      } catch (error) {
        if (!(error instanceof RulecError)) throw error;
        compiles = false;
      }
      verdicts.add(compiles);
      const { machine, diagnostics } = checkProject([{ text, syntax, fileName }], {
        needsMachine: true,
      });
      const errors = diagnostics.map(problemOf).filter(({ severity }) => severity === "error");
      expect(!!machine).toBe(compiles);
      if (!compiles) expect(errors).not.toEqual([]);

      const index = new Indexer().indexOf([{ name: fileName, text, notation }], undefined);
      const [file] = index.files;
      if (errors.length === 0) expect(file.errors).toEqual([]);
      let done = 0;
      for (const { start, end } of coloursOf(index, file)) {
        expect(done <= start && end <= text.length && !text.slice(start, end).includes("\n")).toBe(
          true,
        );
        done = end;
      }
      for (let at = 0; at <= text.length; at += 7)
        expect(completionsAt(index, file, at).from).toBeLessThanOrEqual(at);
    });
    fc.assert(property, seeded(200));
    expect(verdicts.size).toBe(2);
  },
);
