/* eslint-disable @typescript-eslint/no-explicit-any -- These calls are the ones that the types forbid. */
import { expect, test } from "vitest";
import * as fsa from "../../src/fsa.js";
import * as typed from "../../src/index.js";
import * as kleene from "../../src/kleene.js";
import { drawSvg } from "../../src/machine/draw.js";
import { errorOf } from "../support/errors.js";

const r: any = { ...typed, ...kleene, ...fsa };
const m = r.compile("a -> b");
const att = r.writeMachine(m, "att");

test.each<[string, () => unknown]>([
  ["dialect", () => r.compile("a", { dialect: "xerox" })],
  ["normalize", () => r.compile("a", { normalize: "NFC" })],
  ["maxStates", () => r.compile("a", { maxStates: "10" })],
  ["lazy", () => r.runScript("regex a;", { lazy: "no" })],
  ["arrows", () => r.compile("a", { arrows: { "@1->": ["longest"] } })],
  ["cache", () => r.compile("a", { cache: {} })],
  ["readFile", () => r.compile("a", { readFile: "a.txt" })],
  ["readFile returns", () => r.compile('@txt"a"', { readFile: () => Promise.resolve("a") })],
  ["options", () => r.compile("a", "foma")],
  ["text", () => r.compile(att)],
  ["normalize", () => r.compileKleene("a", { normalize: true })],
  ["print", () => r.runKleene("print a ;", { print: true })],
  ["dialect", () => r.compileFsa("macro(regex, a).", { dialect: "FOMA" })],
  ["text", () => r.toFsa()],
  ["word", () => m.down(7)],
  ["direction", () => m.lookup("a", { direction: "upward" })],
  ["direction", () => m.outputs("a", { direction: 1 })],
  ["limit", () => m.lookup("q", { limit: 0 })],
  ["beam", () => m.lookup("a", { beam: "1" })],
  ["machine", () => m.compose("b -> c")],
  ["machine", () => m.equivalent()],
  ["words", () => r.Transducer.words([1])],
  ["names", () => r.Transducer.symbols(5)],
  ["maxStates", () => r.withBudget({ maxStates: NaN }, () => 1)],
  ["action", () => r.withBudget({})],
  ["content", () => r.readMachine("0\t1\ta\tb")],
  ["machines", () => r.readMachine(att, { machines: "all" })],
  ["attEpsilon", () => r.writeMachine(m, "att", { attEpsilon: 0 })],
  ["machine", () => r.writeModule("a")],
  ["direction", () => r.explain(m, "a", { direction: "left" })],
  ["maxInputs", () => r.diff(m, m, { maxInputs: -1 })],
  ["expected outputs", () => r.runCases(m, [{ input: "a", expected: "b" }])],
  ["text", () => r.parseCases(att)],
  ["match", () => r.compileRules([{ match: 1 }])],
  ["left", () => r.buildUbt([{ match: m, contexts: [{ left: 1 }] }])],
  ["constraint", () => r.buildUbt([{ match: m }]).constrain("longest")],
  ["constraint", () => r.mirror()],
  ["rival", () => r.defineConstraint("mine", { rival: m })],
  ["machine", () => r.rglc(m, "a")],
])("a bad %s is refused by name", (name, call) => {
  expect(errorOf(call)).toMatchObject({
    kind: "invalid",
    message: expect.stringContaining(`${name} must be`),
  });
});

test("so is one of a drawing", () =>
  expect(drawSvg(m, { maxStates: "9" as any })).rejects.toThrow("maxStates must be"));

test("an option that is null or unknown is left out", () => {
  expect(
    r
      .compile("a -> b", { dialect: null, normalize: null, mine: 1 })
      .lookup("a", { limit: null, beam: null }).outputs,
  ).toEqual(["b"]);
});
