/** How time and memory grow with the size of a grammar and of the input. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readMachine } from "../src/index.js";
import { scratchFolder } from "./grammars.js";
import { type Cost, measure, printRow, showCost } from "./measure.js";
import { compileWithRulec, RULEC } from "./programs.js";
import { type Settings, workloads } from "./suite.js";

const FACTOR = 10;

/** An exponent e means that ten times the size costs 10^e times as much, start-up left out. */
export function growth({ seed, only, timeout }: Settings): void {
  const folder = scratchFolder();
  const idle = measure({ command: [...RULEC, "a", "a"] }, timeout) as Cost;
  const exponent = (small: number, large: number): string =>
    (Math.log(large / small) / Math.log(FACTOR)).toFixed(2);
  const exponents = (small: Cost | undefined, large: Cost | undefined): string[] =>
    (["seconds", "megabytes"] as const).map((key) =>
      small && large
        ? exponent(
            Math.max(small[key] - idle[key], idle[key] / 20),
            Math.max(large[key] - idle[key], idle[key] / 20),
          )
        : "–",
    );

  printRow(
    [
      "Grammar",
      "Size 1",
      "Size 10",
      "Time exponent",
      "Memory exponent",
      "Exponent of the result's arcs",
    ],
    true,
  );
  const [small, large] = [1, FACTOR].map((scale) => workloads(seed, scale));
  small.forEach(({ name }, at) => {
    if (!only.test(name) || name === "porter" || name === "prosody") return;
    const file = join(folder, "m.rulec");
    const [first, second] = [small[at], large[at]].map((grammar) => {
      const cost = measure({ command: compileWithRulec(grammar, file), cwd: grammar.cwd }, timeout);
      return { cost, arcs: cost && readMachine(readFileSync(file)).arcCount };
    });
    const result = first.arcs && second.arcs ? exponent(first.arcs, second.arcs) : "–";
    printRow([
      name,
      showCost(first.cost),
      showCost(second.cost),
      ...exponents(first.cost, second.cost),
      result,
    ]);
  });

  const inputs = {
    "one line, 5 and 50 MB": (size: number) => `${"abc".repeat(size / 3)}\n`,
    "short lines, 5 and 50 MB": (size: number) => "cabbage\n".repeat(size / 8),
  };
  for (const [name, textOf] of Object.entries(inputs)) {
    const [first, second] = [5e6, 5e6 * FACTOR].map((size) => {
      writeFileSync(join(folder, "input"), textOf(size));
      return measure(
        { command: [...RULEC, "apply", "a -> b || _ ?* c .#."], input: join(folder, "input") },
        timeout,
      );
    });
    printRow([name, showCost(first), showCost(second), ...exponents(first, second), "–"]);
  }
  console.log();
}
