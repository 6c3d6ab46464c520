/** `rulec/draw`: machines as pictures. It stands apart because Graphviz outweighs the library. */
import { instance, type Viz } from "@viz-js/viz";
import { atLeast, checkOptions } from "../base/checks.js";
import { RulecError } from "../base/errors.js";
import { pictureDot } from "../formats/dot/picture.js";
import { fstOf, type Transducer } from "./transducer.js";

/** The settings of `drawSvg`. */
export interface DrawOptions {
  /** The most states to lay out, 150 by default. The limit on edges grows with it. */
  readonly maxStates?: number | undefined;
}

const DEFAULT_MAX_STATES = 150;

let graphviz: Promise<Viz> | undefined;

/** An SVG document of `machine`, with one edge for all the arcs between two states. */
export async function drawSvg(machine: Transducer, options: DrawOptions = {}): Promise<string> {
  checkOptions(options, { maxStates: atLeast(1) });
  const maxStates = options.maxStates ?? DEFAULT_MAX_STATES;
  const dot = pictureDot(fstOf(machine), maxStates, Math.max(1, maxStates / DEFAULT_MAX_STATES));
  const viz = await (graphviz ??= instance());
  try {
    return viz.renderString(dot, { format: "svg" });
  } catch (error) {
    // Graphviz cannot be trusted again once it has run out of memory.
    graphviz = undefined;
    throw new RulecError("limit", `Graphviz could not lay the machine out: ${String(error)}`);
  }
}
