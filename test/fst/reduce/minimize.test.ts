import fc from "fast-check";
import { expect, test } from "vitest";
import { ArcList, follow, type Graph } from "../../../src/fst/core/graph.js";
import { withoutDeadStates } from "../../../src/fst/core/trim.js";
import { determinize } from "../../../src/fst/reduce/determinize.js";
import { minimize } from "../../../src/fst/reduce/minimize.js";
import { withoutTwins } from "../../../src/fst/reduce/twins.js";
import { compile, withBudget } from "../../../src/index.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { wordsUpTo } from "../../support/machines.js";
import { seeded } from "../../support/property.js";

const state = fc.nat(8);
const automaton = fc.record({
  arcs: fc.array(fc.tuple(state, fc.nat(2), state), { maxLength: 26, size: "max" }),
  finals: fc.array(state, { maxLength: 3 }),
});
type Automaton = { arcs: [number, number, number][]; finals: number[] };

function build({ arcs, finals }: Automaton, prepare = (graph) => graph): Graph {
  const list = new ArcList();
  list.addStates(8);
  for (const arc of arcs) list.addArc(...arc);
  for (const final of finals) list.setFinal(final, 0);
  const graph = determinize(prepare(list.build()), 3);
  return minimize(withoutDeadStates(graph));
}

function simulate({ arcs, finals }: Automaton, word: string): boolean {
  const close = (states: Set<number>) => {
    for (const from of states)
      for (const arc of arcs) if (arc[0] === from && arc[1] === 0) states.add(arc[2]);
    return states;
  };
  let states = close(new Set([0]));
  for (const letter of word) {
    states = close(
      new Set(arcs.filter((arc) => states.has(arc[0]) && arc[1] === +letter).map((arc) => arc[2])),
    );
  }
  return finals.some((final) => states.has(final));
}

/** The textbook algorithm: how many states some string tells apart. */
function distinctStates(graph: Graph): number {
  let names = Array.from({ length: graph.stateCount }, (_, at) =>
    Number(graph.finalWeight[at] === 0),
  );
  for (let round = 0; round < graph.stateCount; round++) {
    const signatures = names.map((name, at) =>
      [name, names[follow(graph, at, 1)], names[follow(graph, at, 2)]].join(),
    );
    names = signatures.map((signature) => signatures.indexOf(signature));
  }
  return new Set(names).size;
}

test("determinising and minimising keep the language and leave no two states alike", () => {
  const words = wordsUpTo("12", 6);
  const property = fc.property(automaton, (given) => {
    const graph = build(given);
    const accepts = (word: string) =>
      graph.finalWeight[
        [...word].reduce((at, letter) => (at < 0 ? at : follow(graph, at, +letter)), 0)
      ] === 0;
    expect(words.filter(accepts)).toEqual(words.filter((word) => simulate(given, word)));
    expect(distinctStates(graph)).toBe(graph.stateCount);
  });
  fc.assert(property, seeded(400));
});

test("merging twins keeps the language", () => {
  const property = fc.property(automaton, (given) => {
    // A copy of each state, with some arcs led to the copies, makes sure that there are twins.
    const arcs = given.arcs
      .map(([from, label, to], at) => [from % 4, label, (to % 4) + 4 * (at % 2)])
      .flatMap(([from, label, to]) => [
        [from, label, to],
        [from + 4, label, to],
      ]);
    const doubled = { arcs, finals: given.finals };
    const [merged, plain] = [build(doubled, withoutTwins), build(doubled)];
    const listed = ({ stateCount, firstArc, label, target, finalWeight }) => [
      firstArc.slice(0, stateCount + 1),
      finalWeight.slice(0, stateCount),
      label,
      target,
    ];
    expect(listed(merged)).toEqual(listed(plain));
  });
  fc.assert(property, seeded(400));
});

test("twins that lead to twins merge in one pass", () => {
  const list = new ArcList();
  list.addStates(4);
  for (const arc of [
    [0, 1, 1],
    [0, 2, 2],
    [1, 1, 3],
    [2, 1, 4],
    [3, 2, 0],
    [4, 2, 0],
  ])
    list.addArc(...arc);
  list.setFinal(0, 0);
  expect(withoutTwins(list.build()).stateCount).toBe(3);
});

test.each([
  ["?* a ?^9", 1024],
  ["[a^1000]*", 1000],
  ["[a^6]* | [a^10]*", 30],
])("%s has %i states", (text, states) => expect(compile(text).stateCount).toBe(states));

test.each([
  "?* a ?^12",
  "[a^37]* & [a^41]*",
  "[a^37]* .o. [a^41]*",
  "a^2000",
  "[?^12 a ?*].r",
  "a -> b || a ?^12 _",
  "[a^37]* .x. [a^41]*",
])("%s is charged to the budget", (text) => {
  const error = errorOf(() => compile(`x | [${text}]`, { maxStates: 1000 }));
  expect(error.kind).toBe("limit");
  expect(blamedText(error)).toContain(text);
});

test("the budget covers the algebra, and ends with its scope", () => {
  const machine = compile("?^12 a ?*");
  expect(errorOf(() => withBudget({ maxStates: 1000 }, () => machine.reverse())).kind).toBe(
    "limit",
  );
  expect(machine.reverse().stateCount).toBe(8192);
});
