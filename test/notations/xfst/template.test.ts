import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrows } from "../../../examples/preferences.js";
import { compile, explain, fst, positionOf, Transducer } from "../../../src/index.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { seeded } from "../../support/property.js";

describe("values", () => {
  const vowel = ["a", "e", "i"];
  const rule = compile("a -> b");

  test.each([
    [fst`${"(c)"} -> ${"©"}`, '"(" c ")" -> ©'],
    [fst`t -> d || ${vowel} _ ${new Set(vowel)}`, "t -> d || [a|e|i] _ [a|e|i]"],
    [fst`${"ab"}*`, "[a b]*"],
    [fst`x${"ab"}y`, "x a b y"],
    [fst`${"ab"}:${""}`, "[a b]:0"],
    [fst`${[]}`, "~?*"],
    [fst`${["ab", [rule, ""]]}`, "a b | [a -> b] | 0"],
    [fst`${rule} .o. b -> c ;`, "[a|b] -> c"],
    [fst`\[${vowel}] $${"x"}`, "\\[a|e|i] $x"],
    [fst`a -> b \\ _ ${"b"}`, "a -> b \\\\ _ b"],
    [fst`\`[a b, a, c] "\t"`, 'c b "\\t"'],
    [fst`a^${2} b^{${1},${2}} c^>${0} d::${-0.5}`, "a a b (b) c+ d::-0.5"],
    [fst`_isfunctional(${rule}) ${"@P.x.y@"}`, "{@P.x.y@}"],
    [
      fst`a ! ${"b\nc"} is left out
      d`,
      "a d",
    ],
  ])("template %#", (machine, expression) => {
    expect(machine.equivalent(compile(expression))).toBe(true);
  });

  test("no string changes the rule around it", () => {
    const pieces = [...'ab0?|[]{}()"%\\#!;_:.$`\n\r \u00a0é😀', "->", ".o.", "${", "@bin"];
    const text = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 30 })
      .map((some) => some.join(""));
    fc.assert(
      fc.property(text, text, (from, to) => {
        const warnings: unknown[] = [];
        const machine = fst({ onWarning: (warning) => warnings.push(warning) })`
          ${from} @-> ${to} || x _ # ${to} is a remark
            y`;
        const input = `${from}x${from}y${from}`;
        expect(machine.down(input)).toEqual([`${from}x${to}y${from}`]);
        expect(warnings).toEqual([]);
      }),
      seeded(200),
    );
  });

  test("a long array is a word list", () => {
    const words = Array.from({ length: 50_000 }, (_, at) => String(at));
    expect(fst`${words}`.equivalent(Transducer.words(words))).toBe(true);
  });
});

describe("errors", () => {
  const selfHolding: unknown[] = [];
  selfHolding.push(selfHolding);

  test.each([
    [() => fst`a -> [${"b]"}`, /never closed/, "["],
    [() => fst`"${"x"}" -> b`, /cannot stand in quotes/, '${"x"}'],
    [() => fst`{${"x}"}}`, /cannot stand in quotes/, '${"x}"}'],
    [() => fst`%${"x"}`, /after %/, '${"x"}'],
    [() => fst`\${vowel}`, /puts no value/, "\\${"],
    [() => fst`a ${undefined}`, /must be a Transducer.*not undefined/, "${…}"],
    [() => fst`${["a", [3]]}`, /value\[1\]\[0\] must be/, '${["a", …]}'],
    [() => fst`${selfHolding}`, /nested too deeply/, "${[…]}"],
    [() => fst`${"\ud800"}`, /surrogate/, '${"\\ud800"}'],
    [() => fst`a ${2}`, /number 2 cannot stand here/, "${…}"],
    [() => fst`a^${"2"}`, /unexpected \^/, "^"],
    [() => fst`regex a ;`, /one expression/, "r"],
    [() => fst`a ; b`, /one expression/, "b"],
    [() => fst`@txt"words"`, /reads no files/, '@txt"words"'],
    [() => fst({ maxStates: 50 })`a | [?* a ?^9]`, /more than 50 states/, "[?* a ?^9]"],
  ])("error %#", (action, message, blamed) => {
    const error = errorOf(action);
    expect(error.message).toMatch(message);
    expect(blamedText(error)).toBe(blamed);
  });

  test("lines are the template's, however many a value has", () => {
    const { span } = errorOf(
      () => fst`${"a\nb\nc"}
  ]`,
    );
    expect(positionOf(span)).toEqual({ line: 2, column: 3 });
  });

  test("it is a tag, and its options are checked", () => {
    expect(errorOf(() => fst("a")).hint).toMatch(/use compile/);
    expect(errorOf(() => fst({ maxStates: "9" })).message).toMatch(/^maxStates must be/);
  });
});

test("options are those of compile", () => {
  expect(fst({ arrows })`a @1-> x , a @1-> y`.down("a")).toEqual(["x"]);
  expect(fst({ normalize: "nfd" })`${"\u00e9"} -> x`.down("\u00e9")).toEqual(["x"]);
});

test("a machine brings its way of reading text, unless an option says otherwise", () => {
  const exact = compile("\u00e9 -> x", { normalize: "none" });
  expect(fst`${exact} .o. x -> y`.down("e\u0301")).toEqual(["e\u0301"]);
  expect(fst({ normalize: "auto" })`${exact} .o. x -> y`.down("e\u0301")).toEqual(["y"]);
});

test("explain names the template's rules, and those of the machines in it", () => {
  const first = compile("define Voice t -> d ;\nregex Voice ;", { fileName: "voice.xfst" });
  const [{ changes }] = explain(fst`${first} .o. ${"da"} -> z`, "ta").derivations;
  expect(changes.map(({ step }) => [step.file, step.name, step.text])).toEqual([
    ["voice.xfst", "Voice", "t -> d"],
    ["<template>", undefined, '${"da"} -> z'],
  ]);
});
