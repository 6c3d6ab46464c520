import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { LivePairs } from "../../../src/fst/algebra/live-pairs.js";
import { LookAhead } from "../../../src/fst/algebra/look-ahead.js";
import { GraphPartners } from "../../../src/fst/algebra/partners.js";
import { ArcList } from "../../../src/fst/core/graph.js";
import { compile, withBudget } from "../../../src/index.js";
import { finiteRelationText, wordsUpTo } from "../../support/machines.js";
import { seeded } from "../../support/property.js";

afterEach(() => vi.restoreAllMocks());

/** Label 0 moves alone, and the others must be matched. A chain makes every state reachable. */
const MIDDLE = Int32Array.of(0, 1, 2, 3);
const sketches = fc.integer({ min: 1, max: 40 }).chain((size) =>
  fc.record({
    chain: fc.array(fc.nat(3), { minLength: size - 1, maxLength: size - 1 }),
    more: fc.array(fc.tuple(fc.nat(size - 1), fc.nat(3), fc.nat(size - 1)), {
      maxLength: 2 * size,
      size: "max",
    }),
    finals: fc.array(fc.nat(size - 1), { maxLength: 3 }),
  }),
);

function operandOf({ chain, more, finals }) {
  const arcs = [...chain.map((label, state) => [state, label, state + 1]), ...more];
  const list = new ArcList();
  list.addStates(chain.length);
  for (const [from, label, to] of arcs) list.addArc(from, label, to);
  for (const state of finals) list.setFinal(state, 0);
  return { graph: list.build(), middle: MIDDLE, arcs, finals };
}

/** Walks the product backwards. "a b 1" is a pair in which the first machine may not delete. */
function liveByBruteForce(a, b) {
  const live = new Set<string>(a.finals.flatMap((x) => b.finals.map((y) => `${x} ${y} 1`)));
  for (const key of live) {
    const [x, y, hasInserted] = key.split(" ").map(Number);
    const [intoX, intoY] = [
      a.arcs.filter((arc) => arc[2] === x),
      b.arcs.filter((arc) => arc[2] === y),
    ];
    if (hasInserted) {
      live.add(`${x} ${y} 0`);
      for (const [from, label] of intoY) if (label === 0) live.add(`${x} ${from} 1`);
      continue;
    }
    for (const [fromX, label] of intoX) {
      if (label === 0) live.add(`${fromX} ${y} 0`);
      else for (const [fromY, read] of intoY) if (read === label) live.add(`${fromX} ${fromY} 1`);
    }
  }
  return live;
}

test("the live pairs are those that reach a final pair", () => {
  const property = fc.property(sketches, sketches, (first, second) => {
    const [a, b] = [operandOf(first), operandOf(second)];
    const live = new LivePairs(a, new GraphPartners(b, MIDDLE.length));
    while (!live.advance());
    const found = new Set();
    for (let x = 0; x < a.graph.stateCount; x++) {
      for (let y = 0; y < b.graph.stateCount; y++) {
        if (live.has(x, y)) found.add(`${x} ${y} 0`);
        if (live.hasWithoutDeleting(x, y)) found.add(`${x} ${y} 1`);
      }
    }
    expect([...found].sort()).toEqual([...liveByBruteForce(a, b)].sort());
  });
  fc.assert(property, seeded(200));
});

test("wrong guesses at a far right context are not made", () => {
  const tags = [..."ABCDEFG"];
  const rules = compile(
    tags.map((tag) => `[[..] -> ${tag.toLowerCase()} || "<" _ $${tag}]`).join(" .o. "),
  );
  const lexicon = compile(`"<" x^400 [${tags.join(" | ")}]`);
  // Each of the 128 guesses could follow the whole stem, which would make 51,200 pairs.
  const whole = withBudget({ maxStates: 10_000 }, () => lexicon.compose(rules));
  const stem = "x".repeat(400);
  for (const tag of tags)
    expect(whole.down(`<${stem}${tag}`)).toEqual([`<${tag.toLowerCase()}${stem}${tag}`]);
});

test("a composition that looks ahead applies one machine to the outputs of the other", () => {
  const turns = vi.spyOn(LookAhead.prototype, "takeTurn");
  // Both guess at what lies ahead, so that their pairs multiply.
  const guessing = [
    compile("[a -> b || _ ? ? ? q] .o. [q -> 0 || _ a ? b]"),
    compile("[[..] -> {ab} || b _ ? ? a] .o. [b (->) q::1 || a ? _ ? ? .#.]"),
  ];
  const words = wordsUpTo("abq", 5);
  const property = fc.property(finiteRelationText, finiteRelationText, (first, second) => {
    const [a, b] = [first, second].map((text, at) => compile(`(${text}) ?*`).compose(guessing[at]));
    const whole = a.compose(b);
    for (const word of words)
      expect(whole.down(word).sort()).toEqual(
        [...new Set(a.down(word).flatMap((middle) => b.down(middle)))].sort(),
      );
    // A dead state that was left would go here.
    expect(whole.stateCount).toBe(whole.reverse().reverse().stateCount);
  });
  fc.assert(property, seeded(12));
  expect(turns.mock.results.filter(({ value }) => value).length).toBeGreaterThan(10);
});
