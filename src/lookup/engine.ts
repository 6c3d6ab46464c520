import { pendingSteps } from "../fst/deferred.js";
import type { Fst } from "../fst/fst.js";
import { type Engine, Lookup } from "./lookup.js";
import type { Direction, TextPolicy } from "./options.js";
import { StepwiseLookup } from "./stepwise.js";

export function engineFor(fst: Fst, direction: Direction, policy: TextPolicy): Engine {
  const steps = pendingSteps(fst);
  return steps ? new StepwiseLookup(steps, direction, policy) : new Lookup(fst, direction, policy);
}
