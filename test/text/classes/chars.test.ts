import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  buildUbt,
  compile,
  compileRules,
  diff,
  explain,
  formatExplanation,
  fst,
  readMachine,
  Transducer,
  writeMachine,
  writeModule,
} from "../../../src/index.js";
import { load } from "../../../src/runtime.js";
import { compileTwolc } from "../../../src/twolc.js";
import { resealed, warningsOf } from "../../formats/samples.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { foma, hfst, inTemporaryFolder, requireInstalled } from "../../support/peers.js";

const L = '@chars"\\p{L}"';
const WORDS = `${L}+ @-> W`;
const accepted = (machine: Transducer, text: string) =>
  [...text].filter((one) => machine.down(one).length > 0).join("");
const printed = (script: string) => {
  let text = "";
  compile(script, { print: (some) => void (text += some) });
  return text;
};

describe("writing a class", () => {
  test.each([
    [String.raw`@chars"\p{L}\d_"`, "aЖ𐐀7_"],
    [String.raw`@chars"\";#!\\"`, '";#!\\'],
    [String.raw`@chars"[\p{L}--[a-z]]"`, "Ж𐐀"],
    [String.raw`@chars"\p{Cs}"`, ""],
  ])("%s", (text, members) => {
    expect(accepted(compile(`regex ${text};`), 'aЖ𐐀7_";#!\\ ')).toBe(members);
  });

  test.each([
    [String.raw`@chars"\p{Foo}"`, /not a class/],
    ['@chars"z-a"', /not a class/],
    ['@chars"a][b"', /brackets/],
    [String.raw`@chars"\p{RGI_Emoji}"`, /strings/],
    [String.raw`@chars"\q{ab}"`, /strings/],
    [String.raw`@chars"a\"`, /not closed/],
  ])("%s is refused where it stands", (text, message) => {
    const error = errorOf(() => compile(`x -> ${text}`));
    expect(error.message).toMatch(message);
    expect(blamedText(error)).toBe(text);
  });

  test("a RegExp is its class, with its flags", () => {
    const members = (regexp: RegExp) => accepted(Transducer.chars(regexp), "aAb1😀\n");
    expect([/[a]/i, /\d/g, /[^a-z]/, /./u, /./s, /\p{Lu}/iu].map(members)).toEqual([
      "aA",
      "1",
      "A1😀\n",
      "aAb1😀",
      "aAb1😀\n",
      "aAb",
    ]);
    expect(fst`${[/\d/, "ab"]} -> x`.down("1ab")).toEqual(["xx"]);
    const rule = { match: /\d/, replacement: "x", contexts: [{ left: /\p{L}/u }] };
    expect(compileRules([rule]).down("1я1")).toEqual(["1яx"]);
  });

  // eslint-disable-next-line no-misleading-character-class -- the mistake that is to be refused
  test.each([/\d+/, /[a][b]/, /[a]|[b]/u, /ab/, /\b/, /\p{L}/, new RegExp(/[😀]/u.source), "a"])(
    "%s is refused",
    (bad) => {
      expect(errorOf(() => Transducer.chars(bad as RegExp)).message).toMatch(
        /one class|flag u|a RegExp/,
      );
    },
  );

  test.each([
    ["\\p{L} -> x", '@chars"\\p{L}"'],
    ["\\d+ @-> x", '@chars"\\d"'],
    ['"\\d" -> x', '@chars"\\d"'],
    ["[a-z] -> x", '@chars"a-z"'],
  ])("the warning of %s shows the class", (text, form) => {
    const hints: unknown[] = [];
    compile(text, { onWarning: ({ hint }) => hints.push(hint) });
    expect(hints.join()).toContain(form);
  });

  test("a backslash keeps its meaning, and a plain context draws no warning", () => {
    expect(compile("\\d+ @-> x").down("d12d")).toEqual(["dxd"]);
    expect(warningsOf((options) => compile("a -> b || \\s _ \\d*", options))).toBe("");
  });

  test("a lexicon's entry may have one, and two-level rules pass it", () => {
    const entries = 'LEXICON Root\nab # ;\n< @chars"\\p{L}\\";" %+N:0 > # ;\n';
    const lexicon = compile(entries);
    expect(["я+N", "a+N", '"+N', "1+N"].map((word) => lexicon.down(word))).toEqual([
      ["я"],
      ["a"],
      ['"'],
      [],
    ]);
    const rules = compileTwolc('Alphabet a a:b c ;\nRules\n"r" a:b <=> _ c ;');
    expect(compile(`${L}+`).compose(rules).down("яaca")).toEqual(["яbca"]);
  });
});

describe("a class that is written", () => {
  test("is listed if it is small, and is ? if it is not", () => {
    expect(compile('x:@chars"a-c"').down("x")).toEqual(["a", "b", "c"]);
    expect(compile(`${L}:%1`).up("1")).toEqual(["?"]);
    expect(compile(`${L}:${L}`).down("a")).toEqual(["?", "a"]);
  });

  test("is spelled out only as far as a list is read", () => {
    const pairs = compile(`${L}:${L} ${L}`);
    expect(pairs.paths().next().value.upper).toMatch(/^\p{L}{2}$/u);
    expect([...pairs.shortestPaths(3).paths()]).toHaveLength(3);
    expect(printed(`regex ${L}^3;\nprint words 5\nprint random-words 5`)).toMatch(
      /^(\p{L}{3}\n){10}$/u,
    );
  });
});

describe("the tools", () => {
  test("align and explain follow a word through a class", () => {
    const machine = compile(WORDS);
    expect(machine.align("1 𐐀я")?.edits).toEqual([{ start: 2, end: 5, text: "W" }]);
    expect(formatExplanation(explain(machine, "1 яя"))).toContain("⟨яя⟩");
  });

  test("the stages have its cuts", () => {
    const ubt = buildUbt([{ match: /\P{L}/u, replacement: "x" }]);
    expect([...ubt.cuts("a1")]).toEqual(["a 1", "a ⟨1:x⟩"]);
    expect(ubt.toTransducer().down("a⟨′1→′x⟩′")).toHaveLength(1);
  });

  test("diff proves classes equal, or finds a character between them", () => {
    const verdict = (a: string, b: string) => diff(compile(`${a} -> x`), compile(`${b} -> x`));
    expect(verdict('@chars"\\P{L}"', `\\${L}`)).toEqual({ verdict: "equivalent" });
    expect(verdict(L, `[${L} - 𐐀]`)).toMatchObject({ input: "𐐀" });
    expect(verdict(L, '@chars"\\p{L}\\p{Nd}"')).toMatchObject({
      input: expect.stringMatching(/^\p{Nd}$/u),
    });
  });

  test("a drawing and a listing show it in short", () => {
    expect(new TextDecoder().decode(writeMachine(compile(`${L}:%1`), "dot"))).toContain(
      '"[A-Za-zªµ…]:1"',
    );
    expect(printed('regex @chars"0-9" a;\nprint sigma')).toBe("Sigma: a [0-9]\nSize: 11.\n");
  });

  test("a graph has its ranges, and bad ones are refused", () => {
    const graph = compile('\\@chars"0-9"').toGraph();
    expect(graph.ranges).toEqual([[48, 57]]);
    expect(accepted(Transducer.fromGraph(graph), "a1")).toBe("a");
    expect(errorOf(() => Transducer.fromGraph({ ...graph, ranges: [[2, 1]] })).message).toContain(
      "ranges[0]",
    );
  });
});

describe("files", () => {
  const versionOf = (text: string) => writeMachine(compile(text), "rulec")[8];

  test("all letters save in 10 kB, and only a class needs version 2", () => {
    expect(writeMachine(compile(WORDS), "rulec").length).toBeLessThan(10_000);
    expect([WORDS, "[a|b]+ @-> W"].map(versionOf)).toEqual([2, 1]);
  });

  test("a version 2 file opens whole", () => {
    // Never write this file again. It is Greek or a smiley, repeated, @-> W before ! or a digit.
    const bytes = readFileSync(new URL("../../fixtures/formats/version-2.rulec", import.meta.url));
    for (const machine of [readMachine(bytes), load(new Uint8Array(bytes))])
      expect(machine.down("αβ😀! aω7 ω")).toEqual(["W! aW7 ω"]);
  });

  test.each(["[97,10,9]", "[97,-1,3]", "[97,10,2]", '["a",1,3]', "[97,24,3]", "[97,10  ]"])(
    "the ranges %s make a file corrupt",
    (ranges) => {
      const text = Buffer.from(writeMachine(compile('@chars"a-j" x'), "rulec")).toString("latin1");
      const bytes = new Uint8Array(Buffer.from(text.replace(/\[97,10,\d\]/, ranges), "latin1"));
      expect(errorOf(() => readMachine(resealed(bytes))).kind).toBe("file");
    },
  );

  test.each([
    [WORDS, ["1 W W"]],
    [`${L}+ @-> [V | W] || _ .#.`, ["1 𐐀я V", "1 𐐀я W"]],
  ])("a module of %s is small, and answers", async (text, outputs) => {
    const { code } = writeModule(compile(text));
    expect(code.length - writeModule(compile(text.replace(L, "a"))).code.length).toBeLessThan(
      12_000,
    );
    const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
    const module = await import(/* @vite-ignore */ url);
    expect(module.down("1 𐐀я me\u0300tres")).toEqual(outputs);
    expect(module.lookup("1 𐐀я me\u0300tres").outputs).toEqual(outputs);
  });

  test("the peers' formats warn of a large class, and refuse a vast one", () => {
    const warnings = (text: string) =>
      warningsOf((options) => writeMachine(compile(text), "att", options));
    expect(warnings('@chars"a-z"')).toBe("");
    expect(warnings('@chars"\\u4e00-\\u5dff"')).toContain("spelled out as 4,096 symbols");
    expect(errorOf(() => writeMachine(compile(`${L}:${L}`), "att")).kind).toBe("limit");
  });

  test.for([
    [foma, "foma"],
    [hfst, "hfst"],
    [hfst, "hfstol"],
  ] as const)("a peer reads the class spelled out, case %#", ([peer, format], context) => {
    requireInstalled(context, ...peer.programs);
    const bytes = writeMachine(compile('@chars"\\p{Script=Greek}\\d"+ @-> W'), format);
    inTemporaryFolder((folder) => {
      writeFileSync(join(folder, "rule"), bytes);
      expect(peer.lookup("rule", ["aβγ7b", "я"], folder)).toEqual([["aWb"], ["я"]]);
    });
  });
});
