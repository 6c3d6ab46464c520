import fc from "fast-check";
import { expect, test } from "vitest";
import { glossary } from "../../examples/glossary.js";
import { seeded } from "../support/property.js";

const PIECES = [
  "a",
  "b",
  "0",
  "?",
  "->",
  '"',
  "%",
  "}",
  "]",
  "\\",
  "#",
  ";",
  "@P.x.y@",
  "é",
  "😀",
  " ",
];
const text = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(""));

test("a glossary of hostile strings does what an escaped RegExp does", () => {
  let changed = 0;
  const rows = fc.array(fc.tuple(text(2), text(3)), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(rows, fc.array(fc.nat(), { maxLength: 8 }), (entries, picks) => {
      const terms = new Map(entries);
      const pool = [...terms.keys(), ...terms.keys(), " ", " ", " ", "a"];
      const input = picks.map((pick) => pool[pick % pool.length]).join("");
      const choices = [...terms.keys()]
        .filter(Boolean)
        .sort((a, b) => b.length - a.length)
        .map((term) => term.replace(/[.?\\\]}]/g, "\\$&"));
      const word = "[^ .,;:!?]";
      const pattern = new RegExp(`(?<!${word})(?:${choices.join("|") || "[]"})(?!${word})`, "gu");
      const expected = input.replace(pattern, (term) => terms.get(term));
      changed += Number(expected !== input);
      expect(glossary(terms).down(input)).toEqual([expected]);
    }),
    seeded(150),
  );
  expect(changed).toBeGreaterThan(30);
});
