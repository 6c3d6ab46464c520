/** In HFST's dialect, input that is spelled as the grammar spells it gets HFST's outputs. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { withFiles } from "../support/command.js";
import { askPeerScript, hfst, requireInstalled } from "../support/peers.js";
import { seeded } from "../support/property.js";
import { WRITING_SYSTEMS } from "../support/scripts-of-the-world.js";

test.for(Object.entries(WRITING_SYSTEMS))("%s", ([, { letters, parts }], context) => {
  requireInstalled(context, "hfst-xfst");
  const letter = fc.constantFrom(...letters.flatMap((one) => [one, one.normalize("NFD")]));
  const piece = fc.oneof(letter, fc.constantFrom(...parts)).map((one) => `{${one}}`);
  const word = fc.array(letter, { minLength: 1, maxLength: 3 }).map((some) => some.join(""));
  const rules = fc.array(
    fc.tuple(piece, piece).map(([from, to]) => `${from} -> ${to}`),
    { minLength: 1, maxLength: 2 },
  );
  let changed = 0;
  fc.assert(
    fc.property(fc.uniqueArray(word, { minLength: 2, maxLength: 4 }), rules, (words, steps) => {
      const lexicon = `LEXICON Root\n${words.map((one) => `${one} # ;\n`).join("")}`;
      withFiles({ "l.lexc": lexicon }, (folder) => {
        const script = `read lexc ${folder}/l.lexc\ndefine L;\nregex L .o. ${steps.join(" .o. ")} ;\n`;
        const machine = compile(script, { dialect: "hfst", readFile: () => lexicon });
        const ours = words.map((one) => machine.down(one));
        changed += ours.filter(([output], at) => output !== words[at]).length;
        expect(ours).toEqual(askPeerScript(hfst, script, words));
      });
    }),
    seeded(15),
  );
  expect(changed).toBeGreaterThan(3);
});
