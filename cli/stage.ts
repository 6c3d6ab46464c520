/** `--stage`: one rule's cuts as they are part of the way through the method. */
import { compose } from "../src/fst/algebra/compose.js";
import { invert } from "../src/fst/algebra/projection.js";
import { excluding } from "../src/fst/algebra/substitute.js";
import { ANY_STRING } from "../src/fst/core/atoms.js";
import type { Fst } from "../src/fst/core/fst.js";
import { flagsAmong } from "../src/fst/flags/flags.js";
import { Transducer } from "../src/machine/transducer.js";
import type { HostOptions } from "../src/notations/shared/options.js";
import type { Stage } from "../src/rules/pipeline.js";
import type { Rule } from "../src/rules/rule.js";
import { constrainFurther, constraintsCalled, unconstrained } from "../src/rules/staged.js";
import { wordsToCuts, writtenCuts } from "../src/rules/written-cuts.js";
import type { TextPolicy } from "../src/text/policy.js";
import { definition } from "../src/tools/explain/explain.js";
import { stepsOf, type TracedRules } from "../src/tools/explain/steps.js";
import { type Arguments, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import type { Reporter } from "./reporter.js";
import { compilingOptions, supervised, takeSources } from "./source.js";

const MAX_NAMES_SHOWN = 10;

/** The acceptor of the cuts. */
export async function loadCuts(
  args: Arguments,
  reporter: Reporter,
  options: HostOptions,
): Promise<Transducer> {
  const { stage, isTurned, policy } = await loadStage(args, reporter, options);
  return supervised(args, reporter, () => new Transducer(writtenCuts(stage, isTurned), policy));
}

/** A machine in which looking a word up, in the direction that `args` ask for, gives its cuts. */
export async function loadCutsOfWords(args: Arguments, reporter: Reporter): Promise<Transducer> {
  const { stage, isTurned, policy } = await loadStage(args, reporter);
  const fst = supervised(args, reporter, () => {
    const cuts = readingNoFlags(wordsToCuts(stage, args.up ? "lower" : "upper", isTurned), policy);
    return args.up ? invert(cuts) : cuts;
  });
  // A hidden flag would leave a pair without one of its sides.
  return new Transducer(fst, { ...policy, showFlags: true });
}

/** Lookup would put flags anywhere in a word, and so give it endlessly many cuts. */
function readingNoFlags(fst: Fst, { dialect }: TextPolicy): Fst {
  const flags = flagsAmong(fst.alphabet.symbols(), dialect);
  return flags.length === 0 ? fst : compose(excluding(ANY_STRING, flags), fst);
}

async function loadStage(
  args: Arguments,
  reporter: Reporter,
  options = compilingOptions(args, reporter),
): Promise<{ stage: Stage; isTurned: boolean; policy: TextPolicy }> {
  // Only the rules are wanted, so a cascade or a large rule need not be built.
  const source = await loadSource(
    { ...args, lazy: true, invert: false },
    reporter,
    takeSources(args),
    { ...options, lazy: true },
  );
  const { rules, isTurned } = chosenRules(source, args.rule);
  const stage = supervised(args, reporter, () => stageNamed(args.stage, rules));
  return { stage, isTurned: isTurned !== !!args.invert, policy: source.policy };
}

function chosenRules(source: Transducer, name: string | undefined): TracedRules {
  const rulesOf = (defined: string | undefined): TracedRules | undefined => {
    const steps = stepsOf(defined === undefined ? source : definition(source, defined), "down");
    return steps.length === 1 ? steps[0].ruleSet : undefined;
  };
  const chosen = rulesOf(name);
  if (chosen) return chosen;
  const names = [...(source.grammar?.definitions.keys() ?? [])].filter(rulesOf);
  const shown = names.length > MAX_NAMES_SHOWN ? [...names.slice(0, MAX_NAMES_SHOWN), "…"] : names;
  const remedy =
    names.length > 0
      ? `choose one with --rule: ${shown.join(", ")}`
      : "give a rule alone, or define one in the source and choose it with --rule NAME";
  throw new UsageError(
    `--stage needs one replace rule or parallel set, and ${name ?? "this source"} is not that; ${remedy}`,
  );
}

/** A parallel set can have two constraints of one name, such as `longest` from either end. */
function stageNamed(name: string | undefined, rules: readonly Rule[]): Stage {
  const ubt = unconstrained(rules);
  const constraints = constraintsCalled(ubt);
  const names = ["ubt", ...constraints.map((constraint) => constraint.name)];
  const count = names.findLastIndex((one) => one === name);
  if (count < 0)
    throw new UsageError(
      `this rule has no stage ${JSON.stringify(name)}; it has ${[...new Set(names)].join(", ")}`,
    );
  return constraints.slice(0, count).reduce(constrainFurther, ubt);
}
