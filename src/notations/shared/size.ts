import { counted } from "../../base/counted.js";
import { spelledArcCount } from "../../fst/core/arcs.js";
import type { Fst } from "../../fst/core/fst.js";
import { topologicalOrder } from "../../fst/core/trim.js";

/** As in `3 states, 16 arcs, cyclic.` */
export function sizeOf(fst: Fst): string {
  const cyclic = topologicalOrder(fst.graph) ? "" : ", cyclic";
  return `${counted(fst.graph.stateCount, "state")}, ${counted(spelledArcCount(fst), "arc")}${cyclic}.`;
}
