/** The command reads and writes .xlsx. The workbooks here follow ECMA-376, or come from openpyxl. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { ROOT, rulec, withFiles } from "../support/command.js";
import { errorOf } from "../support/errors.js";
import { requireInstalled, run } from "../support/peers.js";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const [PADDED, DATE] = ['s="1"', 's="2"'];

interface Sheet {
  name?: string;
  isHidden?: boolean;
  /** By address. Text that does not start with `<` is an inline string. */
  cells: Record<string, string>;
  after?: string;
}

function sheetXml({ cells, after = "" }: Sheet): string {
  const rows = new Map<string, string>();
  for (const [address, content] of Object.entries(cells)) {
    const cell = content.startsWith("<")
      ? content
      : `<c t="inlineStr"><is><t xml:space="preserve">${content}</t></is></c>`;
    const row = address.replace(/\D+/, "");
    rows.set(row, (rows.get(row) ?? "") + cell.replace("<c", `<c r="${address}"`));
  }
  const data = [...rows].map(([row, xml]) => `<row r="${row}">${xml}</row>`).join("");
  return `<worksheet ${MAIN}><sheetData>${data}</sheetData>${after}</worksheet>`;
}

function workbook(sheets: Sheet[], shared: string[] = []): Uint8Array {
  const each = (xml: (id: number, sheet: Sheet) => string) =>
    sheets.map((sheet, at) => xml(at + 1, sheet)).join("");
  const part = (name: string, type: string) =>
    `<Override PartName="/xl/${name}.xml" ContentType="${TYPE}.${type}+xml"/>`;
  const relations = (xml: string) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${xml}</Relationships>`;
  const parts = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${part("workbook", "sheet.main")}${part("sharedStrings", "sharedStrings")}${part("styles", "styles")}${each((id) => part(`worksheets/sheet${id}`, "worksheet"))}</Types>`,
    "_rels/.rels": relations(
      `<Relationship Id="r" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/>`,
    ),
    "xl/_rels/workbook.xml.rels": relations(
      each(
        (id) =>
          `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`,
      ),
    ),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${each((id, { name = `S${id}`, isHidden }) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"${isHidden ? ' state="hidden"' : ""}/>`)}</sheets></workbook>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}>${shared.map((xml) => `<si>${xml}</si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map((sheet, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheetXml(sheet)]),
    ),
  };
  return archive(parts);
}

const archive = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
    level: 0,
  });

/** A row for each content, with `k1`, `k2` and so on to its left. */
function keyed(contents: string[]): Sheet {
  const cells = contents.flatMap((content, at) => [
    [`A${at + 1}`, `k${at + 1}`],
    [`B${at + 1}`, content],
  ]);
  return { cells: Object.fromEntries(cells) };
}

function lookUp(bytes: Uint8Array, words: string[], name = "t.xlsx") {
  return withFiles({ [name]: bytes }, (cwd) => {
    const { status, stdout, stderr } = rulec(["--json", `@table"${name}"`, ...words], { cwd });
    const lines = stdout.split("\n").filter(Boolean);
    return { status, stderr, outputs: lines.flatMap((line) => JSON.parse(line).outputs) };
  });
}

const keys = (count: number) => Array.from({ length: count }, (_, at) => `k${at + 1}`);

describe("@table reads a workbook", () => {
  test("with text, numbers and formulas as the sheet shows them", () => {
    const cells = [
      ['<c t="s"><v>0</v></c>', "щ"],
      ['<c t="s"><v>1</v></c>', "bold and not"],
      [' a,"b";\t ', ' a,"b";\t '],
      ["two\nlines", "two\nlines"],
      ["&#66352;&#x448;&#60;&amp;", "𐌰ш<&"],
      ["_x005F_x0041_", "_x0041_"],
      ["<c><v>123456789012</v></c>", "123456789012"],
      ["<c><v>0.30000000000000004</v></c>", "0.3"],
      ["<c><v>0</v></c>", "0"],
      [`<c ${PADDED}><v>7</v></c>`, "007"],
      ['<c t="str"><f>A1&amp;"é"</f><v>k1é</v></c>', "k1é"],
      ["<c><f>1+1</f><v>2</v></c>", "2"],
      [`<c ${PADDED}/>`, ""],
    ];
    const rich = '<r><rPr><b/></rPr><t>bold</t></r><r><t xml:space="preserve"> and not</t></r>';
    const shared = ["<t>щ</t>", `${rich}<rPh sb="0" eb="1"><t>reading</t></rPh>`];
    const bytes = workbook([keyed(cells.map(([xml]) => xml))], shared);
    expect(lookUp(bytes, keys(cells.length))).toEqual({
      status: 0,
      stderr: "",
      outputs: cells.map(([, text]) => text),
    });
  });

  test("and warns of each cell that may not be what was typed", () => {
    const sheet = keyed([
      `<c ${DATE}><v>43832</v></c>`,
      '<c t="b"><v>1</v></c>',
      '<c t="e"><f>+Pl</f><v>#NAME?</v></c>',
      "<c><f>ku</f><v></v></c>",
    ]);
    const { outputs, stderr } = lookUp(workbook([sheet]), keys(4));
    expect(outputs).toEqual(["2020-01-02", "TRUE", "=+Pl", "=ku"]);
    expect(stderr.match(/^t\.xlsx:\d(?=:1: warning)/gm)).toEqual(
      [1, 2, 3, 4].map((row) => `t.xlsx:${row}`),
    );
  });

  test("from its first sheet that is shown and has content, wherever the table starts", () => {
    const cells = { B2: "Letters", B4: "to", C4: "from", B5: "x", C5: "a", C7: "h" };
    const sheets = [{ cells: {} }, { ...keyed(["y"]), isHidden: true }, { cells }, keyed(["z"])];
    expect(lookUp(workbook(sheets), ["a", "h"])).toMatchObject({
      outputs: ["x", ""],
      stderr: expect.stringContaining("only the sheet S3 is read, and not S4\n"),
    });
  });

  test("with an empty replacement beside an empty first column", () => {
    const cells = { B1: "a", C1: "b", B2: "h" };
    expect(lookUp(workbook([{ cells }]), ["a", "h"]).outputs).toEqual(["b", ""]);
  });

  test("and gives the row's number in an error", () => {
    const cells = { A1: "a", B1: "two\nlines", B9: "b" };
    expect(lookUp(workbook([{ cells }]), ["a"]).stderr).toMatch(/^t\.xlsx:9:1: error/);
  });

  const good = workbook([keyed(["unique"])]);
  const changed = Buffer.from(good);
  changed.write("U", changed.indexOf("unique"));
  const farCells = Array.from({ length: 2000 }, (_, at) => [`XFD${at + 1}`, "x"]);
  // The archive's directory gives the unpacked size of a part at this offset.
  const vast = Buffer.from(archive({ "xl/workbook.xml": "<a/>" }));
  vast.writeUInt32LE(1e9, vast.indexOf("PK\x01\x02") + 24);
  test.each([
    ["t.xlsx", good.subarray(0, 900), /damaged/],
    ["t.xlsx", changed, /damaged/],
    ["t.xlsx", workbook([keyed(['<c t="s"><v>9</v></c>'])]), /damaged/],
    ["t.xlsx", workbook([{ cells: {} }]), /no rows/],
    ["t.xlsx", workbook([{ cells: Object.fromEntries(farCells) }]), /more than 20,000,000 cells/],
    ["t.xlsx", vast, /more than 256 MB/],
    ["t.xlsx", strToU8("a,b\n"), /not an \.xlsx workbook/],
    ["t.xlsx", archive({ "word/document.xml": "<a/>" }), /archive, but not/],
    ["t.ods", archive({ "content.xml": "<a/>" }), /OpenDocument[^]*save it as \.xlsx/],
    ["t.xls", Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls workbook[^]*save it as \.xlsx/],
  ])("or says why not, %#", (name, bytes, message) => {
    const { status, stderr } = lookUp(bytes, ["k1"], name);
    expect(stderr).toMatch(message);
    expect(status).not.toBe(0);
  });
});

test("test reads a workbook, with merged cells and the numbers of its rows", () => {
  const cells = { A1: "input", B1: "expected", A2: "a", B2: "a ", B3: "b", A6: "c", B6: "d" };
  const after = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
  withFiles({ "c.xlsx": workbook([{ cells, after }]) }, (cwd) => {
    expect(rulec(["test", "a (->) b", "c.xlsx"], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^c\.xlsx:6: expected d[^]*1 passed, 1 failed/),
    });
  });
});

test("the library and @txt say that they read no workbook", () => {
  const bytes = workbook([keyed(["a"])]);
  const { message, hint } = errorOf(() => compile('@table"t.xlsx"', { readFile: () => bytes }));
  expect(`${message}\n${hint}`).toMatch(/is a workbook[^]*as CSV/);
  withFiles({ "t.xlsx": bytes }, (cwd) => {
    expect(rulec(['@txt"t.xlsx"', "k1"], { cwd }).stderr).toContain("not a list of words");
  });
});

describe("explain --table -o", () => {
  const WORDS = ["=ku", "+Pl", "-a", "@x", "007", "1/2", "TRUE", " a ", '<&>"', "𐌰"];
  const explain = (cwd: string, name: string, words: string[], ...flags: string[]) =>
    rulec(["explain", ...flags, "q -> r", "-o", name], { cwd, input: words.join("\n") });

  test("writes a workbook whose cells are all text", () => {
    withFiles({}, (cwd) => {
      const words = [...WORDS, "_x0041_", "a\u0001"];
      expect(explain(cwd, "o.xlsx", words, "--table")).toMatchObject({ status: 0, stderr: "" });
      const bytes = readFileSync(join(cwd, "o.xlsx"));
      const sheet = Buffer.from(unzipSync(bytes)["xl/worksheets/sheet1.xml"]).toString();
      expect(sheet.match(/<c [^>]*t="s"/g)).toHaveLength(2 * (words.length + 1));
      expect(sheet).not.toContain("<f>");
      expect(lookUp(bytes, ["--", ...words]).outputs).toEqual(words);
    });
  });

  test("writes what openpyxl reads as text, and reads what openpyxl writes", (context) => {
    requireInstalled(context, "/usr/bin/python3", "/usr/lib/python3/dist-packages/openpyxl");
    const script = `
import json, openpyxl
rows = list(openpyxl.load_workbook("o.xlsx").active)[1:]
print(json.dumps([[cell.value, cell.data_type, cell.number_format] for _, cell in rows]))
book = openpyxl.Workbook()
for at, (_, cell) in enumerate(rows, 1):
    book.active.append([f"k{at}", cell.value])
book.save("back.xlsx")`;
    withFiles({}, (cwd) => {
      explain(cwd, "o.xlsx", WORDS, "--table");
      const { stdout } = run("/usr/bin/python3", ["-c", script], cwd);
      expect(JSON.parse(stdout)).toEqual(WORDS.map((word) => [word, "s", "@"]));
      const back = readFileSync(join(cwd, "back.xlsx"));
      expect(lookUp(back, keys(WORDS.length)).outputs).toEqual(WORDS);
    });
  });

  test("writes CSV or TSV by the name, and warns of a cell that would be run", () => {
    withFiles({}, (cwd) => {
      expect(explain(cwd, "o.csv", ['a,"q'], "--table").stderr).toBe("");
      expect(readFileSync(join(cwd, "o.csv"), "utf8")).toBe('input,q -> r\n"a,""q","a,""r"\n');
      expect(explain(cwd, "o.tsv", ["=ku"], "--table").stderr).toMatch(/may run =ku[^]*\.xlsx/);
      expect(readFileSync(join(cwd, "o.tsv"), "utf8")).toBe("input\tq -> r\n=ku\t=ku\n");
    });
  });

  test.each([
    ["o.xlsx", [], "a", /add --table/],
    ["o.csv", [], "a", /add --table/],
    ["o.ods", ["--table"], "a", /written as \.xlsx/],
    ["o.tsv", ["--table", "--strict"], "=a", /--strict is on/],
    ["o.xlsx", ["--table"], "a".repeat(32_768), /at most 32,767 characters/],
  ])("leaves no %s where it refuses, %#", (name, flags, word, message) => {
    withFiles({}, (cwd) => {
      const { status, stderr } = explain(cwd, name, [word], ...flags);
      expect(stderr).toMatch(message);
      expect(status).not.toBe(0);
      expect(readdirSync(cwd)).toEqual([]);
    });
  });
});

test("SheetJS is in a bundle of its own, for the command and for the page", () => {
  const dist = join(ROOT, "dist");
  const holders = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter(
    (name) => /\.c?js$/.test(name) && readFileSync(join(dist, name)).includes("sharedStrings"),
  );
  expect(holders.sort()).toEqual([
    expect.stringMatching(/^playground.libraries-/),
    "workbooks.cjs",
  ]);
});
