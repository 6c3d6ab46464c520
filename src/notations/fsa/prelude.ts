/**
 * The macros that translations use. A construction that needs marks works on coded strings, where
 * 0 follows each symbol and 1 each mark, so that no symbol has to be reserved.
 */
const MACROS: readonly (readonly [head: string, body: string])[] = [
  ["fsa_all", "((?) *)"],
  ["fsa_priority(A, B)", "{A, (~(domain(A)) o B)}"],
  ["fsa_lower_priority(A, B)", "{A, (B o ~(range(A)))}"],
  ["fsa_lenient(A, B)", "fsa_priority((A o B), A)"],
  ["fsa_precedes(A, B)", "~([fsa_all, B, fsa_all, A, fsa_all])"],
  [
    "fsa_twice(A)",
    "[fsa_all, {([A, fsa_all] & [(?), fsa_all, A, fsa_all]), (A & [A, (?), fsa_all])}, fsa_all]",
  ],
  ["fsa_once(A)", "([fsa_all, A, fsa_all] - fsa_twice(A))"],
  ["fsa_clean_ignore(A, B)", "(ignore(A, B) - {[B, fsa_all], [fsa_all, B]})"],
  ["fsa_mark(M)", "[M, '1']"],
  ["fsa_plain", "[(?), '0']"],
  ["fsa_edge", "fsa_mark('#')"],
  ["fsa_close", "fsa_mark('>')"],
  ["fsa_open", "fsa_mark(((?) - {'#', '>'}))"],
  ["fsa_bracket", "{fsa_open, fsa_close}"],
  ["fsa_tokens", "([(?), {'0', '1'}] *)"],
  ["fsa_encode", "([(?), ([] x '0')] *)"],
  ["fsa_decode", "inverse(fsa_encode)"],
  ["fsa_coded(L)", "range((L o fsa_encode))"],
  ["fsa_loose(L)", "domain((({fsa_plain, fsa_edge, (fsa_bracket x [])} *) o L))"],
  ["fsa_after(L)", "fsa_loose([fsa_tokens, L])"],
  ["fsa_before(R)", "fsa_loose([R, fsa_tokens])"],
  ["fsa_outside", "[fsa_edge, ({fsa_plain, [fsa_open, (fsa_plain *), fsa_close]} *)]"],
  ["fsa_rest", "[({fsa_plain, [fsa_open, (fsa_plain *), fsa_close]} *), fsa_edge]"],
  ["fsa_match(M, T)", "[(fsa_mark(M) x []), (fsa_decode o T), (fsa_close x [])]"],
  ["fsa_bracketed", "[fsa_outside, fsa_edge]"],
  ["fsa_wrong_left(M, L)", "[(fsa_outside - fsa_after(L)), fsa_mark(M), fsa_tokens]"],
  [
    "fsa_wrong_right(M, R)",
    "[fsa_outside, fsa_mark(M), (fsa_plain *), fsa_close, (fsa_rest - fsa_before(R))]",
  ],
  ["fsa_in_context(X, L, R)", "[(fsa_outside & fsa_after(L)), X, fsa_before(R)]"],
  ["fsa_missed(T, L, R)", "fsa_in_context(fsa_coded(domain(T)), L, R)"],
  [
    "fsa_earlier(T, L, R)",
    "fsa_in_context((fsa_loose(fsa_coded(domain(T))) & [fsa_plain, fsa_tokens]), L, R)",
  ],
  [
    "fsa_longer(T, L, R)",
    "fsa_in_context((fsa_loose(fsa_coded(domain(T))) & [fsa_open, (fsa_plain *), fsa_close, (fsa_open ^), fsa_plain, fsa_tokens]), L, R)",
  ],
  [
    "fsa_shorter(T, L, R)",
    "[(fsa_outside & fsa_after(L)), fsa_open, fsa_coded(domain(T)), (fsa_before(R) & [fsa_plain, fsa_tokens])]",
  ],
  [
    "fsa_replace(Matches, Good)",
    "(([([] x fsa_edge), ({[(?), ([] x '0')], ([] x fsa_bracket)} *), ([] x fsa_edge)] o Good) o [(fsa_edge x []), ({[(?), ('0' x [])], Matches} *), (fsa_edge x [])])",
  ],
  [
    "fsa_mirror(L)",
    "range((reverse(L) o ({[('0' x []), (?), ([] x '0')], [('1' x []), '#', ([] x '1')]} *)))",
  ],
  // A cut holds both strings: 2 follows a symbol of the upper alone, and 3 one of the lower.
  ["fsa_tagged(L, Tag)", "range((L o ([(?), ([] x Tag)] *)))"],
  ["fsa_inner", "([(?), {'0', '2', '3'}] *)"],
  ["fsa_pieces", "({fsa_plain, [fsa_open, fsa_inner, fsa_close]} *)"],
  ["fsa_insertion", "[fsa_open, ([(?), '3'] *), fsa_close]"],
  [
    "fsa_tape(Tag)",
    "({fsa_plain, fsa_edge, [(?), (Tag x '0')], ({fsa_bracket, [(?), ({'2', '3'} - Tag)]} x [])} *)",
  ],
  ["fsa_ending(Tag, L)", "([fsa_edge, fsa_pieces] & domain((fsa_tape(Tag) o [fsa_tokens, L])))"],
  ["fsa_starting(Tag, R)", "([fsa_pieces, fsa_edge] & domain((fsa_tape(Tag) o [R, fsa_tokens])))"],
  [
    "fsa_cuts(Pieces)",
    "([fsa_edge, ({fsa_plain, Pieces} *), fsa_edge] - [fsa_edge, fsa_pieces, fsa_insertion, fsa_insertion, fsa_all])",
  ],
  ["fsa_unlicensed_left(M, L)", "[([fsa_edge, fsa_pieces] - L), fsa_mark(M), fsa_all]"],
  [
    "fsa_unlicensed_right(M, R)",
    "[fsa_edge, fsa_pieces, fsa_mark(M), fsa_inner, fsa_close, ([fsa_pieces, fsa_edge] - R)]",
  ],
  ["fsa_copied(A, L, R)", "[L, fsa_coded((A - [])), R]"],
  ["fsa_not_inserted(L, R)", "[(L - [fsa_all, fsa_insertion]), (R - [fsa_insertion, fsa_all])]"],
  ["fsa_read(Tag)", "(fsa_tape(Tag) o [(fsa_edge x []), fsa_decode, (fsa_edge x [])])"],
  ["fsa_relation(Cuts)", "((inverse(fsa_read('2')) o Cuts) o fsa_read('3'))"],
  ["fsa_allowed(L, R)", "[fsa_tokens, L, fsa_close, (fsa_plain *), fsa_close, R, fsa_tokens]"],
  [
    "fsa_restrict(A, Allowed)",
    "~(range((([fsa_edge, (fsa_plain *), fsa_close, fsa_coded(A), fsa_close, (fsa_plain *), fsa_edge] - Allowed) o ({[(?), ('0' x [])], ({fsa_edge, fsa_close} x [])} *))))",
  ],
  ["fsa_arc(From, T, To)", "[([] x fsa_mark(From)), (T o fsa_encode), ([] x fsa_mark(To))]"],
  ["fsa_join(State)", "([fsa_mark(State), fsa_mark(State)] x [])"],
  [
    "fsa_machine(Arcs, Finals, Joins)",
    "([([] x fsa_mark('0')), (Arcs *), Finals] o ({[(?), ('0' x [])], Joins} *))",
  ],
];

export const DIRECTIVES = `:- encoding(utf8).
:- multifile(macro/2).
:- op(400, yf, [*, +, ^]).
:- op(500, yfx, &).
:- op(600, xfx, ::).
:- op(650, yfx, [o, x]).
`;

/** The clauses of the macros that `text` needs, directly or not. */
export function preludeFor(text: string): string[] {
  const needed = new Set(text.match(/fsa_[a-z_]+/g));
  const clauses: string[] = [];
  // A macro uses only those before it.
  for (const [head, body] of MACROS.toReversed()) {
    if (!needed.has(head.split("(")[0])) continue;
    for (const name of body.match(/fsa_[a-z_]+/g) ?? []) needed.add(name);
    clauses.unshift(`macro(${head}, ${body}).`);
  }
  return clauses;
}

export function quoted(name: string): string {
  const escaped = name
    .replace(/['\\]/g, "\\$&")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (unseen) => `\\x${unseen.codePointAt(0)?.toString(16)}\\`);
  // Prolog wants brackets around an operator that is an operand.
  return /^(?:[xo]|[a-z_]{2,}|[-+*/\\^<>=~:.?@#&$,;|]+)$/.test(name)
    ? `('${escaped}')`
    : `'${escaped}'`;
}

export const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
export const set = (items: readonly string[]): string =>
  `{${items.join(", ").replaceAll(" \n", "\n")}}`;
