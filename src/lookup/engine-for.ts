/** Chooses how words are looked up in each kind of machine. None of the ways builds it. */
import { withFallbackLimit } from "../base/budget/limit.js";
import type { Machine } from "../fst/unbuilt/machine.js";
import type { TextPolicy } from "../text/policy.js";
import type { Engine } from "./engine.js";
import { Lookup } from "./lookup.js";
import type { Direction } from "./options.js";
import { Oriented, sideReadBy } from "./oriented.js";

type EngineMaker = (direction: Direction, policy: TextPolicy) => Engine;

// These kinds are more than one graph, and each brings its own way of lookup.
declare module "../fst/unbuilt/machine.js" {
  interface Cascade {
    readonly engine: EngineMaker;
  }
  interface Several {
    readonly engine: EngineMaker;
  }
  interface TwoLevel {
    readonly engine: EngineMaker;
  }
  interface LazyRule {
    readonly engine: EngineMaker;
  }
}

export function engineFor(machine: Machine, direction: Direction, policy: TextPolicy): Engine {
  switch (machine.kind) {
    case "built":
      return new Lookup(new Oriented(machine, sideReadBy(direction), policy));
    case "unfinished":
      return new Lookup(new Oriented(machine.asRead, sideReadBy(direction), policy));
    default:
      return machine.engine(direction, policy);
  }
}

/** For engines that make states as they go, under the limit that the machine was compiled with. */
export function limited(maxStates: number | undefined, make: () => Engine): Engine {
  const engine = withFallbackLimit(maxStates, make);
  return {
    find: (bytes, start, end) => withFallbackLimit(maxStates, () => engine.find(bytes, start, end)),
    cut: (word) => withFallbackLimit(maxStates, () => engine.cut(word)),
  };
}
