import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { type Answers, askPeerScript, foma, requireInstalled } from "../support/peers.js";

const script = readFileSync(new URL("../../examples/porter.xfst", import.meta.url), "utf8");

// From Debian's snowball-data package.
const WORDS = "/usr/share/snowball/data/porter/voc.txt";
const STEMS = "/usr/share/snowball/data/porter/output.txt";

// The stem of "s" is empty, so blank lines count.
const readLines = (path: string) => readFileSync(path, "utf8").split("\n").slice(0, -1);

function expectPublishedStems(stemAll: (words: string[]) => Answers | undefined): void {
  const [words, stems] = [readLines(WORDS), readLines(STEMS)];
  const answers = stemAll(words);
  expect(answers).toHaveLength(30_428);
  const wrong = words
    .map((word, index) => ({ word, published: stems[index], found: answers?.[index] }))
    .filter(({ published, found }) => found?.length !== 1 || found[0] !== published);
  expect(wrong.slice(0, 20)).toEqual([]);
}

describe("Porter's stemmer compiled by rulec", () => {
  let stemmer: ReturnType<typeof compile>;
  beforeAll(() => {
    stemmer = compile(script);
  });

  test.each([
    ["caresses", "caress"],
    ["ponies", "poni"],
    ["feed", "feed"],
    ["sing", "sing"],
    ["hopping", "hop"],
    ["falling", "fall"],
    ["filing", "file"],
    ["happy", "happi"],
    ["sky", "sky"],
    ["replacement", "replac"],
    ["adoption", "adopt"],
    ["rate", "rate"],
    ["roll", "roll"],
    ["generalizations", "gener"],
    ["oscillators", "oscil"],
  ])("stems %s to %s, as in the paper", (word, stem) => {
    expect(stemmer.down(word)).toEqual([stem]);
  });

  test("gives each word of the vocabulary its one published stem", (context) => {
    requireInstalled(context, WORDS, STEMS);
    expectPublishedStems((words) => words.map((word) => stemmer.down(word)));
  });
});

describe("Porter's stemmer compiled by foma", () => {
  test("gives each word of the vocabulary its one published stem", (context) => {
    requireInstalled(context, WORDS, STEMS, ...foma.programs);
    expectPublishedStems((words) => askPeerScript(foma, script, words));
  });
});
