/** Work is interrupted at random ticks, and what it leaves behind must still give right answers. */
import { describe, expect, test } from "vitest";
import { compileFsa } from "../../src/fsa.js";
import {
  compile,
  CompileCache,
  diff,
  explain,
  formatExplanation,
  readMachine,
  RulecError,
  type Transducer,
  withBudget,
  writeMachine,
} from "../../src/index.js";
import { compileKleene } from "../../src/kleene.js";
import { compileTwolc } from "../../src/twolc.js";
import { reportingEveryTick } from "../support/clock.js";
import { seeded, seededChoices } from "../support/property.js";

const SCRIPT = `define V a | e ;
define Drop V -> 0 || _ V ;
define Mark [b V]+ @-> "<" ... ">" ;
regex @lexc"words" .o. Drop .o. Mark .o. b -> p || .#. _ .o. c (->) k ;`;
const LEXICON = "LEXICON Root\nba End ;\ncabe End ;\nLEXICON End\n+X:e # ;\n# ;\n";
const TWOLC = `Alphabet a b c a:b c:0 ; Rules
"one" a:b <=> _ c: ; "two" c:0 <=> a: _ b ; "three" a:b => b _ ;`;
const WORDS = ["ba+X", "cabe", "acb", "abacab", `a${"b".repeat(12)}c`];
const readFile = () => LEXICON;
const onWarning = () => undefined;
const answers = (machine: Transducer) =>
  WORDS.flatMap((word) => [
    machine.lookup(word, { limit: 5 }),
    machine.lookup(word, { limit: 5, direction: "up" }),
    machine.align(word),
  ]);
const using = (machine: Transducer, use: (machine: Transducer) => unknown) => () => use(machine);
const cached = (compiler: typeof compile, text: string) => {
  const cache = new CompileCache();
  return () => answers(compiler(text, { cache, readFile, onWarning }));
};
const lazy = (text: string) => compile(text, { lazy: true, readFile });
const explained = (machine: Transducer) =>
  WORDS.map((word) => formatExplanation(explain(machine, word)));
const LARGE_RULE = lazy("a -> b || _ ?^12 c");

/** Each makes some work that can be run again, with whatever it keeps from one run to the next. */
const WORK: Record<string, () => () => unknown> = {
  "a script with a cache": () => cached(compile, SCRIPT),
  "two-level rules with a cache": () => cached(compileTwolc, TWOLC),
  "a Kleene program": () => cached(compileKleene, "$a = a+ -> b / _ c ; $b = $a _o_ b -> d ;"),
  "FSA macros": () => cached(compileFsa, "macro(v, {a, b:c}). macro(regex, [v*, c^] o ? *)."),
  "lookup in a built machine": () => using(compile("[a:b | a:c | a:0 | ?]*"), answers),
  "lookup in a lazy cascade": () => using(lazy(SCRIPT), answers),
  "lookup in a lazy rule": () => using(LARGE_RULE.invert().invert(), (rule) => rule.down(WORDS[4])),
  "composing with a lazy rule": () =>
    using(LARGE_RULE.invert().invert(), (rule) => answers(compile(`{${WORDS[4]}}`).compose(rule))),
  "lookup in two-level rules": () => using(compileTwolc(TWOLC), answers),
  "building a lazy cascade": () => using(lazy(SCRIPT), (machine) => writeMachine(machine, "att")),
  "building two-level rules": () => using(compileTwolc(TWOLC), (rules) => rules.stateCount),
  "explaining a script": () => using(compile(SCRIPT, { readFile }), explained),
  "explaining two-level rules": () => using(compileTwolc(TWOLC), explained),
  diff: () => using(compile("a -> b || _ c"), (one) => diff(one, compile("a -> b || _ c c"))),
  "writing and reading": () =>
    using(compile(SCRIPT, { readFile }), (machine) =>
      (["att", "prolog", "foma", "hfst", "hfstol", "rulec"] as const).map((format) =>
        readMachine(writeMachine(machine, format), { format }).down("cabe"),
      ),
    ),
};

const reasons = () => [
  new RangeError("stop"),
  new RulecError("limit", "stop"),
  new RulecError("syntax", "stop"),
  "stop",
  undefined,
  null,
];

/** Calls `listener` at the tick of a given number, and counts the ticks. */
function interrupted(work: () => unknown, at: number, listener: () => void) {
  let ticks = 0;
  const onProgress = () => void (ticks++ === at && listener());
  try {
    return { result: reportingEveryTick(() => withBudget({ onProgress }, work)), ticks };
  } catch (thrown) {
    return { thrown, ticks };
  }
}

describe.each(Object.entries(WORK))("%s", (_, prepare) => {
  const choose = seededChoices();
  const { numRuns } = seeded(12);
  const undisturbed = () => {
    const expected = prepare()();
    return { expected, ticks: interrupted(prepare(), -1, () => undefined).ticks };
  };

  test("is cancelled by the very value that is thrown, and is unharmed", () => {
    const { expected, ticks } = undisturbed();
    for (let run = 0; run < numRuns; run++) {
      const [work, at, reason] = [prepare(), choose(ticks), reasons()[run % reasons().length]];
      const outcome = interrupted(work, at, () => {
        throw reason;
      });
      expect(outcome).toHaveProperty("thrown");
      expect(outcome.thrown).toBe(reason);
      expect(outcome.ticks).toBe(at + 1);
      expect(work()).toEqual(expected);
    }
  });

  test("can be run again from within its own listener", () => {
    const { expected, ticks } = undisturbed();
    for (let run = 0; run < numRuns; run++) {
      const work = prepare();
      let inner: unknown;
      const outcome = interrupted(work, choose(ticks), () => (inner = work()));
      expect([outcome.thrown, outcome.result, inner]).toEqual([undefined, expected, expected]);
      expect(work()).toEqual(expected);
    }
  });
});
