/** A table is read as it was meant, or a message says what else it may mean. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, type Diagnostic, parseCases, RulecError, Transducer } from "../../src/index.js";
import { errorOf } from "../support/errors.js";
import { seeded } from "../support/property.js";
import { type Pair, pairsOf, quoted, savedTables, typedTables } from "../support/tables.js";

function readTable(text: string, pairs: readonly Pair[], name = "t.csv") {
  const warnings: string[] = [];
  const onWarning = ({ message }: Diagnostic) => warnings.push(message);
  const table = compile(`@table"${name}"`, { readFile: () => text, onWarning });
  return { isRight: table.equivalent(Transducer.pairs(pairs)), warnings };
}

function readCases(text: string, name = "t.csv") {
  const warnings: string[] = [];
  const cases = parseCases(text, name, { onWarning: ({ message }) => warnings.push(message) });
  return { rows: cases.map(({ input, expected }) => [input, ...expected]), warnings };
}

/** `a>b c>d`, with `_` for a space and `¶` for a line break. */
const pairsIn = (text: string) =>
  text
    .split(" ")
    .map((pair) => pair.replaceAll("_", " ").replaceAll("¶", "\n").split(">") as unknown as Pair);

describe("@table", () => {
  test.each([
    ["decimal commas", "1/2;0,5\r\n1/4;0,25\r\n", "1/2>0,5 1/4>0,25"],
    ["decimal commas on the left", "0,5;half\n1,5;x\n", "0,5>half 1,5>x"],
    ["commas in every cell under headings", "from;to\na,b;c,d\n", "a,b>c,d"],
    ["quotes that show the separator", '"a,b";c\n"d,e";f\n', "a,b>c d,e>f"],
    ["a comment with a comma", "# Cyrillic to Latin, after ISO 9\nfrom,to\nш,sh\n", "ш>sh"],
    ["comments between rows", "a,b\n#long vowels, and more\n## c,d\n# note,\ne,f", "a>b e>f"],
    ["a title with a comma", "Cyrillic to Latin, after ISO 9\nfrom,to\nш,sh\n", "ш>sh"],
    ["headings in a comment", "#from\tto\na\tb\n", "a>b"],
    ["rows that start with #", '#a,x\n#,\n"# b",y\n', "#a>x #> #_b>y"],
    ["quoted spaces", 'from,to\n!," !"\n?," ?"\n', "!>_! ?>_?"],
    ["rows that only add a space", "!, !\n?, ?\n", "!>_! ?>_?"],
    ["rows that only give a space", "-, \n+, \n", "->_ +>_"],
    ["quoted spaces after spaces", 'a, " b"\nc , d\n , e\n', "a>_b c>d _>e"],
    ["one row under spaced headings", "from, to\na, b\n", "a>b"],
    ["a cell of several lines", 'a,"b\nc"\nd,e\n', "a>b¶c d>e"],
    ["typed quotes that open no cell", '"a,ä\n"o,ö\n', '"a>ä "o>ö'],
    ["two quotes alone", '"\t"\na\tb\n', '">" a>b'],
    ["an empty first column", ",,\n,from,to\n,a,b\n", "a>b"],
    ["Markdown", "| from | to |\n|---|:--|\n| a | b |\n| h | |\n", "a>b h>"],
    ["a row that starts like a declaration", "sep=a,b\nsep=,c\n", "sep=a>b sep=>c"],
    ["a declared tab", "sep=\\t\na,b\t\n", "a,b>"],
  ])("reads %s", (_, text, pairs) => {
    expect(readTable(text, pairsIn(pairs))).toEqual({ isRight: true, warnings: [] });
  });

  test.each([
    ['“\t"\n”\t"\n', '“>" ”>"', /quotation mark is read as text/],
    ['",“\n",”\n', '">“ ">”', /quotation mark is read as text/],
    ['a,"b\nc,d"\n', "a>b¶c,d", /opening a cell of several lines/],
    ['«a»\t"a"\n', "«a»>a", /quotation marks around a cell/],
    ["a,b;c\nd,e;f\n", "a>b;c d>e;f", /by commas, but semicolons/],
    ["a;b, c\nd;e, f\n", "a>b,_c d>e,_f", /by semicolons, but commas/],
    ["a,b\n# c,d\n", "a>b", /skipped as a comment/],
    ["a,b\n# c,\n", "a>b", /skipped as a comment/],
    ["up,down\nin,out\n", "up>down in>out", /looks like headings/],
    ["h,\nin,out\n", "h> in>out", /looks like headings/],
    ["from,to\na,b\nfrom,to\n", "a>b from>to", /looks like headings/],
    ["Greek,Latin\nα,a\nβ,b\n", "Greek>Latin α>a β>b", /looks like headings/],
    ["a, b\nc,d\n", "a>_b c>d", /space at the edge/],
    ["a,b \nc,d\n", "a>b_ c>d", /space at the edge/],
    ["from,to\na, b\nc, d\n", "a>b c>d", /space after each separator/],
    ["a, b\nh, \n", "a>b h>", /space after each separator/],
    ["a,b\n;,,\n", "a>b ;>", /separator at the end/],
    ["a\t\tb\n", "a>", /first two columns/],
    ["id,to,from\n1,b,a\n", "a>b", /two named columns/],
  ])("warns of %j", (text, pairs, warning) => {
    expect(readTable(text, pairsIn(pairs))).toEqual({
      isRight: true,
      warnings: [expect.stringMatching(warning)],
    });
  });

  test("points at a row that lacks its separator, past a cell of several lines", () => {
    const text = 'a,"b\nc"\nd e\n';
    expect(errorOf(() => readTable(text, [])).span?.start).toBe(text.indexOf("d e"));
  });
});

describe("a table of cases", () => {
  test.each([
    ["decimal commas", "1/2;0,5\n", "1/2>0,5"],
    ["a comment with a comma", "a,b\n# plurals, and other forms\nc,d\n", "a>b c>d"],
    ["a word's edge", "#a#,b\n", "#a#>b"],
    ["headings in a comment", "#input\texpected\na\tb\n", "a>b"],
    ["an indent", "\ta\tb\n\tc\td\n", "a>b c>d"],
    ["Markdown", "| input | expected |\n| --- | --- |\n| a | b |\n", "a>b"],
  ])("may have %s", (_, text, pairs) => {
    expect(readCases(text)).toEqual({ rows: pairsIn(pairs), warnings: [] });
  });

  test.each([
    ["up,down\nin,out\na,b\n", "a>b", /not tested/],
    ['“\t"\n”\t"\n', '“>" ”>"', /quotation mark/],
    ["a,b;c\n", "a>b;c", /semicolons/],
  ])("warns of %j", (text, pairs, warning) => {
    expect(readCases(text)).toEqual({
      rows: pairsIn(pairs),
      warnings: [expect.stringMatching(warning)],
    });
  });
});

describe.each([
  ["saved", savedTables],
  ["typed", typedTables],
])("generated tables, %s", (_, tables) => {
  /** Though the cells are full of separators and quotes, most must come back without a warning. */
  function expectRoundTrip(read: (table) => { isRight: boolean; warnings: string[] }) {
    const samples = fc.sample(tables, seeded(1000));
    const outcomes = samples.map((table) => {
      try {
        return { table, ...read(table) };
      } catch (error) {
        if (!(error instanceof RulecError)) throw error;
        return { table, isRight: false, warnings: [error.message] };
      }
    });
    const silent = outcomes.filter(({ isRight, warnings }) => !isRight && warnings.length === 0);
    expect(silent.map(({ table }) => table)).toEqual([]);
    const share = (holds) => outcomes.filter(holds).length / samples.length;
    expect(share(({ isRight }) => isRight)).toBeGreaterThan(0.9);
    expect(share(({ warnings }) => warnings.length === 0)).toBeGreaterThan(0.6);
  }

  test("come back from @table, or get a message", () => {
    expectRoundTrip(({ text, pairs, name }) => readTable(text, pairs, name));
  });

  test("come back as cases, or get a message", () => {
    // Cases are trimmed, and one that starts with # and has no output is a comment.
    const comparable = (rows) =>
      JSON.stringify(
        rows
          .map((row) => row.map((cell) => cell.trim()))
          .filter(([input, output]) => output || !/^(#|$)/.test(input)),
      );
    expectRoundTrip(({ text, pairs, name }) => {
      if (new Set(pairs.map(([input]) => input.trim())).size < pairs.length)
        return { isRight: true, warnings: [] };
      const { rows, warnings } = readCases(text, name);
      return { isRight: comparable(rows) === comparable(pairs), warnings };
    });
  });
});

test("under headings, quoted cells come back whatever they hold", () => {
  const pairs = pairsOf([",", ";", "|", '"', " ", "\t"]);
  fc.assert(
    fc.property(pairs, fc.constantFrom(",", ";", "\t"), (rows, separator) => {
      const lines = [["from", "to"], ...rows].map((row) => row.map(quoted).join(separator));
      expect(readTable(lines.join("\n"), rows)).toEqual({ isRight: true, warnings: [] });
    }),
    seeded(500),
  );
});
