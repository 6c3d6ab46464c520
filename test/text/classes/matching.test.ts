import { expect, test } from "vitest";
import { ALL_CHARACTERS, charactersIn } from "../../../src/fst/core/ranges.js";
import { composedCharacters } from "../../../src/text/classes/accents.js";
import { rangesMatching } from "../../../src/text/classes/matching.js";

const EVERY_CHARACTER = [...charactersIn(ALL_CHARACTERS)];

test.each([
  [String.raw`\p{L}`, "u"],
  [String.raw`\P{Assigned}`, "u"],
  [String.raw`\p{Noncharacter_Code_Point}`, "u"],
  [String.raw`[\p{Default_Ignorable_Code_Point}\p{Co}\p{Cs}]`, "v"],
  [String.raw`[^\u{54321}-\u{65432}\udac0\udd23${"\u{91234}"}\u{10fffe}]`, "u"],
  [String.raw`[\ud7ff-\ue000\u{10400}k]`, "iu"],
  ["[^k]", "i"],
])("the ranges of %s with %s are what RegExp matches, over all of Unicode", (source, flags) => {
  const pattern = new RegExp(source, flags);
  const expected: number[][] = [];
  for (const character of EVERY_CHARACTER) {
    if (!pattern.test(character)) continue;
    const [code, last] = [character.codePointAt(0) as number, expected.at(-1)];
    if (last?.[1] === code - 1) last[1] = code;
    else expected.push([code, code, 1]);
  }
  expect(rangesMatching(source, flags)).toEqual(expected);
});

test("no composed character lies outside the blocks that are searched", () => {
  const all = EVERY_CHARACTER.filter(
    (one) => one.normalize("NFD") !== one && one.normalize() === one,
  );
  expect([...composedCharacters()]).toEqual(all);
});
