import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { rulec } from "../support/command.js";
import { folderWith } from "../support/running.js";
import {
  editor,
  LEXICON,
  open,
  page,
  PATIENCE,
  pick,
  retype,
  RULES,
  served,
  shows,
  texts,
  useBrowser,
  withServed,
} from "./browsing.js";

useBrowser();

const tab = (name: string) => page.locator("#tabs").getByRole("button", { name, exact: true });
const press = (name: string) => page.getByRole("button", { name, exact: true }).click();

async function openFolder(path: string) {
  await page.goto(served.url);
  await page.locator("#folder-picker").setInputFiles(path);
}

async function downloaded(button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

async function showsTheExampleLanguage() {
  await texts(".tab").toEqual([
    "root.lexc",
    "nouns.lexc",
    "rules.twol",
    "nouns.yaml",
    "relax.regex",
  ]);
  await texts(".tab.aside").toEqual(["relax.regex"]);
  // Nine forms in both directions and one that is forbidden, and the four pairs in the rules' comments.
  await texts("#test-verdict").toEqual(["23 passed, 0 failed"]);
  expect(await page.locator("#problems li").count()).toBe(0);
}

test("the command opens the example language, and its tests are run", () =>
  withServed(["examples/two-level"], showsTheExampleLanguage));

test("a picked folder fits 375 px, and suggests words that go on from what is typed", async () => {
  await page.setViewportSize({ width: 375, height: 700 });
  await openFolder("examples/two-level");
  await showsTheExampleLanguage();
  await page.getByLabel("Words, one a line").fill("kitap+N+Sg+A");
  await texts(".suggestion").toEqual(["kitap+N+Sg+Acc"]);
  await page.locator(".suggestion").click();
  await texts(".down .form").toEqual(["kitabı"]);
  await shows("#trace", "softens");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(375);
});

test("rulec.json chooses a folder's machine", async () => {
  const files = {
    "a.xfst": "regex a -> b ;",
    "steps/1.xfst": "regex b -> c ;",
    "steps/2.xfst": "regex c -> d ;",
  };
  await openFolder(folderWith({ ...files, "rulec.json": '{ "files": ["./steps/*.xfst"] }' }).cwd);
  await texts(".tab.aside").toEqual(["a.xfst"]);
  await page.getByLabel("Words, one a line").fill("ab");
  await texts(".down .form").toEqual(["ad"]);
});

test("a table gives the words and is run, and a failure leads to its line and its trace", async () => {
  await page.goto(served.url);
  await pick({
    "g.xfst": "regex a -> b ;",
    "cases.csv": "input;expected;note\r\nca;cb;x\r\naa;ab;y\r\n",
  });
  await texts(".down .form").toEqual(["cb", "bb"]);
  await texts("#test-verdict").toEqual(["1 passed, 1 failed"]);
  expect(await tab("cases.csv").getAttribute("aria-description")).toBe("1 error");
  await page.locator("#tests").getByTitle("Trace aa down").click();
  await shows("#traced", "aa");
  await page.locator("#tests").getByRole("button", { name: "cases.csv:3" }).click();
  await texts(".cm-lintRange-error").toEqual(["aa;ab;y"]);
  await page.getByLabel("Use of this file").selectOption("Words only");
  await texts(".badge").toEqual([]);
  await page.waitForURL(/use-words=cases/);
  await page.reload();
  expect(await page.getByLabel("Use of this file").inputValue()).toBe("words");
});

test("a workbook is read as a table of rules, and as one of tests", async () => {
  const path = join(folderWith({}).cwd, "sheet.xlsx");
  rulec(["explain", "--table", "define output a -> b ; regex output ;", "ca", "-o", path]);
  const sheet = readFileSync(path);
  await page.goto(served.url);
  await pick({ "g.xfst": 'regex @table"map.xlsx" @-> ;', "map.xlsx": sheet, "cases.xlsx": sheet });
  await texts(".down .form").toEqual(["cb"]);
  await texts("#test-verdict").toEqual(["1 passed, 0 failed"]);
});

test("tabs are moved by button, key and drag, which reorders the cascade", async () => {
  await page.goto(served.url);
  await pick({ "one.xfst": "regex a -> b ;", "two.xfst": "regex b -> c ;" });
  await texts(".tab").toEqual(["one.xfst", "two.xfst"]);
  await page.getByLabel("Words, one a line").fill("a");
  await texts(".down .form").toEqual(["c"]);
  await press("Move right");
  await texts(".down .form").toEqual(["b"]);
  await tab("one.xfst").press("Shift+ArrowLeft");
  await texts(".down .form").toEqual(["c"]);
  await tab("two.xfst").dragTo(tab("one.xfst"));
  await texts(".tab").toEqual(["two.xfst", "one.xfst"]);
});

test("tabs are renamed and saved, alone or together", async () => {
  await page.goto(served.url);
  await pick({ "nouns.lexc": LEXICON, "rules.twol": RULES });
  const rename = async (name: string) => {
    await press("Rename");
    await page.getByLabel("New name of this file").fill(name);
    await page.keyboard.press("Enter");
  };
  await tab("nouns.lexc").click();
  await rename("rules.twol");
  await shows("#notice", "already");
  await page.keyboard.press("Escape");
  await rename("../stems/<b>ä.lexc");
  await texts(".tab").toEqual(["<b>ä.lexc", "rules.twol"]);
  await editor().press("ControlOrMeta+End");
  await page.keyboard.insertText("! édited");
  expect(String((await downloaded("Save")).bytes)).toBe(`${LEXICON}! édited`);
  const archive = Object.entries(unzipSync((await downloaded("Save all")).bytes));
  expect(archive.map(([name, bytes]) => [name, strFromU8(bytes)])).toEqual([
    ["stems/<b>ä.lexc", `${LEXICON}! édited`],
    ["rules.twol", RULES],
  ]);
});

test("every error is shown at once, and counted on its file's tab", async () => {
  await page.goto(served.url);
  await pick({
    "nouns.lexc": `${LEXICON}a b # ;\nc d # ;\n`,
    "rules.twol": `${RULES}"Bad" Z:z <=> _ _ ;\n`,
  });
  await texts(".badge.error").toEqual(["2", "1"]);
  await texts("#problems .link").toEqual(["nouns.lexc:6", "nouns.lexc:7", "rules.twol:4"]);
});

test("a fault in a function that is never called is shown, and words are still looked up", async () => {
  await open("define Unused(X) [X ;\nregex a -> b ;", "a");
  await shows("#problems", "never closed");
  await texts(".down .form").toEqual(["b"]);
});

test("a continuation and a tag of another file are completed and coloured", async () => {
  await page.goto(served.url);
  await pick({ "nouns.lexc": LEXICON, "more.lexc": "LEXICON Root\n" });
  await tab("more.lexc").click();
  await retype("LEXICON Root\n");
  for (const typed of ["ox+P", " Nu"]) {
    await editor().pressSequentially(typed);
    await page.locator(".cm-tooltip-autocomplete li").click();
  }
  await page.keyboard.type(" ;\nyak Nowhere ;");
  await texts(".code-tag").toEqual(["+Pl"]);
  await texts(".code-lexicon").toEqual(["Root", "Number"]);
});

/** The characters of an element as they stand on the screen, from left to right. */
const seen = (selector: string) =>
  expect.poll(
    () =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => {
          const placed = [];
          const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
          for (let node; (node = walker.nextNode());)
            for (let at = 0; at < node.length; at++) {
              const range = new Range();
              range.setStart(node, at);
              range.setEnd(node, at + 1);
              placed.push([range.getBoundingClientRect().left, node.data[at]]);
            }
          return placed
            .sort((a, b) => a[0] - b[0])
            .map(([, one]) => one)
            .join("");
        }),
    PATIENCE,
  );

test.each([
  ["Hebrew", "א", "ב", "ג"],
  ["Arabic", "ب", "ت", "ث"],
])("a rule in %s keeps its order, and a word its own", async (_, a, b, c) => {
  const rule = `${a} -> ${b} || ${c} _ ${a}`;
  await open(`define R ${rule} ;\nregex R ;`, c + a + a);
  await seen(".cm-line").toBe(`define R ${rule} ;`);
  await seen("#trace code").toContain(`${a} -> ${b}`);
  await seen("#candidates code").toBe(rule);
  await seen(".down .form").toBe(a + b + c);
});

test("the notation's summary is linked, fits 375 px, and opens its examples", async () => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(served.url);
  const path = await page.getByRole("link", { name: "Notation" }).getAttribute("href");
  await page.goto(served.url + path);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(375);
  await page.getByRole("link", { name: "a+ @> x" }).click();
  await texts(".down .form").toEqual(["xxx"]);
});

const openReleased = (name: string) =>
  page.goto(served.url + readFileSync(`test/fixtures/formats/link-of-${name}.txt`, "utf8").trim());

test("a released link to one grammar opens whole", async () => {
  await openReleased("grammar");
  await texts(".cm-line").toEqual(["define Voice s -> z || ä _ ;", "regex Voice ;"]);
  await texts(".down .form").toEqual(["äz", "+Pl &"]);
  await shows("#traced", "äs ↑ up");
  expect(await page.getByLabel("Dialect").inputValue()).toBe("foma");
});

test("a released link to several files opens whole", async () => {
  await openReleased("files");
  await texts(".tab[aria-pressed=true]").toEqual(["rules.v2.rulec"]);
  expect(await page.getByLabel("Words, one a line").inputValue()).toBe("kylä");
  expect(await page.getByLabel("Dialect").inputValue()).toBe("hfst");
  expect(unzipSync((await downloaded("Save all")).bytes)).toEqual({
    "stems/nouns.lexc": new TextEncoder().encode("LEXICON Root\nkylä # ;\n"),
    "rules.v2.rulec": Uint8Array.of(0, 255, 62, 63),
  });
});
