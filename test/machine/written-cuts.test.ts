import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  buildUbt,
  compile,
  epenthesis,
  readMachine,
  type Transducer,
  writeMachine,
} from "../../src/index.js";
import { Candidates } from "../../src/machine/candidates.js";
import { origins } from "../../src/rules/origins.js";
import { unconstrained } from "../../src/rules/staged.js";
import { FAMILIES, ruleFamilies, wordsFor } from "../reference/arbitrary-rules.js";
import { printRuleSet } from "../reference/print.js";
import { directionOf } from "../reference/syntax.js";
import { errorOf } from "../support/errors.js";
import { foma, hfst, inTemporaryFolder, requireInstalled } from "../support/peers.js";
import { seeded } from "../support/property.js";
import { ruleOf } from "../support/stages.js";

/** The two readers of docs/method.md. */
function readers([open, close, arrow, nothing] = ["⟨", "⟩", "→", "∅"]) {
  const reader = (pair: string) =>
    compile(`define Plain \\["${open}" | "${close}" | "${arrow}" | "${nothing}"] ;
      define Keep Plain | "${nothing}":0 ;
      regex [Plain | ["${open}" | "${close}"]:0 | ${pair}]* ;`);
  return { upper: reader(`Keep "${arrow}":0 ?:0`), lower: reader(`?:0 "${arrow}":0 Keep`) };
}
const { upper, lower } = readers();
const unbracketed = (cuts: Transducer) => upper.invert().compose(cuts, lower);

function stagesOf(rule: string): Candidates[] {
  const origin = origins.get(compile(rule).core);
  if (!origin || !("rules" in origin)) throw new Error(`${rule} is no rule`);
  const stages = [new Candidates(unconstrained(origin.rules), {})];
  for (const constraint of stages[0].constraints)
    stages.push(stages[stages.length - 1].constrain(constraint));
  return stages;
}

const lastOf = (rule: string) => stagesOf(rule).reverse()[0].toTransducer();
const sorted = (texts: Iterable<string>) => [...new Set(texts)].sort();

/** `a⟨a→xa→∅⟩` as `a⟨aa:x⟩`, with the matched side first. */
function asListed(written: string, matchesLower: boolean): string {
  return written.replace(/⟨(.*?)⟩/g, (_, inside: string) => {
    const sides = ["$1", "$2"].map(
      (side) => inside.replace(/(.)→(.)/g, side).replaceAll("∅", "") || "0",
    );
    return `⟨${(matchesLower ? sides.reverse() : sides).join(":")}⟩`;
  });
}

/** `cuts` lists the outputs of one class together, as `[x|y]`. */
function spelledOut(cut: string): string[] {
  const [choice, inside = ""] = /\[(.*?)\]/.exec(cut) ?? [];
  if (!choice) return [cut.replaceAll(" ", "")];
  return inside.split("|").flatMap((one) => spelledOut(cut.replace(choice, one)));
}

/** Insertions give a few short words millions of cuts. */
const MAX_CUTS = 500;

test.each(FAMILIES)("every stage of %s rules has the cuts that it lists", (family) => {
  const property = fc.property(ruleFamilies()[family], wordsFor(family), (set, words) => {
    const matchesLower = directionOf(set) === "up";
    const stages = stagesOf(printRuleSet(set));
    // Before epenthesis, a word has endlessly many cuts.
    for (const stage of stages.slice(Number(stages[0].constraints.includes(epenthesis)))) {
      const cuts = stage.toTransducer();
      expect(cuts.isAcceptor()).toBe(true);
      const cutsOfWord = (matchesLower ? lower : upper).invert().compose(cuts);
      const [composed, removed] = [unbracketed(cuts), stage.removeBrackets()];
      for (const word of words.slice(0, 4).map((one) => one.slice(0, 4))) {
        const { outputs: written, truncated } = cutsOfWord.lookup(word, { limit: MAX_CUTS });
        if (truncated) continue;
        expect(sorted(written.map((cut) => asListed(cut, matchesLower))), word).toEqual(
          sorted([...stage.cuts(word)].flatMap(spelledOut)),
        );
        const options = { direction: directionOf(set), limit: MAX_CUTS };
        expect(composed.lookup(word, options), word).toEqual(removed.lookup(word, options));
      }
    }
  });
  fc.assert(property, seeded(8));
});

test("the paper's Table 3 is read off the first and the last stage", () => {
  const stages = stagesOf("a+ @-> x || a _ a").map((stage) => stage.toTransducer());
  const [ubt, , , longest] = stages.map((cuts) => upper.invert().compose(cuts).down("aaaa").sort());
  expect(ubt).toEqual(sorted(["aaaa", "a⟨a→x⟩aa", "a⟨a→x⟩⟨a→x⟩a", "a⟨a→xa→∅⟩a", "aa⟨a→x⟩a"]));
  expect(longest).toEqual(["a⟨a→xa→∅⟩a"]);
  expect(stages[0].alphabet).toEqual(sorted("ax⟨⟩→∅"));
});

test.each([
  ["? -> x", ["⟨q→x⟩", "⟨:→x⟩⟨0→x⟩", "⟨x⟩"], ["q", "⟨x→x⟩", "⟨∅→x⟩", "⟨⟨→x⟩"]],
  ["a -> ?", ["⟨a→q⟩", "⟨a⟩"], ["⟨a→∅⟩", "⟨a→a⟩"]],
  ["[a|b] -> [a|b]", ["⟨a→b⟩", "⟨b→a⟩", "⟨a⟩"], ["⟨a→a⟩"]],
  ["? -> ?", ["⟨p→q⟩", "⟨p⟩"], ["p"]],
  ["[..] -> x", ["⟨∅→x⟩a⟨∅→x⟩"], ["⟨∅→x⟩⟨∅→x⟩"]],
  ["?+ @-> %[ ... %]", ["⟨∅→[pq∅→]⟩"], ["⟨∅→[p∅→]⟩q"]],
  ["a <- b", ["a⟨a→b⟩"], ["⟨b→a⟩", "b"]],
  ["a -> x , b (->) y , c+ @-> z", ["⟨a→x⟩b⟨b→y⟩⟨c→zc→∅⟩"], ["a", "⟨c→z⟩⟨c→z⟩"]],
])("the cuts of %s", (rule, accepted, refused) => {
  const cuts = lastOf(rule);
  expect([...accepted, ...refused].flatMap((cut) => cuts.down(cut))).toEqual(accepted);
});

test("the UBT has any number of insertions in a row", () =>
  expect(stagesOf("[..] -> x")[0].toTransducer().down("⟨∅→x⟩⟨∅→x⟩")).toHaveLength(1));

test("a cut weighs what its replacements do", () =>
  expect(lastOf("a -> b::1.5").lookup("⟨a→b⟩c⟨a→b⟩").weights).toEqual([3]));

test("a mark that the rule uses gets primes", () => {
  const cuts = lastOf('"⟨" -> "→" , "⟨′" -> "∅x"');
  const own = readers(["⟨′′", "⟩", "→′", "∅′"]);
  expect(cuts.down("⟨′′⟨→′→⟩")).toHaveLength(1);
  expect(own.upper.invert().compose(cuts, own.lower).down("a⟨→⟨′")).toEqual(["a→→∅x"]);
});

test("flags stay flags", () => {
  const marking = unbracketed(lastOf('a -> "@P.F.v@" b'));
  const flagged = compile('["@P.F.v@" a | b] "@R.F.v@"');
  const rule = unbracketed(lastOf('a -> x || "@P.F.v@" _'));
  expect(["a", "b"].map((word) => flagged.compose(rule).down(word))).toEqual([["x"], []]);
  expect(compile('a "@R.F.v@" | c "@R.F.v@"').compose(marking).lower().down("b")).toEqual(["b"]);
});

test("two unknown symbols cannot be said to differ", () => {
  const ubt = buildUbt([{ match: compile("?:? - ?") }]);
  expect(errorOf(() => ubt.toTransducer()).message).toMatch(/only by other symbols/);
});

test("a stage reads text by its policy", () => {
  const origin = origins.get(compile("é -> e").core);
  const stage = unconstrained(origin && "rules" in origin ? origin.rules : []);
  const exact = new Candidates(stage, { normalize: "none" });
  expect([...new Candidates(stage, {}).cuts("e\u0301")]).toHaveLength(2);
  expect([...exact.cuts("e\u0301")]).toHaveLength(1);
  expect(exact.removeBrackets().down("e\u0301")).toEqual(["e\u0301"]);
  expect(exact.toTransducer().down("⟨e\u0301→e⟩")).toEqual([]);
});

describe("a stage can be saved", () => {
  const cuts = buildUbt([ruleOf("?", "x", "a")]).toTransducer();
  const texts = ["a⟨q→x⟩q", "q⟨q→x⟩", "a⟨∅→x⟩"];
  const answers = [[texts[0]], [], []];

  test.each(["att", "prolog", "foma", "hfst", "hfstol", "rulec"] as const)("as %s", (format) => {
    const read = readMachine(writeMachine(cuts, format));
    expect(texts.map((text) => read.down(text))).toEqual(answers);
  });

  test.for([
    [foma, "foma"],
    [hfst, "hfst"],
  ] as const)("for %$", ([peer, format], context) => {
    requireInstalled(context, ...peer.programs);
    inTemporaryFolder((folder) => {
      writeFileSync(join(folder, "cuts"), writeMachine(cuts, format));
      expect(peer.lookup("cuts", texts, folder)).toEqual(answers);
    });
  });
});
