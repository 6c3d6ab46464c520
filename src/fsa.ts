// The public interface of `rulec/fsa`.
export { compileFsa, toFsa } from "./fsa/index.js";
