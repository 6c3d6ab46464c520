import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

// Many blocks of input, and more answers than are kept for repeated words.
const COUNT = 600_000;
const words = Array.from({ length: COUNT }, (_, at) => `a${at % 7 ? at : at % 1000}é`);
const lines = (items) => `${items.join("\n")}\n`;
const changed = (word) => word.replace("a", "b").replaceAll("1", "");
const RULE = "a -> b , 1 -> 0";
const firstDifference = (text, expected) => {
  const [ours, right] = [text.split("\n"), expected.split("\n")];
  const at = right.findIndex((line, place) => line !== ours[place]);
  return at < 0 && ours.length === right.length ? undefined : { at, line: ours[at] };
};

test("a long input is answered in order, new and repeated words alike", () => {
  const { stdout, status } = rulec(["apply", RULE], { input: words.join("\r\n") });
  const expected = lines(words.map((word) => `${word}\t${changed(word)}\n`));
  expect(firstDifference(stdout, expected)).toBeUndefined();
  expect(status).toBe(0);
});

test("a bad line late in a long input is named, after all the answers before it", () => {
  const input = Buffer.concat([Buffer.from(lines(words)), Buffer.from([255, 10, 97, 10])]);
  const { stdout, stderr, status } = rulec(["apply", "-x", RULE], { input });
  expect(firstDifference(stdout, lines(words.map((word) => `${changed(word)}\n`)))).toBeUndefined();
  expect(stderr).toContain(`${COUNT + 1}`);
  expect(status).toBe(1);
});

test("the warnings of a long input come in its order", () => {
  const odd = Array.from({ length: 4 }, (_, at) => `z${at}`);
  const input = lines(
    words.map((word, at) => (at % 150_000 === 149_000 ? odd[(at / 150_000) | 0] : word)),
  );
  const { stderr } = rulec(["apply", "-x", "z -> y+"], { input });
  expect(stderr.match(/z\d/g)).toEqual(odd);
});

test.each([
  [["flookup", "-i", "m.foma"], (word) => `${word}\t${changed(word)}\n`],
  [["hfst-lookup", "-O", "apertium", "m.hfst"], (word) => `^${word}/${changed(word)}$`],
])("rulec %s keeps the order of a long input", (args, answer) => {
  withFiles({}, (cwd) => {
    rulec([RULE, "-o", args.at(-1)], { cwd });
    const { stdout } = rulec(args, { cwd, input: lines(words) });
    expect(firstDifference(stdout, lines(words.map(answer)))).toBeUndefined();
  });
});
