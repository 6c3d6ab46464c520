import { composeCascade } from "./cascade.js";
import type { Fst } from "./fst.js";

const pending = new WeakMap<Fst, readonly Fst[]>();

/** A composition that is built only if something looks inside it. Lookup does not. */
export function deferCascade(machines: readonly Fst[]): Fst {
  const steps = machines.flatMap((fst) => pending.get(fst) ?? [fst]);
  let composed: Fst | undefined;
  const force = (): Fst => {
    composed ??= composeCascade(steps);
    pending.delete(deferred);
    return composed;
  };
  const deferred: Fst = {
    get alphabet() {
      return force().alphabet;
    },
    get labels() {
      return force().labels;
    },
    get graph() {
      return force().graph;
    },
  };
  pending.set(deferred, steps);
  return deferred;
}

/** The steps of a composition that has not been built. */
export function pendingSteps(fst: Fst): readonly Fst[] | undefined {
  return pending.get(fst);
}
