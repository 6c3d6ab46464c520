/** Runs the examples of the manual. */
import { transformSync } from "esbuild";
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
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
    /^( *(?:if \(\S+\) )?)([^=\n]+|.*\)); \/\/ ([[{"\d].*|true|false)$/gm,
    "$1assert.deepEqual($2, $3);",
  );
  return transformSync(`import assert from "node:assert/strict";\n${checked}`, { loader: "ts" })
    .code;
}

/** Lets programs in `cwd` import the built package by its name. */
function install(cwd: string) {
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/rulec"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(cwd, "node_modules/@types"));
}

test("the TypeScript examples compile", () => {
  const blocks = PAGES.flatMap((page) => [
    ...readFileSync(join(ROOT, page), "utf8").matchAll(BLOCK),
  ]);
  const examples = blocks
    .filter(([, language]) => language === "ts")
    .map(([, , , body], at) => [`${at}.mts`, body]);
  expect(examples.length).toBeGreaterThan(5);
  withFiles(Object.fromEntries(examples), (cwd) => {
    install(cwd);
    const flags = [
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "--types",
      "node",
    ];
    const args = [
      join(ROOT, "node_modules/typescript/bin/tsc"),
      ...flags,
      ...examples.map(([name]) => name),
    ];
    expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: "",
    });
  });
});

test.each(PAGES)("%s", (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  withFiles({ "bin/rulec": `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n` }, (cwd) => {
    chmodSync(join(cwd, "bin/rulec"), 0o755);
    install(cwd);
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
      } else if (language === "ts") {
        writeFileSync(join(cwd, "example.mjs"), asProgram(body));
        expect(run(`"${process.execPath}" example.mjs`), body).toMatchObject({ status: 0 });
      }
    }
  });
  for (const [, path] of text.matchAll(/`((?:src|test|cli|scripts|bench|examples)\/[\w./-]+)`/g)) {
    expect(existsSync(join(ROOT, path)), path).toBe(true);
  }
  for (const [, link] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
    expect(() => readFileSync(join(ROOT, page, "..", link)), link).not.toThrow();
  }
});
