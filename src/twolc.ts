/**
 * Two-level rules.
 * @module rulec/twolc
 */
export { compileTwolc } from "./notations/twolc/index.js";
