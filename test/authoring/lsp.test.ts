import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type Editor, withEditor } from "../support/editor.js";

const LANGUAGE = {
  "root.lexc": `Multichar_Symbols +N +Pl +Sg %{A%} @P.Num.Pl@ @R.Num.Pl@
Definitions
Digit = %0 | 1 | 2 ;
LEXICON Root
Nouns ; ! Nouns come first
<Digit+> # ;
`,
  "stems/nouns.lexc": `LEXICON Nouns
kala Number ;
@P.Num.Pl@kylä Number ;
`,
  "affixes/nouns.lexc": `LEXICON Number
+N+Sg:0 # ;
@R.Num.Pl@+N+Pl:@R.Num.Pl@t%{A%} # ;
`,
  "rules.twol": `Alphabet a k l t y ä %{A%}:a %{A%}:ä ;
Sets
Front = y ä ;
Definitions
Stem = Front t ;
Rules
"Harmony" %{A%}:ä <=> Stem _ ;
"Length" V:0 => V _ V ; where V in Front ;
`,
};
const SCRIPTS = {
  "build.xfst": `source parts/classes.xfst
define Voice p -> b || Vowel _ Vowel ; # Vowel on both sides
define Twice(Vowel) Vowel Vowel ;
echo Vowel
push defined Vowel
regex Voice .o. "Vowel" -> 0 .o. Twice(b) -> {Vowel} ;
`,
  "parts/classes.xfst": "define Vowel a | e ;\r\ndefine long_vowel [{😀} | Vowel] ;\r\n",
};
const WAITING = { timeout: 60_000 };

const linesOf = (editor: Editor, name: string) => () =>
  editor.diagnostics
    .get(name)
    ?.map(
      ({ range, severity }) => `${range.start.line + 1} ${severity === 1 ? "error" : "warning"}`,
    );
const placesOf = (editor: Editor, locations) =>
  locations.map(
    ({ uri, range: { start } }) => `${editor.nameOf(uri)}:${start.line + 1}:${start.character + 1}`,
  );
const hoverOf = (editor: Editor, name: string, cursor: string) => async () =>
  (await editor.ask("hover", name, cursor))?.contents.value;

describe("diagnostics", () => {
  test("follow an unsaved buffer into the project's other files, and go when it is closed", () =>
    withEditor(LANGUAGE, async (editor) => {
      await editor.type("affixes/nouns.lexc");
      await expect.poll(linesOf(editor, "affixes/nouns.lexc"), WAITING).toEqual([]);
      await editor.type("affixes/nouns.lexc", "LEXICON Numbers\n+N # ;\n+N +Pl # ;\n");
      await expect.poll(linesOf(editor, "stems/nouns.lexc"), WAITING).toEqual(["2 warning"]);
      expect(linesOf(editor, "affixes/nouns.lexc")()).toEqual(["3 error"]);
      await editor.close("affixes/nouns.lexc");
      await expect.poll(linesOf(editor, "stems/nouns.lexc"), WAITING).toEqual([]);
      expect(linesOf(editor, "affixes/nouns.lexc")()).toEqual([]);
    }));

  test("keep their lines when a compiled definition moves down", () =>
    withEditor({ "g.xfst": "define Vowel a ;\ndefine R Vowle -> b ;\n" }, async (editor) => {
      await editor.type("g.xfst");
      await expect.poll(linesOf(editor, "g.xfst"), WAITING).toEqual(["2 warning"]);
      await editor.type("g.xfst", `\n\n${editor.textOf("g.xfst")}`);
      await expect.poll(linesOf(editor, "g.xfst"), WAITING).toEqual(["4 warning"]);
    }));

  test("are given for a buffer that is no file", () =>
    withEditor({}, async (editor) => {
      await editor.type("untitled:1", "LEXICON Root\na # ;\na Lost ;\n", "lexc");
      await expect.poll(linesOf(editor, "untitled:1"), WAITING).toEqual(["3 warning"]);
    }));

  test("point into rulec.json when that is wrong", () =>
    withEditor(
      { "rulec.json": '{\n"dialect": "xerox" }', "g.xfst": "regex a ;" },
      async (editor) => {
        await editor.type("g.xfst");
        await expect.poll(linesOf(editor, "rulec.json"), WAITING).toEqual(["2 error"]);
      },
    ));

  test("a script writes no file, and cannot read the editor's messages", () =>
    withEditor(
      {
        "g.xfst":
          "regex a ;\nsave stack a.bin\nprint words > a.txt\nload stack a.bin\nread text /dev/stdin\nsystem touch b\n",
      },
      async (editor) => {
        await editor.type("g.xfst");
        await expect.poll(linesOf(editor, "g.xfst"), WAITING).toEqual(["5 error", "6 error"]);
        expect(readdirSync(editor.folder)).toEqual(["g.xfst"]);
      },
    ));

  test("a compile that will not end soon holds up no reply, and is called off by an edit", () => {
    const slow = Array.from(
      { length: 300 },
      (_, at) => `define S${at} [[?* a ?^19 b^${at + 1}] & c].u ;`,
    ).join("\n");
    return withEditor({ "g.xfst": `define Vowel a ;\n${slow}\n` }, async (editor) => {
      await editor.type("g.xfst");
      expect(await hoverOf(editor, "g.xfst", "Vo‸wel")()).toMatch(/still being compiled/);
      await editor.type("g.xfst", `${editor.textOf("g.xfst")}regex [a ;\n`);
      expect(await editor.ask("documentSymbol", "g.xfst")).toHaveLength(301);
      expect(linesOf(editor, "g.xfst")()).toEqual(["302 error"]);
      await editor.type("g.xfst", "define Vowel a ;\nregex Vowle ;\n");
      await expect.poll(linesOf(editor, "g.xfst"), WAITING).toEqual(["2 warning"]);
    });
  });
});

test.each([
  [LANGUAGE, "root.lexc", "No‸uns ;", ["stems/nouns.lexc:1:9"]],
  [LANGUAGE, "root.lexc", "<Di‸git", ["root.lexc:3:1"]],
  [LANGUAGE, "root.lexc", "! No‸uns", []],
  [LANGUAGE, "rules.twol", "in Fr‸ont", ["rules.twol:3:1"]],
  [LANGUAGE, "rules.twol", "=> V‸ _", ["rules.twol:8:31"]],
  [SCRIPTS, "build.xfst", "|| Vowel‸", ["parts/classes.xfst:1:8"]],
  [SCRIPTS, "build.xfst", ") ‸Vowel", ["build.xfst:3:14"]],
  [SCRIPTS, "build.xfst", "Tw‸ice(b)", ["build.xfst:3:8"]],
  [{ "g.xfst": "define A a ;\ndefine A A b ;\nregex A ;" }, "g.xfst", "A ‸A b", ["g.xfst:1:8"]],
  [{ "g.xfst": "define a_b a ;\nregex x -> y || a_b _ ;" }, "g.xfst", "|| a_‸b", ["g.xfst:1:8"]],
])("the definition in case %# is found", (files, name, cursor, places) =>
  withEditor(files, async (editor) =>
    expect(placesOf(editor, await editor.ask("definition", name, cursor))).toEqual(places),
  ),
);

describe("references and renaming", () => {
  test("pass over comments, quotes, parameters and echoed text", () =>
    withEditor(SCRIPTS, async (editor) => {
      const context = { includeDeclaration: false };
      const references = await editor.ask("references", "parts/classes.xfst", "Vo‸wel", {
        context,
      });
      expect(placesOf(editor, references)).toEqual([
        "build.xfst:2:24",
        "build.xfst:2:32",
        "build.xfst:5:14",
        "parts/classes.xfst:2:27",
      ]);
      const { changes } = await editor.ask("rename", "build.xfst", "|| Vo‸wel", { newName: "V" });
      const name = "parts/classes.xfst";
      expect(editor.edited(name, changes[editor.uriOf(name)])).toBe(
        SCRIPTS[name].replaceAll("Vowel", "V"),
      );
      expect(changes[editor.uriOf("build.xfst")]).toHaveLength(3);
    }));

  test.each([
    ["affixes/nouns.lexc", "Num‸ber", "Case-1", "stems/nouns.lexc", "Number"],
    ["rules.twol", "Fr‸ont =", "Palatal", "rules.twol", "Front"],
  ])("%s: %s becomes %s", (name, cursor, newName, other, old) =>
    withEditor(LANGUAGE, async (editor) => {
      const { changes } = await editor.ask("rename", name, cursor, { newName });
      expect(editor.edited(other, changes[editor.uriOf(other)])).toBe(
        LANGUAGE[other].replaceAll(old, newName),
      );
    }),
  );

  test.each([
    [SCRIPTS, "build.xfst", "|| Vo‸wel", "Voice", /in use/],
    [SCRIPTS, "build.xfst", "|| Vo‸wel", "p", /in use/],
    [SCRIPTS, "build.xfst", "|| Vo‸wel", "a|b", /cannot be a name/],
    [SCRIPTS, "build.xfst", "Voice ‸p", "q", /only a definition/],
    [LANGUAGE, "root.lexc", "Ro‸ot", "Start", /words start/],
    [LANGUAGE, "rules.twol", "=> V‸ _", "Front", /in use/],
  ])(
    "a renaming that would change the grammar is refused, case %#",
    (files, name, cursor, newName, message) =>
      withEditor(files, (editor) =>
        expect(editor.ask("rename", name, cursor, { newName })).rejects.toThrow(message),
      ),
  );
});

test.each([
  [LANGUAGE, "stems/nouns.lexc", "LEXICON Nouns\ntalo Nu‸", "Number", "talo Number", "+N"],
  [LANGUAGE, "stems/nouns.lexc", "LEXICON Nouns\ntalo+N+P‸ # ;", "+Pl", "talo+N+Pl # ;", "Number"],
  [LANGUAGE, "stems/nouns.lexc", "LEXICON Nouns\ntalo:talo%{‸", "%{A%}", "talo:talo%{A%}", "+N"],
  [LANGUAGE, "stems/nouns.lexc", "LEXICON Nouns\n<a Di‸", "Digit", "<a Digit", "Number"],
  [
    LANGUAGE,
    "rules.twol",
    `${LANGUAGE["rules.twol"]}"x" a:0 => [St‸`,
    "Stem",
    '"x" a:0 => [Stem',
    "V",
  ],
  [
    SCRIPTS,
    "build.xfst",
    "source parts/classes.xfst\nregex a|lo‸",
    "long_vowel",
    "regex a|long_vowel",
    "a",
  ],
])("completion, case %#", (files, name, typed, label, line, absent) =>
  withEditor(files, async (editor) => {
    await editor.type(name, typed.replace("‸", ""));
    const items = await editor.ask("completion", name, typed);
    const { textEdit } = items.find((item) => item.label === label);
    expect(editor.edited(name, [textEdit]).split("\n").at(-1)).toBe(line);
    expect(items.map((item) => item.label)).not.toContain(absent);
  }),
);

test("the outline has definitions, sets, lexicons and rules", () =>
  withEditor(LANGUAGE, async (editor) => {
    const outlineOf = async (name: string) =>
      (await editor.ask("documentSymbol", name)).map(
        ({ name, range }) => `${name} ${range.start.line + 1}-${range.end.line + 1}`,
      );
    expect(await outlineOf("root.lexc")).toEqual(["Digit 3-3", "Root 4-6"]);
    expect(await outlineOf("rules.twol")).toEqual([
      "Front 3-3",
      "Stem 5-5",
      "Harmony 7-7",
      "Length 8-8",
    ]);
  }));

test.each([
  [LANGUAGE, "affixes/nouns.lexc", 1, ["+N enumMember", "+Sg enumMember", "# number"]],
  [LANGUAGE, "root.lexc", 4, ["Nouns class", "! Nouns come first comment"]],
  [LANGUAGE, "stems/nouns.lexc", 0, ["LEXICON keyword", "Nouns class"]],
  [LANGUAGE, "rules.twol", 4, ["Stem variable", "= operator", "Front type", "; operator"]],
  [
    SCRIPTS,
    "build.xfst",
    1,
    [
      "define keyword",
      "Voice variable",
      "-> operator",
      "|| operator",
      "Vowel variable",
      "_ operator",
      "Vowel variable",
      "# Vowel on both sides comment",
    ],
  ],
])("colours, case %#", (files, name, wanted, expected) =>
  withEditor(files, async (editor) => {
    const { data } = await editor.ask("semanticTokens/full", name);
    const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
    const coloured: string[] = [];
    for (let [at, line, column] = [0, 0, 0]; at < data.length; at += 5) {
      [line, column] = [line + data[at], data[at + 1] + (data[at] === 0 ? column : 0)];
      const text = files[name].split("\n")[line].slice(column, column + data[at + 2]);
      if (line === wanted) coloured.push(`${text} ${tokenTypes[data[at + 3]]}`);
    }
    expect(coloured).toEqual(expected);
  }),
);

test.each([
  ["g.xfst", "define Vowel a ;\nregex Vowle ;\n", "define Vowel a ;\nregex Vowel ;\n"],
  ["g.xfst", "define Vowel a ;\npush Vowle\n", "define Vowel a ;\npush Vowel\n"],
  ["g.xfst", "regex cat ;\n", "regex {cat} ;\n"],
  ["g.xfst", "regex a\n", "regex a ;\n"],
  ["g.lexc", "LEXICON Root\ncat #\ndog # ;\n", "LEXICON Root\ncat # ;\ndog # ;\n"],
  [
    "g.lexc",
    "LEXICON Root\na # ;\ncat Nonus ;\nLEXICON Nouns\n# ;",
    "LEXICON Root\na # ;\ncat Nouns ;\nLEXICON Nouns\n# ;",
  ],
  [
    "g.lexc",
    "Multichar_Symbols %<adj%>\nLEXICON Root\na%<ajd%>:a # ;",
    "Multichar_Symbols %<adj%>\nLEXICON Root\na%<adj%>:a # ;",
  ],
  [
    "g.twol",
    'Alphabet a b d p t ;\nRules\n"r" X:Y <=> _ .#. ; where X in ( b d ) Y in ( p t ) ;',
    'Alphabet a b d p t ;\nRules\n"r" X:Y <=> _ .#. ; where X in ( b d ) Y in ( p t ) matched ;',
  ],
])("a quick fix mends %s: %j", (name, text, mended) =>
  withEditor({ [name]: text }, async (editor) => {
    await editor.type(name);
    await expect.poll(() => editor.diagnostics.get(name)?.length, WAITING).toBe(1);
    const diagnostics = editor.diagnostics.get(name);
    const [fix] = await editor.ask("codeAction", name, "‸", {
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    expect(editor.edited(name, fix.edit.changes[editor.uriOf(name)])).toBe(mended);
    await editor.type(name, mended);
    await expect.poll(linesOf(editor, name), WAITING).toEqual([]);
  }),
);

test.each([
  [SCRIPTS, "build.xfst", "|| Vo‸wel", /define Vowel a \| e ;[^]*2 states, 2 arcs[^]*\na\ne\n/],
  [SCRIPTS, "build.xfst", "regex Vo‸ice", /cyclic[^]*\napa → aba\n/],
  [LANGUAGE, "root.lexc", "<Di‸git", /2 states, 3 arcs[^]*\n0\n1\n2\n/],
  [LANGUAGE, "rules.twol", "<=> St‸em", /3 states[^]*\ny t\n/],
  [LANGUAGE, "rules.twol", "in Fr‸ont", /Front = y ä ;/],
  [LANGUAGE, "stems/nouns.lexc", "ky‸lä", /\nkylä\+N\+Pl → kylät\{A\} → kylätä\n/],
  // The flag keeps this word from the plural.
  [LANGUAGE, "stems/nouns.lexc", "ka‸la", /```\nkala\+N\+Sg → kala\n```/],
  [LANGUAGE, "affixes/nouns.lexc", "+N+P‸l", /```\nkylä\+N\+Pl → [^\n]*\n```/],
  [{ "g.xfst": "define Ticks {```} ;" }, "g.xfst", "Ti‸cks", /\n````\n```\n````/],
])("hover, case %#", (files, name, cursor, expected) =>
  withEditor(files, async (editor) => {
    await editor.type(name);
    await expect.poll(hoverOf(editor, name, cursor), WAITING).toMatch(expected);
  }),
);
