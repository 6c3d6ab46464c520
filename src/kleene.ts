// The public interface of `rulec/kleene`.
export { compileKleene, type KleeneOptions, runKleene } from "./kleene/index.js";
