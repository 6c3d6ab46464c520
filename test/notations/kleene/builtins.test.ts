import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RulecError } from "../../../src/base/errors.js";
import { readXml } from "../../../src/formats/kleene-xml/reader.js";
import { writeXml } from "../../../src/formats/kleene-xml/writer.js";
import { crossProduct } from "../../../src/fst/algebra/products.js";
import { concat, star, union, weigh } from "../../../src/fst/algebra/rational.js";
import { ANY_SYMBOL, sequence, stringPair, symbol } from "../../../src/fst/core/atoms.js";
import type { Fst } from "../../../src/fst/core/fst.js";
import { samePaths } from "../../../src/fst/decide/decide.js";
import { compile, diff, Transducer } from "../../../src/index.js";
import { fsm, integer } from "../../../src/notations/kleene/builtins/define.js";
import { BUILTINS } from "../../../src/notations/kleene/builtins/index.js";
import type { FsmValue, Value } from "../../../src/notations/kleene/values.js";
import { seeded, seededChoices } from "../../support/property.js";

const words = (text: string): FsmValue =>
  fsm(union(text.split(" ").map((word) => sequence(Array.from(word)))));
const read = (text: string): Fst => readXml({ name: "m.xml", text });
function call(name: string, ...args: Value[]): Value | undefined {
  const builtin = BUILTINS.get(name);
  return builtin?.run(
    builtin.parameters.map((one, at) => args[at] ?? one.default),
    { readSource: (path) => ({ name: path, text: "" }), warn: () => undefined },
  );
}

test.each([
  ["$^uc", ["ox"], "OX"],
  ["$^init_uc", ["ox"], "Ox"],
  ["$^ci", ["oX"], "ox oX Ox OX"],
  ["$^di", ["né"], "né ne"],
  ["$^redup", ["ma po", "+"], "ma+ma po+po"],
  ["$^eq", ["<a><a> <a><b>", "<", ">"], "<a><a>"],
  ["$^substSymbol!", ["ox", "x", "n"], "on"],
  ["$^reverse", ["on"], "no"],
  ["$^randGen", ["ox"], "ox"],
])("%s of %j", (name, args, expected) => {
  expect(samePaths((call(name, ...args.map(words)) as FsmValue).fst, words(expected).fst)).toBe(
    true,
  );
});

test("synchronizing keeps the relation and drops the padding", () => {
  const staggered = fsm(concat([stringPair(["x"], []), stringPair([], ["y"])]));
  const aligned = call("$^synchronize", staggered) as FsmValue;
  expect(samePaths(aligned.fst, stringPair(["x"], ["y"]))).toBe(true);
  expect(call("#^equivalent", staggered, aligned)).toEqual(integer(1));
});

test("measures and lists", () => {
  expect(call("#^pathCount", words("a ab cb"))).toEqual(integer(3));
  expect(call("#^isIBounded", fsm(star(crossProduct(words("").fst, symbol("a")))))).toEqual(
    integer(0),
  );
  const list: Value = { type: "numberList", items: [] };
  call("#@^add!", list, integer(4));
  expect(call("#^pop!", list)).toEqual(integer(4));
  expect(() => call("#^head", list)).toThrow(RulecError);
});

const awkward = union([weigh(symbol('<script>&"\b'), 0.25), crossProduct(ANY_SYMBOL, ANY_SYMBOL)]);

test.each([false, true])("XML round-trips (by state: %s)", (stateOriented) => {
  for (const encoding of ["UTF-8", "UTF-16"]) {
    const text = new TextDecoder(encoding === "UTF-8" ? encoding : "UTF-16BE").decode(
      writeXml(awkward, { stateOriented, encoding }),
    );
    expect(samePaths(read(text), awkward)).toBe(true);
  }
});

test.each(["numbered", "numbered-by-state"])("XML in the layout of %s.xml still opens", (name) => {
  const text = readFileSync(new URL(`../../fixtures/formats/${name}.xml`, import.meta.url), "utf8");
  expect(diff(new Transducer(read(text)), compile('a:b::0.5 "+Pl":0 ? | ?:?')).verdict).toBe(
    "equivalent",
  );
});

test("Kleene's state-oriented XML is read, and its arc list written", () => {
  const machine = read(`<kleeneFstStateOriented name="m" semiring="standard" ibounded="true">
    <sigma containsOther="true"><sym name="&lt;" cpv="60"/></sigma>
    <states start="7" numStates="2">
      <state num="1" final="true" w="2"><arc d="1" i="OTHER_ID" icpv="1" o="OTHER_ID" ocpv="1"/></state>
      <state num="7"><arc d="1" i="&lt;" icpv="60" o="[eps]" ocpv="0" w="0.5"/></state>
    </states></kleeneFstStateOriented>`);
  expect(new TextDecoder().decode(writeXml(machine)).replace(/>\s+/g, ">")).toBe(
    '<?xml version="1.0" encoding="UTF-8"?><kleeneFst semiring="standard"><sigma containsOther="true"><sym>&lt;</sym></sigma>' +
      '<arcs start="0" numStates="2"><arc s="0" d="1" i="&lt;" o="[eps]" w="0.5"/><arc s="1" d="1" i="OTHER_ID" o="OTHER_ID"/><final s="1" w="2"/></arcs></kleeneFst>',
  );
});

test("damaged XML throws only RulecErrors", () => {
  const text = new TextDecoder().decode(writeXml(awkward));
  const below = seededChoices();
  const place = () => below(text.length);
  for (let round = 0; round < seeded(2000).numRuns; round++) {
    const at = place();
    try {
      read(text.slice(0, at) + text[place()] + text.slice(at + (round % 3)));
    } catch (error) {
      expect(error).toBeInstanceOf(RulecError);
    }
  }
});
