export { compileFsa } from "./compile.js";
export { toFsa } from "./translate.js";
