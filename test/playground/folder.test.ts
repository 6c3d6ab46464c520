import { expect, test } from "vitest";
import { projectOfFolder } from "../../playground/folder.js";
import { SUMMARY } from "../../playground/summary.js";
import { compile } from "../../src/index.js";
import { compileKleene } from "../../src/kleene.js";
import { compileTwolc } from "../../src/twolc.js";

/** The tabs, with those that are set aside in parentheses. */
async function tabsOf(files: Record<string, string>) {
  const entries = Object.entries(files).map(([name, text]) => ({ name, read: async () => text }));
  const project = await projectOfFolder(entries, (error) => expect.unreachable(error.message));
  return project.map(({ name, use }) => (use === "aside" ? `(${name})` : name));
}

const ROOT = "LEXICON Root\nNouns ;\n";
const NOUNS = "LEXICON Nouns\ncat # ;\n";

test.each([
  [
    "a script that reads the lexicon is the machine",
    { "a.lexc": ROOT, "draft.xfst": "regex a ;", "main.xfst": "read lexc a.lexc\n" },
    ["main.xfst", "a.lexc", "(draft.xfst)"],
  ],
  [
    "else the lexicon is, as far as its words go, with its two-level rules",
    {
      "b.twol": 'Alphabet a ;\nRules "r" a:a => _ ;',
      "old.lexc": "LEXICON Old\n# ;",
      "root.lexc": ROOT,
      "stems/n.lexc": NOUNS,
    },
    ["root.lexc", "stems/n.lexc", "b.twol", "(old.lexc)"],
  ],
  [
    "prose, counts and settings are no tests",
    {
      "g.xfst": "regex a ;",
      "LICENSE.txt": "Anyone may use this.\n",
      "missing.txt": "  69 cats\n  7 dogs\n",
      "ci.yml": "on: push\n",
      "test/a.yaml": "Tests:\n  A:\n    a: a\n",
      "words.txt": "a\n",
    },
    ["g.xfst", "words.txt", "test/a.yaml"],
  ],
])("in a folder, %s", async (_, files, tabs) => expect(await tabsOf(files)).toEqual(tabs));

test("a folder with no grammar is refused", () =>
  expect(tabsOf({ "README.md": "" })).rejects.toThrow(/no grammar/));

const COMPILERS = { xfst: compile, kleene: compileKleene, twolc: compileTwolc };

test.each(SUMMARY)("the summary's examples of $title are right", ({ syntax = "xfst", samples }) => {
  for (const [grammar, , word, outputs] of samples)
    expect(COMPILERS[syntax](grammar).down(word), grammar).toEqual(outputs);
});
