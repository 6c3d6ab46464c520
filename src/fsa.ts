/**
 * The macros of the FSA Utilities.
 * @module rulec/fsa
 */
export { compileFsa, toFsa } from "./notations/fsa/index.js";
