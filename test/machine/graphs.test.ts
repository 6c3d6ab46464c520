/** `toGraph`, `fromGraph` and `paths`. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type ArcSide, compile, type GraphSpec, Transducer, withBudget } from "../../src/index.js";
import { errorOf } from "../support/errors.js";
import { relationText, wordsUpTo } from "../support/machines.js";
import { seeded } from "../support/property.js";

const viaJson = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;
const ideographs = (from: number, count: number) =>
  Transducer.symbols(
    Array.from({ length: count }, (_, at) => String.fromCodePoint(0x4e00 + from + at)),
  );
const oneArc = (upper: ArcSide, lower: ArcSide, alphabet: string[] = []): GraphSpec => ({
  start: 0,
  arcs: [{ from: 0, to: 1, upper, lower }],
  finals: [{ state: 1 }],
  alphabet,
});

function firstPaths(machine: Transducer, count = Infinity): string[] {
  const found: string[] = [];
  for (const { upper, lower, weight } of machine.paths())
    if (found.push(`${upper}:${lower} ${weight}`) === count) break;
  return found;
}

describe("toGraph", () => {
  test("gives plain strings for named symbols, also where they share a class", () => {
    const { arcs, ...rest } = compile("[[a|b]:0]::0.5").toGraph();
    expect(arcs.map(({ from, to, upper, lower }) => [from, to, upper, lower])).toEqual([
      [0, 1, "a", ""],
      [0, 1, "b", ""],
    ]);
    expect(arcs[0].weight + rest.finals[0].weight).toBe(0.5);
    expect(rest).toMatchObject({ start: 0, stateCount: 2, alphabet: ["a", "b"] });
  });

  const [other, both] = [{ other: true }, { symbols: ["a", "b"] }];
  test.each<[string, ArcSide[][]]>([
    ["?", [[other, other]]],
    ["?:? - ?", [[other, { other: true, differs: true }]]],
    ["[\\a]:0", [[other, ""]]],
    ["a:[\\a]", [["a", other]]],
    [".#.", [[{ edge: true }, { edge: true }]]],
    [
      "[a|b]:[a|b]",
      [
        [both, both],
        [both, { ...both, differs: true }],
      ],
    ],
  ])("spells %s", (text, sides) => {
    const machine = compile(text);
    const graph = machine.toGraph({ classes: true });
    expect(graph.arcs.map(({ upper, lower }) => [upper, lower])).toEqual(sides);
    expect(Transducer.fromGraph(graph).equivalent(machine)).toBe(true);
  });

  test("gives data that the caller may change", () => {
    const machine = compile("[a|b] c", { normalize: "nfd" });
    const before = viaJson(machine.toGraph({ classes: true }));
    const graph = machine.toGraph({ classes: true });
    (graph.arcs[0].upper as { symbols: string[] }).symbols.pop();
    Object.assign(graph.settings, { normalize: "none" });
    expect(machine.toGraph({ classes: true })).toEqual(before);
  });

  test("has no -0, and refuses a weight that has overflowed", () => {
    const graph = { ...oneArc("a", "b"), finals: [{ state: 1, weight: -0 }] };
    expect(Transducer.fromGraph(graph).toGraph().finals).toEqual([{ state: 1, weight: 0 }]);
    const overflowed = compile("a").weigh(-1e308).weigh(-1e308);
    expect(errorOf(() => overflowed.toGraph()).message).toMatch(/finite/);
  });

  test("charges a pair of wide classes to the limit, unless they stay classes", () => {
    const wide = ideographs(0, 5000).cross(ideographs(5000, 5000));
    expect(errorOf(() => wide.toGraph())).toMatchObject({ kind: "limit", hint: /classes/ });
    const graph = viaJson(wide.toGraph({ classes: true }));
    expect(graph.arcs).toHaveLength(1);
    expect(Transducer.fromGraph(graph).equivalent(wide)).toBe(true);
    const small = compile("[a|b|c]:[d|e|f]");
    expect(errorOf(() => withBudget({ maxStates: 8 }, () => small.toGraph())).kind).toBe("limit");
  });
});

describe("a round trip through JSON", () => {
  const decorated = fc
    .tuple(
      relationText,
      fc.constantFrom("0", "c::1.5", "[a:b]::-2", '"@U.f.x@"', "(.#.)"),
      relationText,
    )
    .map(([a, between, b]) => `${a} ${between} ${b} ("@U.f.y@")`);
  const settings = fc.record({
    dialect: fc.constantFrom(undefined, "foma" as const, "hfst" as const),
    normalize: fc.constantFrom(undefined, "none" as const, "nfd" as const),
  });

  test("keeps the relation, its lookups and its compositions", () => {
    const property = fc.property(
      decorated,
      settings,
      relationText,
      fc.boolean(),
      (text, options, next, classes) => {
        const machine = compile(text, options);
        const graph = machine.toGraph({ classes });
        expect(viaJson(graph)).toStrictEqual(graph);
        if (!classes) expect(graph.arcs).toHaveLength(machine.arcCount);
        const copy = Transducer.fromGraph(viaJson(graph));
        expect(copy.equivalent(machine)).toBe(true);
        const after = compile(`${next} | z:a | a:z`);
        for (const [ours, theirs] of [
          [copy, machine],
          [copy.compose(after), machine.compose(after)],
          [after.compose(copy).invert(), after.compose(machine).invert()],
        ])
          for (const word of [...wordsUpTo("acz", 2), "+Pl", "b\u00e9"])
            expect(ours.lookup(word, { limit: 4 })).toEqual(theirs.lookup(word, { limit: 4 }));
      },
    );
    fc.assert(property, seeded(100));
  });

  test("keeps the settings for text and flags", () => {
    const copy = (machine: Transducer) => Transducer.fromGraph(viaJson(machine.toGraph()));
    expect(copy(compile("\u00e9")).down("e\u0301")).toHaveLength(1);
    expect(copy(compile("\u00e9", { normalize: "none" })).down("e\u0301")).toEqual([]);
    const flagged = compile('set obey-flags OFF\nset show-flags ON\nregex "@R.f@" a ;');
    expect(copy(flagged).down("a")).toEqual(["@R.f@a"]);
  });

  test.each([
    "?",
    "0",
    ".#.",
    "@0@",
    "@_IDENTITY_SYMBOL_@",
    "@_UNKNOWN_SYMBOL_@",
    "__proto__",
    "other",
  ])("takes %s for an ordinary symbol", (name) => {
    const machine = Transducer.fromGraph(viaJson(Transducer.symbols([name]).toGraph()));
    expect([name, "x", ""].map((word) => machine.down(word))).toEqual([[name], [], []]);
  });

  test("works on a machine that is not built", () => {
    const lazy = compile("a -> b .o. b -> c || _ d", { lazy: true });
    expect(Transducer.fromGraph(lazy.toGraph()).down("adax")).toEqual(["cdbx"]);
  });
});

describe("fromGraph", () => {
  test.each<[ArcSide, ArcSide, string]>([
    [{ other: true }, { other: true }, "\\z"],
    [{ symbols: ["a", "b"] }, { symbols: ["b", "a", "a"] }, "a|b"],
    [{ symbols: ["a", "b", "c"] }, { symbols: ["a", "b"] }, "[a|b|c]:[a|b]"],
    ["a", { symbols: ["a", "b"], differs: true }, "a:b"],
    [{ other: true, differs: true }, { other: true }, "[\\z]:[\\z] - ?"],
    [{ other: true }, { other: true, symbols: ["z"] }, "[\\z]:?"],
    [{ symbols: ["a"], edge: true }, { symbols: ["a"], edge: true }, "a|.#."],
    [{ symbols: [] }, "a", "a - a"],
  ])("reads %j over %j as %s", (upper, lower, text) => {
    expect(Transducer.fromGraph(oneArc(upper, lower, ["z"])).equivalent(compile(text))).toBe(true);
  });

  test("refuses a negative cycle of empty arcs, but only on a path", () => {
    const graph = oneArc("a", "b");
    const loop = { from: 5, to: 5, upper: "", lower: "", weight: -1 };
    const [into, outOf] = [{ from: 0 }, { to: 1 }].map((end) => ({ ...loop, ...end }));
    const adding = (...arcs: (typeof loop)[]) =>
      Transducer.fromGraph({ ...graph, arcs: [...graph.arcs, ...arcs] });
    expect(errorOf(() => adding(loop, into, outOf)).message).toMatch(/cycle of negative weight/);
    expect(firstPaths(adding(loop, into))).toEqual(["a:b 0"]);
    expect(firstPaths(adding(loop, outOf))).toEqual(["a:b 0"]);
  });

  test("takes weights that no deterministic machine has", () => {
    const arcs = [1, 2].flatMap((to) => [
      { from: 0, to, upper: "a", lower: "a" },
      { from: to, to, upper: "b", lower: "b", weight: to },
    ]);
    const finals = [{ state: 1, weight: 2.5 }, { state: 2 }];
    const machine = Transducer.fromGraph({ start: 0, arcs, finals });
    expect(["abb", "abbb"].map((word) => machine.lookup(word).weights)).toEqual([[4], [5.5]]);
  });

  test("looks words up in a graph whose deterministic form is exponential", () => {
    const arc = (from: number, to: number, upper: string) => ({ from, to, upper, lower: upper });
    const arcs = [arc(0, 0, "a"), arc(0, 0, "b"), arc(0, 1, "a")];
    for (let state = 1; state <= 40; state++)
      arcs.push(arc(state, state + 1, "a"), arc(state, state + 1, "b"));
    const machine = Transducer.fromGraph({ start: 0, arcs, finals: [{ state: 41 }] });
    expect([40, 41].map((count) => machine.down("a" + "b".repeat(count)).length)).toEqual([1, 0]);
  });

  test("takes a long chain of weighted empty arcs", () => {
    const length = 50_000;
    const arcs = Array.from({ length }, (_, from) => ({
      from,
      to: from + 1,
      upper: "",
      lower: "",
      weight: 1,
    }));
    const machine = Transducer.fromGraph({ start: 0, arcs, finals: [{ state: length }] });
    expect(firstPaths(machine)).toEqual([`: ${length}`]);
  });

  const good = oneArc("a", "b");
  const withArc = (fields: object) => ({
    ...good,
    arcs: [...good.arcs, { ...good.arcs[0], ...fields }],
  });
  test.each<[string, unknown]>([
    ["graph must be an object", "{}"],
    ["graph.start must be", { ...good, start: undefined }],
    ["graph.arcs must be an array", { ...good, arcs: {} }],
    ["graph.finals must be", { ...good, finals: undefined }],
    ["a field of graph must be", { ...good, sigma: [] }],
    ["arcs[0] must be an object", { ...good, arcs: new Array(1) }],
    ["arcs[1].to must be", withArc({ to: -1 })],
    ["arcs[1].to must be", withArc({ to: "1" })],
    ["arcs[1].from must be", withArc({ from: 0.5 })],
    ["arcs[1].weight must be a finite number, not NaN", withArc({ weight: NaN })],
    ["arcs[1].weight must be", viaJson(withArc({ weight: Infinity }))],
    ["arcs[1].lower must be", withArc({ lower: undefined })],
    ["arcs[1].upper must be", withArc({ upper: "a\ud800" })],
    ["arcs[1].upper must be", withArc({ upper: {} })],
    ["arcs[1].upper must be", withArc({ upper: ["a"] })],
    ["arcs[1].upper.symbols must be", withArc({ upper: { symbols: "ab" } })],
    ["arcs[1].upper.symbols[1] must be", withArc({ upper: { symbols: ["a", ""] } })],
    ["a field of arcs[1].lower must be", withArc({ lower: { other: true, differ: true } })],
    ['arcs[1] must be one of from, to, upper, lower, weight, not "wieght"', withArc({ wieght: 1 })],
    ["finals[0] must be an object", { ...good, finals: [1] }],
    ["finals[0].state must be", { ...good, finals: [{ weight: 1 }] }],
    ["alphabet[0] must be", { ...good, alphabet: ["\udc00"] }],
    ["settings.normalize must be", { ...good, settings: { normalize: "NFC" } }],
  ])("refuses by field: %s", (message, graph) => {
    const error = errorOf(() => Transducer.fromGraph(graph as GraphSpec));
    expect(error.kind).toBe("invalid");
    expect(error.message).toContain(message);
  });
});

describe("paths", () => {
  const STATES = [7, 0, 2 ** 40, 3, 1e15];
  const side = fc.constantFrom("", "", "a", "b", "ab");
  const weight = fc.constantFrom(0, 0, 0.5, 2, -1);
  const place = fc.nat(STATES.length - 1);
  const acyclicGraph = fc.record({
    start: fc.constantFrom(STATES[0], STATES[1]),
    arcs: fc
      .array(fc.tuple(place, place, side, side, weight), {
        minLength: 6,
        maxLength: 16,
        size: "max",
      })
      .map((arcs) =>
        arcs
          .filter(([a, b]) => a !== b)
          .map(([a, b, upper, lower, weight]) => {
            return {
              from: STATES[Math.min(a, b)],
              to: STATES[Math.max(a, b)],
              upper,
              lower,
              weight,
            };
          }),
      ),
    finals: fc.array(fc.record({ state: fc.constantFrom(...STATES), weight }), { minLength: 2 }),
  });

  test("lists what brute force finds in any graph, in order", () => {
    const property = fc.property(acyclicGraph, (graph) => {
      const best = new Map<string, number[]>();
      const byRank = (a: number[], b: number[]) => a[0] - b[0] || a[1] - b[1];
      const walk = (
        state: number,
        upper: string,
        lower: string,
        weight: number,
        length: number,
      ) => {
        for (const final of graph.finals.filter((one) => one.state === state)) {
          const [pair, rank] = [`${upper}:${lower}`, [weight + final.weight, length]];
          if (byRank(rank, best.get(pair) ?? [Infinity]) < 0) best.set(pair, rank);
        }
        for (const arc of graph.arcs.filter((one) => one.from === state)) {
          const step = arc.upper || arc.lower ? 1 : 0;
          walk(arc.to, upper + arc.upper, lower + arc.lower, weight + arc.weight, length + step);
        }
      };
      walk(graph.start, "", "", 0, 0);
      const found = firstPaths(Transducer.fromGraph(graph));
      expect(found.toSorted()).toEqual(
        Array.from(best, ([pair, [weight]]) => `${pair} ${weight}`).sort(),
      );
      const ranks = found.map((path) => best.get(path.split(" ")[0]) as number[]);
      expect(ranks).toEqual(ranks.toSorted(byRank));
    });
    fc.assert(property, seeded(300));
  });

  test("goes on through cycles, with weight or without", () => {
    expect(firstPaths(compile("a* b"), 3)).toEqual(["b:b 0", "ab:ab 0", "aab:aab 0"]);
    expect(firstPaths(compile("[a::2]* | b::3"), 4)).toEqual([": 0", "a:a 2", "b:b 3", "aa:aa 4"]);
  });

  test("is not held up by the many alignments of one pair", () => {
    // There are 2^100 paths of 100 arcs, and 5,151 pairs of at most that many.
    const found = firstPaths(compile("[a:0 | 0:a]*"), 5151);
    expect(new Set(found).size).toBe(5151);
    expect(found).toContain(`${"a".repeat(50)}:${"a".repeat(50)} 0`);
  });

  test("spells wide classes out only as far as it is read", () => {
    const wide = ideographs(0, 10_000).cross(ideographs(10_000, 10_000)).repeat(3);
    expect(new Set(withBudget({ maxStates: 1000 }, () => firstPaths(wide, 20))).size).toBe(20);
  });

  test.each([
    ["a - a", []],
    ["[a|b]:[c|d]", ["a:c 0", "a:d 0", "b:c 0", "b:d 0"]],
    ["?:? - ?", ["?:? 0"]],
    ["? | a", ["?:? 0", "a:a 0"]],
    [".#. a", [".#.a:.#.a 0"]],
    ['["@P.f.x@" a | "@P.f.y@" b] "@R.f.x@"', ["a:a 0"]],
    ['"@P.f.x@" a* "@R.f.y@" | b::1', ["b:b 1"]],
    ['["@P.f.x@"]* a', ["a:a 0"]],
  ])("of %s are %j", (text, expected) => {
    expect(firstPaths(compile(text)).sort()).toEqual(expected);
  });

  test("leaves a symbol out of its own pairs where a class differs", () => {
    const symbols = ["a", "b"];
    const machine = Transducer.fromGraph(oneArc({ symbols }, { symbols, differs: true }));
    expect(firstPaths(machine).sort()).toEqual(["a:b 0", "b:a 0"]);
  });

  test("ends at the size limit if it is read for too long", () => {
    const endless = compile("[a|b]*");
    expect(errorOf(() => withBudget({ maxStates: 100 }, () => firstPaths(endless))).kind).toBe(
      "limit",
    );
  });

  test("tests flags on the way where they have too many settings to build", () => {
    const features = Array.from({ length: 30 }, (_, at) => `f${at}`);
    const setting = features.map((name) => `("@P.${name}.on@" x)`).join(" ");
    const testing = features.map((name) => `["@D.${name}@" | "@R.${name}@" y]`).join(" ");
    // Each x calls for a y, and the flags of g make two paths of every one.
    const machine = compile(`["@P.g.a@" | "@P.g.b@"] ${setting} ${testing} | z z z`);
    expect(firstPaths(machine, 4)).toEqual([": 0", "xy:xy 0", "zzz:zzz 0", "xxyy:xxyy 0"]);
  });

  test("follows the machine's settings for flags", () => {
    const machine = compile('set obey-flags OFF\nset show-flags ON\nregex "@R.f@" a ;');
    expect(firstPaths(machine)).toEqual(["@R.f@a:@R.f@a 0"]);
  });

  test("can tell an unknown symbol from a question mark", () => {
    const paths = compile('? | "?"').paths({ unknown: "<any>" });
    expect(Array.from(paths, ({ upper }) => upper).sort()).toEqual(["<any>", "?"]);
  });

  test("refuses a negative cycle", () => {
    expect(errorOf(() => compile("[a::-1]*").paths()).message).toMatch(/negative weight/);
  });
});
