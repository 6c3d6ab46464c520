import { concat, optional, plus, union } from "../fst/algebra/rational.js";
import type { Constraint } from "./constraint.js";

/** No match is left alone: none lies among copied symbols, and no empty one lacks an insertion. */
export const obligatory: Constraint = {
  name: "obligatory",
  key: "obligatory",
  mirrorKey: "obligatory",
  form: "rival",
  describe({ symbol, open, close, openRival, closeRival, pieces, inside, outputs, anything }) {
    const copiedMatch = concat([pieces, openRival, plus(symbol), closeRival, anything]);

    const reading = union([symbol, concat([open, outputs, symbol, inside, close])]);
    const bareBoundary = concat([
      optional(concat([pieces, reading])),
      openRival,
      closeRival,
      optional(concat([reading, anything])),
    ]);
    return union([copiedMatch, bareBoundary]);
  },
};
