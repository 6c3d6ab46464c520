import { expect, test } from "vitest";
import { rulec } from "../support/command.js";
import { started } from "../support/running.js";

const tokenize = (input: string | Uint8Array, ...args: string[]) =>
  rulec(["tokenize", ...args], { input });

const ANGLED = `{cat<n>}:{cat} | {cat<v>}:{cat} | {cat<n>+be<cop>}:{cat's} | {take<v># out}:{take out}
  | [{/} | {<} | %" | %\\] {<sym>}:0`;

test("JSON lines count offsets from the start of the input, across its blocks", () => {
  const text = `\ufeff${"😀 ab\r\nq\n".repeat(20_000)}ab`;
  const { status, stdout, stderr } = tokenize(text, "x:{ab}::1");
  const tokens = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([status, stderr, tokens.length]).toEqual([0, "", 40_001]);
  expect(tokens[0]).toEqual({ start: 4, end: 6, text: "ab", outputs: ["x"], weights: [1] });
  expect(tokens.every((token) => text.slice(token.start, token.end) === token.text)).toBe(true);
});

test("Apertium's stream keeps all the text, and escapes all but tags", () => {
  expect(tokenize("Cat [dog] ^$@{}>\r\n/ < \\", "--apertium", ANGLED).stdout).toBe(
    String.raw`^Cat/cat<n>/cat<v>$ \[^dog/*dog$\] \^\$\@\{\}\>` +
      "\r\n" +
      String.raw`^\//\/<sym>$ ^\</\<<sym>$ ^\\/\\<sym>$`,
  );
});

test("Constraint Grammar's stream has subreadings, and keeps unknown signs as text", () => {
  expect(tokenize(`cat's take out, dog " \\`, "--cg", ANGLED).stdout.split("\n")).toEqual([
    ...[`"<cat's>"`, '\t"be" cop', '\t\t"cat" n', '"<take out>"', '\t"take# out" v', ":,"],
    ...['"<dog>"', '\t"*dog"', '"<">"', '\t""" sym', '"<\\\\>"', '\t"\\\\" sym', ""],
  ]);
  expect(tokenize("ab +", "--cg", "{a+N+Cmp#b+N}:{ab}::2 | {++Sym}:{+}").stdout).toBe(
    '"<ab>"\n\t"b" N <W:2>\n\t\t"a" N Cmp\n"<+>"\n\t"+" Sym <W:0>\n',
  );
});

test("coverage counts tokens and distinct words, and ranks the unknown ones", () => {
  const text = "cat yak cat / emu\nyak cat's ant";
  expect(JSON.parse(tokenize(text, "--coverage", "--json", ANGLED).stdout)).toEqual({
    tokens: 8,
    analysedTokens: 4,
    words: 6,
    analysedWords: 3,
    ambiguity: 1.5,
    unknown: [
      { text: "yak", count: 2 },
      { text: "ant", count: 1 },
      { text: "emu", count: 1 },
    ],
  });
  expect(tokenize(`${"a ".repeat(9999)}b`, "--coverage", "a").stdout).toMatch(/^99\.9% \(9,999 of/);
  expect(tokenize("", "--coverage", "a").stdout).toMatch(/^0\.0% \(0 of 0\)[^N]*$/);
});

test("the other direction is suggested only if it knows the text", () => {
  expect(tokenize("cat cat", "{cat}:{cat<n>}").stderr).toContain("use --down");
  expect(tokenize("cat ".repeat(1000), "{cat}:{cat<n>}").stderr.match(/--down/g)).toHaveLength(1);
  expect(tokenize("cat cat", "--down", ANGLED).stderr).toContain("leave out --down");
  expect(tokenize("cat cat", "--down", "{cat}:{cat<n>}").stderr).toBe("");
  expect(tokenize("dog dog", ANGLED).stderr).toBe("");
});

test("a list that is cut off is warned of once", () => {
  expect(tokenize("a a", "a b:0*").stderr.match(/cut off after 100/g)).toHaveLength(1);
});

test("each line is answered before the next is read", async () => {
  const { child, waitFor } = started(["tokenize", "--apertium", "x:a"], {});
  child.stdin.write("a\n");
  await waitFor(/\^a\/x\$\n/);
  child.stdin.write("b\n");
  await waitFor(/\^b\/\*b\$\n/);
});

test("bad input and bad usage are refused", () => {
  const { status, stdout, stderr } = tokenize(
    Buffer.from("a\r\n\n\xff\n", "latin1"),
    "--apertium",
    "a",
  );
  expect([status, stdout]).toEqual([1, "^a/a$\r\n\n"]);
  expect(stderr).toContain("standard input:3");
  for (const flags of [["--cg", "--apertium"], ["--coverage", "--cg"], ["--up", "--down"], ["x"]])
    expect(tokenize("", "a", ...flags).status).toBe(2);
});
