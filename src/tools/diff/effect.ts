/** Which words of a list have other outputs, or other weights, in a second machine. */
import type { Diagnostic } from "../../base/errors.js";
import type { Direction, LookupResult } from "../../lookup/options.js";
import type { Transducer } from "../../machine/transducer.js";
import type { Word } from "../cases/cases.js";

export interface Results {
  readonly first: LookupResult;
  readonly second: LookupResult;
}

export interface Effect {
  readonly wordCount: number;
  readonly affected: (Word & Results)[];
}

export function effectOn(
  words: readonly Word[],
  firstMachine: Transducer,
  secondMachine: Transducer,
  direction: Direction,
  warn: (warning: Diagnostic) => void,
): Effect {
  const affected = words.flatMap((word) => {
    const [first, second] = [firstMachine, secondMachine].map((machine) =>
      machine.lookup(word.input, { direction }),
    );
    if (JSON.stringify(first) !== JSON.stringify(second)) return [{ ...word, first, second }];
    if (first.truncated)
      warn({
        message: `${JSON.stringify(word.input)} has more outputs than the ${first.outputs.length} that were compared`,
      });
    return [];
  });
  return { wordCount: words.length, affected };
}
