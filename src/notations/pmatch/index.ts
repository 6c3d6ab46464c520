/**
 * pmatch, the notation of HFST's tokenisers. Its expressions are xfst's, and are built by xfst's
 * evaluator. What it adds becomes marks in small machines that call the ordinary ones.
 *
 * This file has what other folders may use.
 */
export { compilePmatch } from "./compile.js";
