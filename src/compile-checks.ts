/** What the options of every notation's compiler must be. */
import { CONSTRAINT } from "./constraints/constraint.js";
import { READ_CHECKS } from "./formats/options.js";
import {
  among,
  atLeast,
  checkOptions,
  checkValue,
  FUNCTION,
  listOf,
  RECORD,
  SWITCH,
  TEXT,
} from "./fst/checks.js";
import { NORMALIZATIONS } from "./lookup/options.js";
import { CompileCache } from "./xfst/cache.js";

export function checkCompiling(text: unknown, options: unknown): void {
  checkValue("the text", text, TEXT);
  checkOptions(options, {
    fileName: TEXT,
    normalize: among(NORMALIZATIONS),
    ...READ_CHECKS,
    maxStates: atLeast(1),
    lazy: SWITCH,
    arrows: {
      expected: "an object that gives each arrow an array of constraints",
      accepts: (arrows) =>
        RECORD.accepts(arrows) && Object.values(arrows as object).every(listOf(CONSTRAINT).accepts),
    },
    cache: { expected: "a CompileCache", accepts: (value) => value instanceof CompileCache },
    readFile: FUNCTION,
    writeFile: FUNCTION,
    print: FUNCTION,
  });
}
