import { Scoped } from "./scoped.js";

/**
 * How many listeners are running, one within another. The work that a listener interrupts is still
 * using its buffers, so whatever keeps buffers between calls keeps a set for each depth.
 */
export const listenerDepth = /* @__PURE__ */ new Scoped(0);
