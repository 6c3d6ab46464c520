import type { Loaded } from "../../src/formats/index.js";
import { OTHER } from "../../src/fst/core/alphabet.js";
import { usesClass } from "../../src/fst/core/fst.js";
import { isFlag } from "../../src/fst/flags/flags.js";
import { graphsOf, type Joining } from "../../src/fst/unbuilt/machine.js";
import type { Engine } from "../../src/lookup/engine.js";
import { Lookup } from "../../src/lookup/lookup.js";
import type { Direction } from "../../src/lookup/options.js";
import { type LookupPolicy, Oriented, sideReadBy } from "../../src/lookup/oriented.js";
import { JointLookup } from "../../src/lookup/several.js";

/** The peers take text as it comes, and cut it by symbols that rulec would see no need for. */
export function peerEngine(
  machines: readonly Loaded[],
  direction: Direction,
  joining: Joining,
  policy: LookupPolicy,
  mayBeTyped?: (symbol: string) => boolean,
): Engine {
  const engines = machines.map((stored) => {
    const [fst] = graphsOf(stored.fst);
    const cutsByAll = policy.dialect === "foma" || usesClass(fst, OTHER) || mayBeTyped;
    const isTyped = (symbol: string): boolean =>
      !isFlag(symbol, policy.dialect) && (mayBeTyped?.(symbol) ?? true);
    const symbols = cutsByAll ? fst.alphabet.symbols().filter(isTyped) : undefined;
    return new Lookup(
      new Oriented(fst, sideReadBy(direction), { ...policy, normalize: "none" }),
      symbols,
    );
  });
  return engines.length === 1 ? engines[0] : new JointLookup(engines, joining, direction);
}
