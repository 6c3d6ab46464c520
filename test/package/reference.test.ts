import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as rulec from "../../src/index.js";
import { ROOT } from "../support/command.js";
import { succeed } from "../support/package.js";
import { inTemporaryFolder } from "../support/peers.js";

function pagesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    names
      .filter((name) => name.endsWith(".md"))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
}

const PAGES = pagesIn(join(ROOT, "docs/reference"));

test("the reference is what `npm run reference` writes, and that finds nothing undescribed", () => {
  inTemporaryFolder((folder) => {
    succeed("npm", ["run", "reference", "--", folder], ROOT);
    expect(PAGES).toEqual(pagesIn(folder));
  });
});

test("the reference has a page for each entry point, and a heading for each export", () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const withoutCode = ["./package.json", "./vite/client"];
  for (const path of Object.keys(exports).filter((path) => !withoutCode.includes(path)))
    expect(Object.keys(PAGES)).toContain(`${path.replace(".", "rulec")}.md`);
  for (const name of Object.keys(rulec))
    expect(PAGES["rulec.md"]).toMatch(new RegExp(`^### ${name}(\\(\\))?$`, "m"));
});

test("the reference shows nothing internal, and no source file", () => {
  for (const page of Object.values(PAGES))
    expect(page).not.toMatch(/@internal|`core`|Defined in|node_modules|\w\.ts\b/);
});
