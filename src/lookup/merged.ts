/** The outputs of several lookups as one list. */
import TinyQueue from "tinyqueue";
import { roundWeight } from "../fst/paths/distances.js";
import type { Outputs, TieBreak } from "./engine.js";
import type { Output } from "./options.js";
import { lightestFirst } from "./select.js";

/** Outputs, with a weight that is to be added to each. */
export interface Branch {
  readonly outputs: Outputs;
  readonly weight: number;
}

const ORDERS: Record<TieBreak, (a: Output, b: Output) => number> = {
  "code units": lightestFirst,
  length: (a, b) =>
    a.weight - b.weight || [...a.output].length - [...b.output].length || lightestFirst(a, b),
};

export function merged(branches: readonly Branch[]): Outputs {
  return {
    isInfinite: branches.some(({ outputs }) => outputs.isInfinite),
    best: (tieBreak) =>
      branches
        .flatMap(({ outputs, weight }) => heavier(outputs.best(tieBreak), weight) ?? [])
        .sort(ORDERS[tieBreak])[0],
    *ranked(tieBreak) {
      const heads = new TinyQueue<Output & { readonly advance: () => void }>([], ORDERS[tieBreak]);
      for (const { outputs, weight } of branches) {
        const rest = outputs.ranked(tieBreak);
        const advance = (): void => {
          const next = heavier(rest.next().value ?? undefined, weight);
          if (next) heads.push({ ...next, advance });
        };
        advance();
      }
      const seen = new Set<string>();
      for (let head = heads.pop(); head; head = heads.pop()) {
        const { output, weight, advance } = head;
        if (seen.size < seen.add(output).size) yield { output, weight };
        advance();
      }
    },
  };
}

function heavier(output: Output | undefined, added: number): Output | undefined {
  return output && { ...output, weight: roundWeight(output.weight + added) };
}
