/** From the text of a two-level grammar to its rules. */
import { withinBudget } from "../../base/budget/budget.js";
import { chosenLimit } from "../../base/budget/limit.js";
import { building } from "../../base/budget/task.js";
import { blaming, type Source, startOf } from "../../base/errors.js";
import { isEmpty } from "../../fst/core/fst.js";
import { type Half, RuleSet } from "../../fst/two-level/rule-set.js";
import { type TwoLevel } from "../../fst/unbuilt/machine.js";
import { twoLevel } from "../../lookup/unbuilt/two-level.js";
import { Transducer } from "../../machine/transducer.js";
import { conflictsIn, resolveLeftArrows } from "../../rules/two-level/conflicts.js";
import { PairLanguages } from "../../rules/two-level/languages.js";
import { undeclaredIn } from "../../rules/two-level/undeclared.js";
import { withLineFeeds } from "../../text/encodings.js";
import { Orthography } from "../../text/orthography.js";
import { checkCompiling, type CompileOptions, wantsWarnings } from "../shared/options.js";
import { Warnings } from "../shared/warnings.js";
import { halvesWithoutZero, isZeroPair, rulesErasingZero } from "./bare-zero.js";
import { RuleEvaluator } from "./evaluator.js";
import type { TwolcHost } from "./host.js";
import { GrammarLimits } from "./limits.js";
import { nameSlips } from "./lint-names.js";
import { unmatchedRules } from "./lint-variables.js";
import { expressionsOf, Names, termsOf } from "./names.js";
import { FeasiblePairs } from "./pairs.js";
import { parseTwolc } from "./parser.js";
import type { GrammarText, RuleText } from "./syntax.js";
import { copiesOf } from "./variables.js";

/** Compiles a two-level grammar. Compose a lexicon with the result, or look words up in it. */
export function compileTwolc(text: string, options: CompileOptions = {}): Transducer {
  checkCompiling(text, options);
  const { dialect, normalize, fileName, onWarning } = options;
  const orthography = new Orthography({ normalize });
  const source = orthography.source(fileName ?? "<rules>", withLineFeeds(text));
  const warnings = new Warnings(onWarning);
  const host: TwolcHost = {
    options,
    dialect,
    warn: (warning, topic) => warnings.give(warning, topic),
  };
  const rules = warnings.summedUp(() => withinBudget(options, () => readTwolc(source, host)));
  return new Transducer(rules, { dialect, normalize }, { source, definitions: new Map() });
}

export function readTwolc(source: Source, host: TwolcHost): TwoLevel {
  return building({ span: startOf(source) }, () => rulesOf(parseTwolc(source, host), source, host));
}

export function rulesOf(grammar: GrammarText, source: Source, host: TwolcHost): TwoLevel {
  const { options } = host;
  const limits = new GrammarLimits();
  const names = new Names(grammar, host, limits);
  if (wantsWarnings(options)) for (const slip of nameSlips(grammar, names)) host.warn(slip);
  const copies = grammar.rules.map((rule) => copiesOf(rule, names.sets, limits));
  const unmatched = unmatchedRules(grammar, names);
  for (const slip of unmatched.values()) host.warn(slip);
  const pairs = feasiblePairs(grammar, copies.flat(), names);
  grammar.rules.forEach(({ span }, at) =>
    limits.columns.add(copies[at].length * pairs.all.length, span),
  );
  const languages = new PairLanguages(pairs.all, options.cache?.memoFor(source.name));
  const evaluator = new RuleEvaluator(names, pairs, languages);
  names.bodies.forEach((body, at) => {
    const { text: name, span } = grammar.definitions[at].name;
    const { fst } = building({ name, span }, () => blaming(span, () => evaluator.definition(body)));
    limits.size.add(fst.graph.stateCount + fst.alphabet.symbols().length, span);
    host.noteDefined?.(span, fst);
  });

  const written = grammar.rules.flatMap((rule, at) =>
    building({ name: rule.name, span: rule.span }, () =>
      blaming(rule.span, () => {
        const halves = copies[at].flatMap((copy) => evaluator.halvesOf(copy));
        const obstacle = obstacleTo(rule, halves, languages);
        if (obstacle)
          host.warn({ message: `this rule can never apply: ${obstacle}`, span: rule.span });
        return halves;
      }),
    ),
  );
  if (options.resolve) limits.checkResolving(written);
  const halves = options.resolve ? resolveLeftArrows(written, languages) : written;
  const feasible = pairs.all.filter((pair) => !isZeroPair(pair));
  const hasZero = feasible.length < pairs.all.length;
  const enforced = hasZero
    ? rulesErasingZero(grammar.rules, halves, languages, !options.dontResolveRight)
    : languages.rulesFor(halves, !options.dontResolveRight);
  return blaming(grammar.span, () => {
    const rules = new RuleSet(feasible, enforced, languages.memo);
    if (wantsWarnings(options)) {
      const inWords = hasZero ? halvesWithoutZero(halves, languages) : halves;
      const unwarned = inWords.filter(({ span }) => !unmatched.has(span));
      for (const conflict of conflictsIn(rules, unwarned, languages)) host.warn(conflict);
    }
    languages.memo.prune();
    return twoLevel(rules, "upper", chosenLimit.value, (lexicon, later) =>
      undeclaredIn(lexicon, later, rules, grammar.span),
    );
  });
}

function feasiblePairs(
  grammar: GrammarText,
  rules: readonly RuleText[],
  names: Names,
): FeasiblePairs {
  const pairs = new FeasiblePairs(names);
  for (const term of grammar.alphabet) pairs.declare(term, true);
  const { definitions, bodies } = names;
  const inRules = rules.flatMap(expressionsOf).map((expression) => ({ expression, definitions }));
  for (const resolved of [...bodies, ...inRules]) {
    for (const term of termsOf(resolved.expression))
      if (!names.definitionOf(term, resolved)) pairs.declare(term);
  }
  return pairs;
}

/** A `=>` with no context is the usual way to forbid a pair. */
function obstacleTo(
  rule: RuleText,
  halves: readonly Half[],
  languages: PairLanguages,
): string | undefined {
  if (halves.every(({ centre }) => isEmpty(centre))) return "no declared pair matches its centre";
  if (rule.contexts.length === 0 && rule.arrows.includes("=>")) return undefined;
  const canOccur = ({ contexts, pair }: Half): boolean =>
    !isEmpty(pair?.upper ? languages.withinWord(contexts) : contexts);
  return halves.some(canOccur) ? undefined : "none of its contexts can occur";
}
