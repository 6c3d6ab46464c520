import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { COMMAND, rulec, withFiles } from "../support/command.js";

const filter = (input: string | Uint8Array, ...args: string[]) =>
  rulec(["filter", ...args], { input });
const started = (source: string) => spawn(process.execPath, [COMMAND, "filter", source]);

test.each([
  ["", ""],
  ["a\nb\n", "<x>\n<b>\n"],
  ["a\r\n\r\n\na\rb", "<x>\r\n<>\r\n<>\n<x>\r<b>"],
  ["\ufeffa\n\ufeffa", "\ufeff<x>\n<\ufeffx>"],
])("%j keeps its line ends and its mark", (input, stdout) => {
  expect(filter(input, '0:"<" [a -> x] 0:">"')).toEqual({ status: 0, stdout, stderr: "" });
});

test("characters and line ends may lie across the blocks in which input is read", () => {
  const text = `${"😀a\r\n".repeat(100_000)}${"щa".repeat(1_000_000)}`;
  const { stdout } = filter(text, "a -> {bb} || _ .#.");
  expect(stdout === text.replace(/a$/gm, "bb")).toBe(true);
});

test("a line with no output is copied, warned of, and fails the run", () => {
  expect(filter("a\r\nq\r\na\r\n", "a:b")).toEqual({
    status: 1,
    stdout: "b\r\nq\r\nb\r\n",
    stderr: 'warning: line 2 is copied, since it has no output: "q"\n',
  });
});

test("the warnings are few and short", () => {
  const input = `${"q".repeat(1000)}\n`.repeat(2000);
  const { status, stdout, stderr } = filter(input, "a:b");
  expect([status, stdout === input]).toEqual([1, true]);
  expect(stderr.match(/line \d+/g)).toEqual([1, 2, 3, 4, 5].map((number) => `line ${number}`));
  expect(stderr).toContain("2,000 lines were copied");
  expect(stderr.length).toBeLessThan(1000);
});

test("it takes the best output, and the flags of a source and a direction", () => {
  expect(filter("a\n", "a:b::2 | a:c::1").stdout).toBe("c\n");
  expect(filter("b\n", "--up", "a:b").stdout).toBe("a\n");
  expect(filter("b\n", "--invert", "a:b").stdout).toBe("a\n");
  withFiles({ "1.xfst": "regex a -> b;", "2.xfst": "regex b -> c;" }, (cwd) => {
    const args = ["filter", "--lazy", "-f", "1.xfst", "-f", "2.xfst"];
    expect(rulec(args, { cwd, input: "abd" }).stdout).toBe("ccd");
  });
});

test("other encodings come out as UTF-8", () => {
  expect(filter(Buffer.from("\ufeffщa\r\n", "utf16le"), "a -> b").stdout).toBe("щb\r\n");
  const latin = Buffer.from("éa\n", "latin1");
  expect(filter(latin, "a -> b", "--encoding", "windows-1252").stdout).toBe("éb\n");
});

test.each(["a\r\na\r\né\r\na\r\n", "a\r\na\r\né"])(
  "it stops at a line that is not UTF-8",
  (text) => {
    const { status, stdout, stderr } = filter(Buffer.from(text, "latin1"), "a -> b");
    expect([status, stdout]).toEqual([1, "b\r\nb\r\n"]);
    expect(stderr).toContain("standard input:3: the text is not in the UTF-8 encoding");
  },
);

test("it stops at a line that is too long to hold", () => {
  const { status, stdout, stderr } = filter(
    Buffer.alloc(2 ** 27 + 9, "a").fill("\n", 1, 2),
    "a -> b",
  );
  expect([status, stdout]).toEqual([1, "b\n"]);
  expect(stderr).toContain("standard input:2: the line is longer than 128 MB");
});

test("words, and a grammar on standard input, are bad usage", () => {
  expect(filter("", "a -> b", "notes.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("< notes.txt"),
  });
  expect(filter("a -> b", "-f", "-").status).toBe(2);
});

test("it answers each line before the next has come", async () => {
  const child = started("a -> b");
  for (const line of ["a\n", "ca\r\n"]) {
    child.stdin.write(line);
    expect(String(await once(child.stdout, "data"))).toBe(line.replace("a", "b"));
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

test("it waits for a slow reader, and ends quietly when that has gone", async () => {
  const child = started("a -> b");
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  child.stdin.on("error", () => undefined).write("a\n".repeat(2_000_000));
  await once(child.stdout, "readable");
  await new Promise((resolve) => setTimeout(resolve, 1000));
  expect(child.stdin.writableLength).toBeGreaterThan(0);
  child.stdout.destroy();
  expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
});
