/** Does all the heavy work, away from the page, which may end it at any moment. */
import { attemptWithin } from "../../src/base/budget/speculation.js";
import {
  explain,
  RulecError,
  type Token,
  type Transducer,
  writeMachine,
  writeModule,
} from "../../src/index.js";
import { CoverageCounter, readsOtherWay } from "../../src/tools/coverage.js";
import { stageHeadings, stageRows } from "../../src/tools/explain/stages.js";
import type { Call, Grammar, Operations, Outcome } from "../protocol.js";
import { compiled } from "./compilation.js";
import { suggestedWords } from "./suggestions.js";

const OUTPUTS_LISTED = 6;
const TOKENS_SHOWN = 5000;
const ANALYSES_LISTED = 50;
/** A picture on the page has to be quick and legible; one that is downloaded may be larger. */
const MAX_STATES_SHOWN = 40;
const MAX_ARCS_SHOWN = 1000;
const MAX_STATES_TRIED = 5000;

const operations: Operations = {
  compile: (grammar) => compiled(grammar).report,
  lookUp(grammar, words) {
    const machine = machineOf(grammar);
    return words.map((word) => ({
      word,
      down: attempt(() => machine.lookup(word, { direction: "down", limit: OUTPUTS_LISTED })),
      up: attempt(() => machine.lookup(word, { direction: "up", limit: OUTPUTS_LISTED })),
    }));
  },
  analyse(grammar, text, direction) {
    const machine = machineOf(grammar);
    const counter = new CoverageCounter();
    const tokens: Token[] = [];
    for (const token of machine.tokens(text, { direction })) {
      counter.add(token);
      if (tokens.length < TOKENS_SHOWN) tokens.push(shortened(token));
    }
    return {
      tokens,
      coverage: counter.coverage,
      readsOtherWay: readsOtherWay(text, direction, (sample, options) =>
        machine.tokens(sample, options),
      ),
    };
  },
  explain: (grammar, word, direction, rule) =>
    explain(machineOf(grammar), word, { direction, rule }),
  stages(grammar, words, direction) {
    const machine = machineOf(grammar);
    const rows = words.flatMap((word) =>
      stageRows(machine, word, direction).rows.slice(0, OUTPUTS_LISTED),
    );
    return [stageHeadings(machine, direction), ...rows];
  },
  suggest: (grammar, start) => suggestedWords(machineOf(grammar), start),
  test: async (grammar, file) => (await import("./testing.js")).tested(file, machineOf(grammar)),
  async draw(grammar) {
    const machine = machineOf(grammar);
    const isLarge = "steps" in (compiled(grammar).report.machine?.size ?? {});
    // Two-level rules are built whole only here.
    const states =
      (isLarge ? undefined : attemptWithin(MAX_STATES_TRIED, () => machine.stateCount)) ?? Infinity;
    if (states > MAX_STATES_SHOWN || machine.arcCount > MAX_ARCS_SHOWN)
      throw new RulecError(
        "limit",
        `Too large to draw here: the limits are ${MAX_STATES_SHOWN} states and ${MAX_ARCS_SHOWN} arcs. Download it as dot to lay it out with Graphviz.`,
      );
    return svgOf(machine);
  },
  async write(grammar, format) {
    const machine = machineOf(grammar);
    if (format === "svg") return svgOf(machine);
    return format === "js" ? writeModule(machine).code : writeMachine(machine, format);
  },
};

function shortened(token: Token): Token {
  if (token.outputs.length <= ANALYSES_LISTED) return token;
  return {
    ...token,
    outputs: token.outputs.slice(0, ANALYSES_LISTED),
    weights: token.weights.slice(0, ANALYSES_LISTED),
    truncated: true,
  };
}

function machineOf(grammar: Grammar): Transducer {
  const { machine } = compiled(grammar);
  if (!machine) throw new RulecError("invalid", "the grammar has an error");
  return machine;
}

async function svgOf(machine: Transducer): Promise<string> {
  return (await import("../../src/machine/draw.js")).drawSvg(machine);
}

function failure(error: unknown): Outcome<never> {
  return { error: error instanceof RulecError ? error.message : `internal fault: ${error}` };
}

function attempt<T>(action: () => T): Outcome<T> {
  try {
    return { value: action() };
  } catch (error) {
    return failure(error);
  }
}

addEventListener("message", async ({ data: { operation, parameters } }: MessageEvent<Call>) => {
  try {
    postMessage({ value: await Reflect.apply(operations[operation], undefined, parameters) });
  } catch (error) {
    postMessage(failure(error));
  }
});
