/**
 * pmatch scripts, which tag and tokenise running text.
 * @module rulec/pmatch
 */
export { Matcher } from "./machine/matcher.js";
export { compilePmatch } from "./notations/pmatch/index.js";
