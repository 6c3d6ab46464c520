// The public interface of `rulec/kleene`.
export { compileKleene, type KleeneOptions, runKleene } from "./notations/kleene/index.js";
