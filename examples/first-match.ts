/** Two new arrows: `-1>` replaces only the first match, as `sed` does without `g`, and `-$>` the last. */
import { buildConstraint, longest, longestFromRight, mirror } from "rulec";

/** A cut with two replacements loses. */
export const once = buildConstraint("once", {
  forbid: ({ anything, open }) => anything.concat(open, anything, open, anything),
});

/** A cut loses to a match that starts while nothing has been replaced yet. */
export const first = buildConstraint("first", {
  rival: ({ symbol, mark, endMark, anything }) =>
    symbol.star().concat(mark, symbol, anything, endMark, anything),
});

/** Give these to `compile` as its `arrows`, or one of them to `compileRules` as a rule's `arrow`. */
export const arrows = {
  "-1>": [once, first, longest],
  "-$>": [once, mirror(first, "last"), longestFromRight],
};
