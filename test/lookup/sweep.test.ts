/** Running text takes a quicker way through lookup, which must change no answer. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, type Direction, type Transducer } from "../../src/index.js";
import { findWord } from "../../src/lookup/engine.js";
import { TEXT_JOBS } from "../../bench/text-jobs.js";
import { mixedText } from "../../bench/mixed-text.js";
import { grammar, scriptOf } from "../support/grammars.js";
import { seeded } from "../support/property.js";
import { WRITING_SYSTEMS } from "../support/scripts-of-the-world.js";

const textOf = (pieces: readonly string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((chosen) => chosen.join(""));

/** Holds each answer of the sweep to the frontiers', and returns how many of them changed the text. */
function changesAgreed(machine: Transducer, texts: readonly string[]): number {
  let changes = 0;
  for (const direction of ["down", "up"] as Direction[])
    for (const text of texts) {
      const engine = machine.engine(direction);
      const output = engine.rewrite?.(text);
      if (output === undefined) continue;
      expect({ outputs: [output], weights: [0], truncated: false }, text).toEqual(
        findWord(engine, text).collect({}),
      );
      changes += Number(output !== text);
    }
  return changes;
}

test("with flags, long symbols, weights and dialects", () => {
  const pieces = [..."aeshq+Né😀", "+N", "e\u0301", "\u0301", "\ud83d"];
  let changes = 0;
  fc.assert(
    fc.property(grammar, fc.array(textOf(pieces), { minLength: 40 }), (given, texts) => {
      changes += changesAgreed(compile(scriptOf(given), given.options), texts);
    }),
    seeded(150),
  );
  expect(changes).toBeGreaterThan(300);
});

test.each(Object.entries(WRITING_SYSTEMS))("with the accents of %s", (_, { letters, parts }) => {
  const spelled = letters.flatMap((one) => [one, one.normalize("NFC"), one.normalize("NFD")]);
  const letter = fc.constantFrom(...spelled);
  const symbol = fc.oneof(
    letter.map((one) => `{${one}}`),
    fc.tuple(letter, letter).map((two) => `"${two.join("")}"`),
    fc.constantFrom(...parts).map((part) => `"${part}"`),
    fc.constantFrom("L", "M").map((category) => `@chars"\\p{${category}}"`),
  );
  const rule = fc
    .tuple(symbol, fc.oneof(symbol, fc.constantFrom("0", "x")), symbol, fc.nat(3))
    .map(
      ([from, to, near, kind]) =>
        [
          `${from} @-> ${to}`,
          `${from} @-> ${to} || _ ?* ${near}`,
          `${from} @-> ... ${to} || ${near} _`,
          `[..] -> ${to} || [.#. | ${near}] _`,
        ][kind],
    );
  const options = fc.constantFrom({}, {}, { dialect: "foma" }, { dialect: "hfst" } as const, {
    normalize: "nfc",
  });
  const texts = fc.array(textOf([...spelled, ...parts, " ", "\u{e01ef}"]), { minLength: 30 });
  let changes = 0;
  fc.assert(
    fc.property(rule, options, texts, (source, settings, some) => {
      changes += changesAgreed(compile(source, settings), some);
    }),
    seeded(60),
  );
  expect(changes).toBeGreaterThan(100);
});

test.each(TEXT_JOBS)("it gives what RegExp gives: $name", ({ grammar: source, byRegExp }) => {
  const text = mixedText(100_000, seeded(0).seed);
  expect(byRegExp(text)).not.toBe(text);
  expect(compile(source).engine("down").rewrite?.(text)).toBe(byRegExp(text));
});

test("a change may wait for the far end of the text", () => {
  const machine = compile("a -> b || _ ?* z .#.");
  const text = "ca".repeat(100_000);
  expect(machine.engine("down").rewrite?.(`${text}z`)).toBe(`${"cb".repeat(100_000)}z`);
  expect(machine.engine("down").rewrite?.(text)).toBe(text);
});

test("letters that are taken apart come out as typed, or without the mark that a rule drops", () => {
  const reordered = "\u0628\u0651\u064e";
  const engine = compile('"\\u0301" -> 0 || e _').engine("down");
  expect(engine.rewrite?.(`été á ${reordered} e\u0301`)).toBe(`ete á ${reordered} e`);
});

test("what it cannot tell is left to the frontiers", () => {
  const rest = "-".repeat(100);
  expect(compile("a (->) b").down(`a${rest}`)).toEqual([`a${rest}`, `b${rest}`]);
  expect(compile("a -> b::2").lookup(`a${rest}`).weights).toEqual([2]);
  const twoSpellings = `\u1ec7 \u00ea\u0323${rest}`;
  const seesMark = compile('"\\u0302" -> x || q _');
  expect(seesMark.engine("down").rewrite?.(twoSpellings)).toBeUndefined();
  expect(seesMark.down(twoSpellings)).toEqual([twoSpellings]);
  expect(compile("~$a").down(`${rest}a`)).toEqual([]);
});

test("a machine too wide for its tables still answers", () => {
  const letters = Array.from({ length: 1500 }, (_, at) => String.fromCodePoint(0x4e00 + at));
  const machine = compile(`[${letters.map((one) => `${one} ${one}:x`).join(" | ")}]*`);
  const text = letters.map((one) => one + one).join("");
  expect(machine.engine("down").rewrite?.(text)).toBeUndefined();
  expect(machine.down(text)).toEqual([letters.map((one) => `${one}x`).join("")]);
});
