/** The constants and operations of `Transducer` that mirror the notation's. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, explain, formatExplanation, Transducer } from "../../src/index.js";
import { errorOf } from "../support/errors.js";
import { languageText, relationText } from "../support/machines.js";
import { seeded } from "../support/property.js";

const expectLike = (machine: Transducer, text: string) =>
  expect(machine.equivalent(compile(text)), text).toBe(true);

test("the constants are the notation's", () => {
  expectLike(Transducer.anySymbol(), "?");
  expectLike(Transducer.edge(), ".#.");
  expectLike(Transducer.emptyString(), "0");
  expectLike(Transducer.emptyLanguage(), "~[?*]");
});

test("priority union, lenient composition and substitution are the notation's", () => {
  const property = fc.property(relationText, relationText, languageText, (a, b, language) => {
    const [first, second] = [compile(a), compile(b)];
    expectLike(first.priorityUnion(second), `[${a}] .P. [${b}]`);
    expectLike(first.priorityUnion(second, { side: "lower" }), `[${a}] .p. [${b}]`);
    expectLike(first.lenientCompose(second), `[${a}] .O. [${b}]`);
    expectLike(first.substitute("a", "xy"), `\`[[${a}], a, xy]`);
    expectLike(first.substitute("a", ["b", "x"]), `\`[[${a}], a, b x]`);
    expectLike(first.substitute("a", ""), `regex ${a} ;\nsubstitute symbol 0 for a`);
    expectLike(first.substitute("a", []), `regex ${a} ;\nsubstitute symbol NOTHING for a`);
    expectLike(first.substitute("a", compile(language)), `_sublabel(${a}, a, ${language})`);
  });
  fc.assert(property, seeded(60));
});

test("restriction is the notation's", () => {
  const property = fc.property(languageText, languageText, languageText, (centre, left, right) => {
    const contexts = [{ left: Transducer.edge().concat(compile(left)) }, { right: compile(right) }];
    expectLike(compile(centre).restrict(contexts), `${centre} => .#. ${left} _ , _ ${right}`);
  });
  fc.assert(property, seeded(60));
  expectLike(compile("a").restrict([]), "~$a");
});

const other = compile("x");
test.each<[string, (machine: Transducer) => Transducer]>([
  ["priorityUnion", (machine) => machine.priorityUnion(other)],
  ["lenientCompose", (machine) => machine.lenientCompose(other)],
  ["restrict", (machine) => machine.restrict([{ left: other }])],
  ["substitute a symbol", (machine) => machine.substitute("a", "b")],
  ["substitute a machine", (machine) => machine.substitute("a", other)],
])("%s keeps the receiver's settings", (_, operate) => {
  expect(operate(compile("a", { normalize: "none" })).toGraph().settings.normalize).toBe("none");
});

const [rule, second] = ["a -> b || c _", "a -> d"];
test.each<[string, Transducer, string, string]>([
  ["the preferred", compile(rule).priorityUnion(compile(second)), "ca", rule],
  ["the fallback", compile("x:y").priorityUnion(compile(second)), "ca", second],
  ["a filtered", compile(rule).lenientCompose(compile("~$b")), "ca", rule],
  ["a filtering", compile("c a").lenientCompose(compile(second)), "ca", second],
  ["a renamed", compile(rule).substitute("c", "k"), "ka", rule],
  ["a spliced", compile("x X").substitute("X", compile(rule)), "xca", rule],
])("explain finds %s rule", (_, machine, word, text) => {
  expect(formatExplanation(explain(machine, word))).toContain(text);
});

const bad = <T>(value: unknown) => value as T;
test.each<[string, () => unknown]>([
  ["the fallback", () => other.priorityUnion(bad("a"))],
  ["side", () => other.priorityUnion(other, { side: bad("input") })],
  ["the filter", () => other.lenientCompose(bad(undefined))],
  ["the symbol", () => other.substitute("", "a")],
  ["the replacement", () => other.substitute("x", bad(undefined))],
  ["the replacement", () => other.substitute("x", ["\ud800"])],
  ["the machine to restrict", () => compile("a:b").restrict([])],
  ["contexts", () => other.restrict(bad({ left: other }))],
  ["contexts[0].right", () => other.restrict([{ right: compile("a:b") }])],
  ["a field of contexts[0]", () => other.restrict([bad({ before: other })])],
  ["classes", () => other.toGraph({ classes: bad("yes") })],
  ["unknown", () => other.paths({ unknown: bad(1) })],
])("%s is checked", (name, action) => {
  expect(errorOf(action).message).toContain(`${name} must be`);
});
