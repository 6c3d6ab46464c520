/** Runs the examples of the manual. */
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { COMMAND, ROOT, withFiles } from "./support/command.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const BLOCK = /^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm;

/** `call(); // value` becomes a check of that value. */
function asProgram(example: string): string {
  const checked = example.replace(
    /^([^=\n]+|.*\)); \/\/ ([[{"\d].*|true|false)$/gm,
    "assert.deepEqual($1, $2);",
  );
  const library = JSON.stringify(pathToFileURL(join(ROOT, "dist/index.js")).href);
  return `import assert from "node:assert/strict";\n${checked.replace('"rulec"', library)}`;
}

test.each(PAGES)("%s", (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  withFiles({ "bin/rulec": `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n` }, (cwd) => {
    chmodSync(join(cwd, "bin/rulec"), 0o755);
    symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
    const env = { ...process.env, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
    const run = (command: string) =>
      spawnSync("sh", ["-c", `${command} 2>&1`], { cwd, env, encoding: "utf8" });

    for (const [, language, file, body] of text.matchAll(BLOCK)) {
      if (file) writeFileSync(join(cwd, file), body);
      else if (language === "console") {
        for (const [, command, printed] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          expect(run(command).stdout.trimEnd(), command).toBe(printed.trimEnd());
        }
      } else if (language === "ts" && body.includes('from "rulec"')) {
        writeFileSync(join(cwd, "example.mjs"), asProgram(body));
        expect(run(`"${process.execPath}" example.mjs`), body).toMatchObject({ status: 0 });
      }
    }
  });
  for (const [, link] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
    expect(() => readFileSync(join(ROOT, page, "..", link)), link).not.toThrow();
  }
});
