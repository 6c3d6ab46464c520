import { withinBudget } from "../../base/budget/budget.js";
import { building } from "../../base/budget/task.js";
import { blaming, RulecError, type Source, startOf } from "../../base/errors.js";
import { concat, union } from "../../fst/algebra/rational.js";
import { EDGE } from "../../fst/core/atoms.js";
import type { Network } from "../../lookup/pmatch/network.js";
import { Matcher } from "../../machine/matcher.js";
import { withLineFeeds } from "../../text/encodings.js";
import { checkCompiling, type CompileOptions, type HostOptions } from "../shared/options.js";
import { SEPARATOR } from "./classes.js";
import { PatternScope } from "./scope.js";
import { ROOT_NAME } from "./script.js";

/** Compiles a pmatch script. It is read as HFST reads it, so a combining mark is a symbol of its own. */
export function compilePmatch(text: string, options: CompileOptions = {}): Matcher {
  checkCompiling(text, options);
  const source = { name: options.fileName ?? "<script>", text: withLineFeeds(text) };
  const asInHfst: HostOptions = {
    ...options,
    dialect: "hfst",
    normalize: "none",
    forgetsStructure: true,
    cache: undefined,
  };
  return withinBudget(options, () =>
    building({ span: startOf(source) }, () => {
      const scope = new PatternScope(source, asInHfst);
      try {
        return new Matcher(networkOf(scope, source));
      } finally {
        scope.finishWarningOf([...scope.definitions.values()]);
      }
    }),
  );
}

function networkOf(scope: PatternScope, source: Source): Network {
  const { script, patterns } = scope;
  for (const definition of script.definitions.values())
    if (!definition.parameters) scope.defined(definition);
  const root = script.definitions.get(ROOT_NAME);
  if (!root || root.parameters) {
    const end = source.text.trimEnd().length;
    const last = [...scope.definitions.keys()].at(-1) ?? "Token";
    throw new RulecError("invalid", "this script has no root", {
      span: { source, start: end, end },
      hint: `end it with a line such as: regex ${last} ;`,
    });
  }
  return blaming(root.body.span, () => {
    const pattern = scope.defined(root);
    if (!script.needsSeparators) return patterns.networkOf(pattern);
    const separator = union([SEPARATOR, EDGE]);
    const [before, after] = [true, false].map((isLeft) =>
      patterns.context(separator, { isLeft, isNegative: false }),
    );
    return patterns.networkOf(concat(patterns.alike([before, pattern, after])));
  });
}
