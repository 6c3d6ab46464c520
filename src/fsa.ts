// The public interface of `rulec/fsa`.
export { compileFsa, toFsa } from "./notations/fsa/index.js";
