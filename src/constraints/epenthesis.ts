import { concat } from "../fst/algebra/rational.js";
import type { Constraint } from "./constraint.js";

/** Two insertions never touch. As in the paper, this is a filter and not a preference. */
export const epenthesis: Constraint = {
  name: "epenthesis",
  key: "epenthesis",
  mirrorKey: "epenthesis",
  form: "forbid",
  describe: ({ anything, openOwn, open, outputs, close }) =>
    concat([anything, openOwn, outputs, close, open, outputs, close, anything]),
};
