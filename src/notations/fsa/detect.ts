/** Prolog's layout and comments. */
const GAP = /\s+|%.*|\/\*[^]*?\*\//y;
/** xfst has no such command, and an arc list opens with `network(`. */
const FIRST_CLAUSE =
  /macro\(\s*(?:[a-z]\w*|'(?:[^'\\\n]|\\.|'')*')\s*[,(]|:-\s*(?:op|multifile|discontiguous|encoding|ensure_loaded|use_module)\b/y;

/** Whether a text is a file of FSA Utilities macros, judged by its first clause. */
export function looksLikeFsa(text: string): boolean {
  let start = 0;
  GAP.lastIndex = 0;
  while (GAP.test(text)) start = GAP.lastIndex;
  FIRST_CLAUSE.lastIndex = start;
  return FIRST_CLAUSE.test(text);
}
