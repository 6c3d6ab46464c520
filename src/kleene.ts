/**
 * Programs in the Kleene language.
 * @module rulec/kleene
 */
export { compileKleene, type KleeneOptions, runKleene } from "./notations/kleene/index.js";
