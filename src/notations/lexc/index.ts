/**
 * Lexicons: lexc, and plain lists and tables of words. Entries go into tries as they are read, which are
 * determinised and minimised once at the end, so the cost is close to linear in the text.
 *
 * This file has what other folders may use.
 */
export { compileLexc, type LexcHost } from "./compile.js";
export type { Field } from "./fields.js";
export { looksLikeLexc, scanLexc } from "./scanner.js";
export { isWordListKind, readWordList } from "./word-lists.js";
export { readTable } from "./table.js";
