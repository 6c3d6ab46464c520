// The public interface of `rulec/twolc`.
export { compileTwolc } from "./notations/twolc/index.js";
