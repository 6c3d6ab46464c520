import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { attemptWithin } from "../../src/base/budget/speculation.js";
import { compileFsa } from "../../src/fsa.js";
import {
  type Budget,
  compile,
  positionOf,
  type Progress,
  readMachine,
  runScript,
  Transducer,
  withBudget,
  writeMachine,
} from "../../src/index.js";
import { compileKleene, runKleene } from "../../src/kleene.js";
import { compileFile } from "../../src/node.js";
import { load } from "../../src/runtime.js";
import { compileTwolc } from "../../src/twolc.js";
import { reportingEveryTick, withRacingClock } from "../support/clock.js";
import { withFiles } from "../support/command.js";
import { blamedText, errorOf } from "../support/errors.js";

const HUGE = "[a|b]* a [a|b]^22";
const fromFile = (name: string, content: string | Uint8Array, budget: Budget) =>
  withFiles({ [name]: content }, (cwd) => compileFile(join(cwd, name), budget));

function reportsOf(action: (budget: Budget) => unknown): Progress[] {
  const reports: Progress[] = [];
  reportingEveryTick(() => action({ onProgress: (progress) => reports.push(progress) }));
  return reports;
}
const namesIn = (reports: Progress[]) => [...new Set(reports.flatMap(({ name }) => name ?? []))];
const timeOutOf = (action: () => unknown) => errorOf(() => withRacingClock(100, action));

describe.each<[string, (budget: Budget) => unknown, string[]]>([
  ["compile", (budget) => compile("define A a -> b; define B A*; regex B;", budget), ["A", "B"]],
  ["runScript", (budget) => runScript("define A a -> b;", budget), ["A"]],
  ["compileFile", (budget) => fromFile("g.xfst", "define A a -> b; regex A;", budget), ["A"]],
  ["compileFile, of a machine", (budget) => fromFile("m.att", "0\t1\ta\tb\n1\n", budget), []],
  [
    "compileTwolc",
    (budget) =>
      compileTwolc('Alphabet a b a:b ; Definitions D = b b ; Rules "r" a:b <=> D _ ;', budget),
    ["D", "r"],
  ],
  ["compileKleene", (budget) => compileKleene("$a = a -> b; $b = $a*;", budget), ["$a", "$b"]],
  ["runKleene", (budget) => runKleene("$a = a -> b;", budget), ["$a"]],
  ["compileFsa", (budget) => compileFsa("macro(v, {a, b}*). macro(regex, v).", budget), ["v"]],
])("%s", (_, action, names) => {
  test("reports what it builds, where, and the time so far", () => {
    const reports = reportsOf(action);
    const seconds = reports.map((report) => report.seconds);
    expect(namesIn(reports)).toEqual(names);
    expect(reports.every(({ span }) => span)).toBe(true);
    expect(seconds.length).toBeGreaterThan(1);
    expect(seconds).toEqual([...new Set(seconds)].sort((a, b) => a - b));
  });

  test("runs out of time, with a position", () => {
    const error = timeOutOf(() => action({ maxSeconds: 0.05 }));
    expect([error.kind, !!error.span]).toEqual(["limit", true]);
    expect(error.message).toMatch(/^the time limit of 0.05 s ran out/);
  });

  test.each([{ maxSeconds: 0 }, { maxSeconds: NaN }, { maxSeconds: "1" }, { onProgress: 1 }])(
    "refuses %o",
    (budget) => expect(errorOf(() => action(budget as Budget)).kind).toBe("invalid"),
  );
});

describe("progress", () => {
  test("names the steps of a cascade", () => {
    const text = "define A a -> b;\ndefine B b -> c;\ndefine All A .o. B .o. c -> d;";
    const steps = reportsOf((budget) => runScript(text, budget))
      .filter(({ step }) => step)
      .map((report) => JSON.stringify([report.name, report.step, blamedText(report)]));
    expect([...new Set(steps)].map((step): unknown => JSON.parse(step))).toEqual([
      ["All", { number: 2, count: 3, name: "B" }, "B"],
      ["All", { number: 3, count: 3 }, "c -> d"],
    ]);
  });

  test("comes at most twenty times a second", () => {
    const seconds: number[] = [];
    const onProgress = (progress: Progress) => seconds.push(progress.seconds);
    withRacingClock(5, () => compile("[a|b]* a [a|b]^13", { onProgress }));
    expect(seconds.length).toBeGreaterThan(3);
    const gaps = seconds.slice(1).map((later, at) => later - seconds[at]);
    expect(gaps.filter((gap) => gap < 0.05 || gap > 0.1)).toEqual([]);
  });

  test("reaches an outer listener and an inner one", () => {
    const [outer, inner] = [vi.fn(), vi.fn()];
    withBudget({ onProgress: outer }, () => compile("a -> b", { onProgress: inner }));
    expect([outer, inner].map(({ mock }) => mock.calls.length > 0)).toEqual([true, true]);
  });

  test("onWork hears of 300 small rules", () => {
    const onWork = vi.fn();
    const rules = Array.from({ length: 300 }, (_, at) => `define R${at} a -> s${at} || b _ ;`);
    withBudget({ onWork }, () => runScript(rules.join("\n")));
    expect(onWork).toHaveBeenCalledWith(expect.any(Number));
  });

  test("a listener is outside the limits of the work", () => {
    const sizes = new Set<number>();
    const onProgress = () => sizes.add(compile("a^100").stateCount);
    attemptWithin(20, () => compile("a b", { maxStates: 10, onProgress }));
    expect([...sizes]).toEqual([101]);
  });

  test("the clock is not read when nobody listens", () => {
    const now = vi.spyOn(performance, "now");
    compile("define A [a|b]* a [a|b]^12; regex A .o. a -> b;", { maxStates: 1e6 }).lookup("ab");
    const count = now.mock.calls.length;
    now.mockRestore();
    expect(count).toBe(0);
  });
});

describe("a time limit", () => {
  test("blames the definition, and suggests no cure for size", () => {
    const text = `define A a;\ndefine Big a -> b .o. ${HUGE};\nregex Big;`;
    const { message, span, hint } = timeOutOf(() => compile(text, { maxSeconds: 20 }));
    expect(message).toBe("the time limit of 20 s ran out in Big");
    expect(span && positionOf(span).line).toBe(2);
    expect(hint).not.toMatch(/lazy|max-states/);
  });

  test("is not taken for a failed attempt", () => {
    const attempt = () => attemptWithin(Infinity, () => compile(HUGE, { maxSeconds: 1 }));
    expect(timeOutOf(attempt).message).toContain("time limit");
  });

  test.each([
    [1, Infinity],
    [1000, 1],
  ])("of %s outside and %s inside ends with the shorter", (outer, inner) => {
    const both = () =>
      withBudget({ maxSeconds: outer }, () => compile(HUGE, { maxSeconds: inner }));
    expect(timeOutOf(both).message).toBe("the time limit of 1 s ran out");
  });

  test("ends a loop of short lookups that each have their own", () => {
    const machine = compile("a -> b");
    const loop = () => {
      for (let turn = 0; turn < 1e5; turn++) machine.lookup("aaa", { maxSeconds: 5 });
    };
    expect(timeOutOf(() => withBudget({ maxSeconds: 1 }, loop)).message).toContain("of 1 s");
  });

  test("does not stay with a lazy machine", () => {
    withRacingClock(1, () => {
      const machine = compile("a -> b .o. b -> c", { lazy: true, maxSeconds: 1 });
      while (performance.now() < 2000);
      expect(machine.down("a".repeat(5000))).toEqual(["c".repeat(5000)]);
    });
  });

  const ambiguous = compile("[a:b | a:c]*");
  test.each([
    ["a built machine", ambiguous],
    ["a lazy cascade", compile("a -> b | c .o. c -> d", { lazy: true })],
    ["the runtime", load(writeMachine(ambiguous, "rulec"))],
  ])("ends the listing of very many outputs in %s", (_, machine) => {
    const listing = () => machine.lookup("a".repeat(40), { limit: 1e9, maxSeconds: 1 });
    expect(timeOutOf(listing).message).toBe("the time limit of 1 s ran out");
    expect(machine.lookup("a", { maxSeconds: 1000 }).outputs).toHaveLength(2);
  });

  const words = Array.from({ length: 20_000 }, (_, at) => (at * 7919).toString(36));
  const large = Transducer.words(words);
  const saved = writeMachine(large, "att");
  test.each<[string, () => unknown]>([
    ["a list of words", () => Transducer.words(words)],
    ["reversing", () => large.reverse()],
    ["writing", () => writeMachine(large, "att")],
    ["reading", () => readMachine(saved, { format: "att" })],
    ["a lookup", () => ambiguous.down("a".repeat(16))],
  ])("bounds %s through withBudget", (_, action) => {
    expect(timeOutOf(() => withBudget({ maxSeconds: 0.05 }, action)).message).toContain("time");
  });
});
