/** Regular expressions evaluated directly on strings, by trying every way to split them. */

import { type Centre, concat, EMPTY, pair, type Regex, type Side } from "./syntax.js";

/** Stands for `.#.` in the text that a context is matched against. */
const EDGE_MARK = "#";

/** Strings, each with the lightest weight found for it. */
export type Weighted = Map<string, number>;

export function keepLightest(strings: Weighted, text: string, weight: number): void {
  strings.set(text, Math.min(weight, strings.get(text) ?? Infinity));
}

/** The numbers `from` to `to`, inclusive. */
export function range(from: number, to: number): number[] {
  const numbers = [];
  for (let n = from; n <= to; n++) numbers.push(n);
  return numbers;
}

/** Remembers answers per syntax node, since every cut of a word asks much the same questions. */
function memoized<T>(compute: (regex: Regex, text: string, side: Side) => T): typeof compute {
  const caches = new WeakMap<Regex, Record<Side, Map<string, T>>>();
  return (regex, text, side) => {
    let cache = caches.get(regex);
    if (!cache) caches.set(regex, (cache = { upper: new Map(), lower: new Map() }));
    const answer = cache[side].get(text) ?? compute(regex, text, side);
    cache[side].set(text, answer);
    return answer;
  };
}

/** Whether the whole of `text` is in the language on one side of `regex`. */
export const accepts = memoized((regex, text, side): boolean => {
  const splits = (head: Regex, tail: Regex, shortestHead: number) =>
    range(shortestHead, text.length).some(
      (at) => accepts(head, text.slice(0, at), side) && accepts(tail, text.slice(at), side),
    );
  const isOneSymbol = text.length === 1 && text !== EDGE_MARK;

  switch (regex.kind) {
    case "symbol":
      return text === regex.symbol;
    case "empty":
      return text === "";
    case "any":
      return isOneSymbol;
    case "edge":
      return text === EDGE_MARK;
    case "except":
      return isOneSymbol && !accepts(regex.body, text, side);
    case "complement":
      return !text.includes(EDGE_MARK) && !accepts(regex.body, text, side);
    case "optional":
      return text === "" || accepts(regex.body, text, side);
    case "star":
      return text === "" || splits(regex.body, regex, 1);
    case "plus":
      return accepts(regex.body, text, side) || splits(regex.body, regex, 1);
    case "concat":
      return splits(regex.left, regex.right, 0);
    case "union":
      return accepts(regex.left, text, side) || accepts(regex.right, text, side);
    case "pair":
      return accepts(regex[side], text, side);
    case "weighted":
      return accepts(regex.body, text, side);
  }
});

/** Whether `before`, which runs back to the edge of the word, ends in a string of `regex`. */
export const endsIn = memoized((regex, before, side) =>
  range(0, before.length + 1).some((at) => accepts(regex, (EDGE_MARK + before).slice(at), side)),
);

/** Whether `after`, which runs on to the edge of the word, starts with a string of `regex`. */
export const startsWith = memoized((regex, after, side) =>
  range(0, after.length + 1).some((at) => accepts(regex, (after + EDGE_MARK).slice(0, at), side)),
);

function merged(alternatives: Weighted[]): Weighted {
  const result: Weighted = new Map();
  for (const strings of alternatives)
    for (const [text, weight] of strings) keepLightest(result, text, weight);
  return result;
}

function joined(heads: Weighted, tails: Weighted): Weighted {
  const result: Weighted = new Map();
  for (const [head, headWeight] of heads)
    for (const [tail, tailWeight] of tails)
      keepLightest(result, head + tail, headWeight + tailWeight);
  return result;
}

const only = (text: string, weight = 0): Weighted => new Map([[text, weight]]);

/** Every string of a finite language. */
function stringsOf(regex: Regex): Weighted {
  switch (regex.kind) {
    case "symbol":
      return only(regex.symbol);
    case "empty":
      return only("");
    case "optional":
      return merged([only(""), stringsOf(regex.body)]);
    case "concat":
      return joined(stringsOf(regex.left), stringsOf(regex.right));
    case "union":
      return merged([stringsOf(regex.left), stringsOf(regex.right)]);
    case "weighted":
      return joined(stringsOf(regex.body), only("", regex.weight));
    case "complement":
      if (regex.body.kind === "star" && regex.body.body.kind === "any") return new Map();
      throw new Error("Cannot list the outputs of a complement, unless it is ~[?*]");
    default:
      throw new Error(`Cannot list the outputs of a replacement that holds "${regex.kind}"`);
  }
}

/** The lower strings that a relation pairs with `text`. A loop must read input on every turn. */
export function transduce(regex: Regex, text: string): Weighted {
  if (!accepts(regex, text, "upper")) return new Map();
  const splits = (head: Regex, tail: Regex, shortestHead: number) =>
    range(shortestHead, text.length).map((at) =>
      joined(transduce(head, text.slice(0, at)), transduce(tail, text.slice(at))),
    );

  switch (regex.kind) {
    case "pair": {
      const upperWeight = Math.min(...transduce(regex.upper, text).values());
      return joined(only("", upperWeight), stringsOf(regex.lower));
    }
    case "weighted":
      return joined(transduce(regex.body, text), only("", regex.weight));
    case "concat":
      return merged(splits(regex.left, regex.right, 0));
    case "union":
      return merged([transduce(regex.left, text), transduce(regex.right, text)]);
    case "optional":
      return merged([transduce(EMPTY, text), transduce(regex.body, text)]);
    case "star":
      return merged([transduce(EMPTY, text), ...splits(regex.body, regex, 1)]);
    case "plus":
      return merged([transduce(regex.body, text), ...splits(regex.body, regex, 1)]);
    default:
      return only(text);
  }
}

export function relationOf(centre: Centre): Regex {
  switch (centre.kind) {
    case "replace":
      return pair(centre.upper, centre.lower);
    case "markup":
      return concat(pair(EMPTY, centre.before), centre.upper, pair(EMPTY, centre.after));
    case "transducer":
      return centre.relation;
  }
}

/** An expression whose upper side is the language that the rule matches. */
export function patternOf(centre: Centre): Regex {
  return centre.kind === "transducer" ? centre.relation : centre.upper;
}
