import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rulec } from "../support/command.js";
import { folderWith } from "../support/running.js";
import {
  drawingLoads,
  editor,
  LEXICON,
  open,
  page,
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

test("typing gives results both ways, which the link keeps", async () => {
  await open("", "");
  await editor().pressSequentially("k (->) g::1");
  await page.getByLabel("Words, one a line").fill("ka");
  await texts(".down > span").toEqual(["ka 0", "ga 1"]);
  await texts(".up > span").toEqual(["ka 0"]);
  await retype("a:b | [0:c]* a:d");
  await page.getByLabel("Words, one a line").fill("a");
  await shows(".down", "and more");
  await shows(".up", "no output");
  await page.getByTitle("Trace a up").click();
  await page.waitForURL(/direction=up/);
  await page.reload();
  await shows("#trace", "No output");
  await shows(".cm-content", "[0:c]*");
});

test("a damaged link still opens, and errors and warnings are marked in place", async () => {
  await page.goto(`${served.url}#%E0%A4%&direction=sideways`);
  await shows("#results", "kammat");
  await retype("a -> b ] c");
  await texts(".cm-lintRange-error").toEqual(["]"]);
  await shows("#problems", "line 1");
  expect(await page.locator("#download").isDisabled()).toBe(true);
  await retype("define Vowel a ;\nregex b -> c || Vowl _ ;");
  await texts(".cm-lintRange-warning").toContain("Vowl");
});

test("the trace leads to each rule's line and table, by keyboard too", async () => {
  await page.goto(served.url);
  await texts("#trace mark").toEqual(["N", "m", "p", "m"]);
  await page.getByRole("button", { name: "Merge" }).press("Enter");
  await shows("#candidates", "p -> m");
  await texts(":focus").toEqual(["Merge"]);
  await page.getByLabel("Rule", { exact: true }).selectOption("Default");
  await shows("#candidates", "N -> n");
  await page.getByRole("button", { name: "line 6" }).click();
  await shows(".cm-activeLine", "define Merge");
  await page.keyboard.press("Tab");
  expect(await page.locator("#editor :focus").count()).toBe(0);
});

test("the paper's rule has its table, a drawing and every download", async () => {
  const rule = "a+ @-> x || a _ a";
  await open(rule, "aaaa");
  await texts(".winner td").toEqual(["a ⟨aa:x⟩ a", "axa", "✓ wins"]);
  await shows("#candidates", "removed by longest");
  await shows("#candidates", "left context a fails");
  await drawingLoads();
  for (const format of ["att", "prolog", "foma", "hfst", "hfstol", "dot", "rulec", "svg", "js"]) {
    await page.getByLabel("Format").selectOption(format);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    expect(download.suggestedFilename()).toBe(`machine.${format}`);
    const content = readFileSync(await download.path(), "utf8");
    if (format === "att") expect(content).toBe(rulec([rule]).stdout);
    else expect(content).not.toBe("");
  }
});

test("a keystroke ends a long compilation", async () => {
  await open("a -> b", "a");
  await texts(".down .form").toEqual(["b"]);
  const ended = new Promise((resolve) => page.workers()[0].once("close", resolve));
  const slow = Array.from({ length: 500 }, (_, at) => `regex ?* a${at} ?^16 ; clear stack`);
  await retype(slow.join("\n"));
  await page.waitForTimeout(600);
  await shows("#status", "Compiling");
  await retype("a -> c");
  await ended;
  await texts(".down .form").toEqual(["c"]);
});

test("symbols stay text", async () => {
  const script = "<script>alert(1)</script>";
  await open(`define R "${script}" -> %" "<b>" ;\necho ${script}\nregex R ;`, script);
  await texts(".down .form").toEqual(['"<b>']);
  for (const panel of ["#trace", "#candidates", "#printed"]) await shows(panel, script);
  await drawingLoads();
  expect(await page.locator("body script").count()).toBe(0);
});

test("examples fit a phone, read their files, and can be left with Back", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open("a -> b", "a");
  await page.getByLabel("Examples").selectOption("Syllabifier: exact");
  await shows("#results", "(ba)(na)(na)");
  await page.goBack();
  await texts(".down .form").toEqual(["b"]);
  await page.getByLabel("Examples").selectOption("Porter's stemmer");
  await texts(".down .form").toContain("gener");
  await shows("#drawing", "Too large");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
});

test("speaks twolc, and traces a pair to its rule", async () => {
  await page.goto(`${served.url}#syntax=twolc`);
  await expect
    .poll(() => page.locator("#trace").innerText())
    .toContain("A final stop softens before a vowel");
  expect(await page.locator("#results").innerText()).toContain("kitabı");
  expect(await page.locator("#status").innerText()).toContain("5 two-level rules");
  const colourOf = (text: string) =>
    page
      .locator(".cm-line span", { hasText: text })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  expect(await colourOf("Alphabet")).not.toBe(await colourOf("! Vowel harmony"));
});

test("speaks Kleene, in the editor, the results and the trace", async () => {
  await page.goto(`${served.url}#syntax=kleene`);
  await shows("#results", "wik");
  await shows("#trace", "$raise");
  expect(await page.getByRole("combobox", { name: "Dialect" }).inputValue()).toBe("kleene");
});

test("picked files become tabs and a cascade, which the link keeps", async () => {
  await page.goto(served.url);
  await pick({
    "rules.twol": RULES,
    "words.txt": "cat+Pl\r\n",
    "nouns.lexc": Buffer.from(`\ufeff${LEXICON}`, "utf16le"),
  });
  await texts(".tab").toEqual(["nouns.lexc", "rules.twol", "words.txt"]);
  await texts(".down .form").toEqual(["cats"]);
  await texts("#stages td").toEqual(["cat+Pl", "catZ", "cats"]);
  await page.reload();
  await page.getByRole("button", { name: "rules.twol:3" }).click();
  await shows(".cm-activeLine", "Devoicing");
  await page.getByRole("button", { name: "nouns.lexc:5" }).click();
  await shows(".cm-activeLine", "+Pl:Z");
  await page.getByRole("button", { name: "Remove" }).click();
  await texts(".tab").toEqual(["rules.twol", "words.txt"]);
  await page.goBack();
  await texts(".down .form").toEqual(["cats"]);
});

test("a dropped file is read by the script, and its faults are shown in its tab", async () => {
  await open("read lexc nouns.lexc\ndefine Nouns\nregex Nouns .o. Z -> s ;", "cat+Pl");
  await shows("#problems", "no such file");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "nouns.lexc"));
    return transfer;
  }, `${LEXICON}x Nubmer ;\n`);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await texts(".down .form").toEqual(["cats"]);
  await page.getByRole("button", { name: "grammar", exact: true }).click();
  await page.locator("#problems").getByRole("button", { name: "nouns.lexc:6" }).click();
  await texts(".cm-lintRange-warning").toEqual(["Nubmer"]);
  await page.getByLabel("Name of a new file").fill("more.xfst");
  await page.keyboard.press("Enter");
  await editor().pressSequentially("s -> S");
  await texts(".down .form").toEqual(["catS"]);
});

test("the editor fills the screen, the columns resize, and names complete", async () => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open("define Vowel a | e ;\nregex ", "a");
  const box = () => page.locator("#editor").boundingBox();
  await editor().press("ControlOrMeta+End");
  await editor().pressSequentially("Vo");
  await page.locator(".cm-tooltip-autocomplete li").click();
  await page.keyboard.type(" -> _upc");
  await page.locator(".cm-tooltip-autocomplete li").click();
  await page.keyboard.type("(x) ;");
  await texts(".down .form").toEqual(["X"]);
  expect((await box())?.height).toBeGreaterThan(560);
  await page.getByRole("separator").hover();
  await page.mouse.down();
  await page.mouse.move(1000, 400);
  expect((await box())?.width).toBeGreaterThan(950);
});

test("the examples of a lexicon with rules work", async () => {
  await page.goto(served.url);
  await page.getByLabel("Examples").selectOption("A lexicon with rules");
  await texts(".down .form").toEqual(["tried", "baking", "watches"]);
  await shows("#trace", "LEXICON Verb");
  await page.getByLabel("Examples").selectOption("A lexicon with two-level rules");
  await texts(".down .form").toEqual(["kitabı", "gözlerde"]);
  expect(await page.locator("#problems li").count()).toBe(0);
});

test("-f opens a grammar with the files that it reads, and no others", async () => {
  const script =
    'read lexc parts/nouns.lexc\ndefine Nouns\n# source secret.txt\nregex Nouns .o. @"s.rulec" ;\n';
  const { cwd: folder } = folderWith({
    "g.xfst": script,
    "parts/nouns.lexc": LEXICON,
    "secret.txt": "no",
  });
  rulec(["Z -> s", "-o", join(folder, "s.rulec")]);
  await withServed(["-f", join(folder, "g.xfst")], async () => {
    await texts(".tab").toEqual(["g.xfst", "nouns.lexc", "s.rulec"]);
    await page.getByLabel("Words, one a line").fill("cat+Pl");
    await page.waitForURL(/file=b.*words=cat/);
    await page.reload();
    await texts(".down .form").toEqual(["cats"]);
    for (const path of ["secret.txt", "g.xfst"])
      expect((await fetch(served.url + path)).status).toBe(404);
  });
});

test("a file that is read under a computed name is served, and is no step of the cascade", async () => {
  const { cwd: folder } = folderWith({
    "g.kl": '$name = k ; source $name ".kl" ; $g = $k:b ;',
    "k.kl": "$k = k ;",
  });
  await withServed(["-f", join(folder, "g.kl")], async () => {
    await texts(".tab").toEqual(["g.kl", "k.kl"]);
    await page.getByLabel("Words, one a line").fill("k");
    await texts(".down .form").toEqual(["b"]);
  });
});

test("a text has its unknown words marked, and its analyses at hand by mouse and keys", async () => {
  const text = "Cat, <b>yak</b> ad hoc\nyak.";
  await open("{cat+N}:{cat} | {cat+V}:{cat} | {<i>}:{ad hoc}", "");
  await page.getByLabel("Running text").fill(text);
  await texts(".marked").toEqual([text]);
  await texts(".marked mark").toEqual(["b", "yak", "b", "yak"]);
  await shows(".coverage", "33.3% (2 of 6) of tokens analysed · 50.0% (2 of 4) of distinct");
  await page.getByLabel("Running text").press("Tab");
  await texts(".analyses .form").toEqual(["Cat", "cat+N", "cat+V"]);
  for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
  await texts(".analyses .form").toEqual(["ad hoc", "<i>"]);
  await page.getByRole("button", { name: "Cat", exact: true }).click();
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await texts(".analyses").toEqual(["yak no output"]);
  await page.keyboard.press("Tab");
  expect(await page.locator("#format:focus").count()).toBe(1);

  await retype("[{yak} | b] 0:{+N}");
  await shows("#tokens .warning", "The other direction");
  await page.getByLabel("Direction of analysis").selectOption("down");
  await page.waitForURL(/textDirection=down/);
  await page.reload();
  await texts(".marked span.token").toEqual(["b", "yak", "b", "yak"]);
});

test("a long text is counted whole, and shown in part", async () => {
  await open("a", "");
  await page.getByLabel("Running text").fill("a b ".repeat(5000));
  await shows(".coverage", "(5,000 of 10,000)");
  await shows("#tokens", "Only the first 5,000 tokens");
});
