/**
 * twolc, the notation of two-level rules. A whole file is parsed first, since a pair that any rule
 * spells out is feasible in all of them. Each rule is then built alone, so the cost is the sum of
 * the rules' costs and not their product.
 *
 * This file has what other folders may use.
 */
export { compileTwolc, readTwolc } from "./compile.js";
export { KEYWORD as TWOLC_KEYWORD, tokensOf as twolcTokensOf } from "./lexer.js";
export { parsePastErrors, readPastErrors } from "./recovery.js";
