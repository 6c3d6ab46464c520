/**
 * FSA Utilities macros, read as machines and written from xfst source. A translation stands for
 * the same relation as its source: what has no formula is written as its compiled machine.
 * Translating costs one compilation.
 */
export { compileFsa } from "./compile.js";
export { toFsa } from "./translate.js";
