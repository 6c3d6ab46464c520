/** Functions of lists, alike for machines and for numbers. */
import { symbol } from "../../../fst/core/atoms.js";
import type { FsmValue, NumberValue, Value } from "../values.js";
import { define, type Entry, fsm, integer, invalid } from "./define.js";

type Item = FsmValue | NumberValue;
type List = Value & { items: Item[] };

function indexIn({ items }: List, index: number, size = items.length): number {
  if (size === 0) throw invalid("the list is empty");
  if (!Number.isInteger(index) || index < 0 || index >= size)
    throw invalid(`the index must be a whole number from 0 to ${size - 1}, not ${index}`);
  return index;
}

const get = (list: List, index: number): Item => list.items[indexIn(list, index)];
const remove = (list: List, index: number): Item => list.items.splice(indexIn(list, index), 1)[0];
const from = (list: List, start: number): Value =>
  ({ ...list, items: list.items.slice(start) }) as Value;

function put(list: List, index: number, item: Item, replaced: 0 | 1): Value {
  const items: Item[] = list.items;
  items.splice(indexIn(list, index, items.length + 1 - replaced), replaced, item);
  return list;
}

function functionsFor(sigil: string, item: string): Entry[] {
  const list = `${sigil}@list`;
  return [
    ...define(`${sigil}^head`, [list], (all: List) => get(all, 0)),
    ...define(`${sigil}^getLast`, [list], (all: List) => get(all, all.items.length - 1)),
    ...define(`${sigil}^get`, [list, "#n"], (all: List, n: NumberValue) => get(all, n.value)),
    ...define(`${sigil}^pop!`, [list], (all: List) => remove(all, 0)),
    ...define(`${sigil}^removeLast! ${sigil}^pop_back!`, [list], (all: List) =>
      remove(all, all.items.length - 1),
    ),
    ...define(`${sigil}^remove!`, [list, "#n"], (all: List, n: NumberValue) =>
      remove(all, n.value),
    ),
    ...define(`${sigil}@^copy`, [list], (all: List) => from(all, 0)),
    ...define(`${sigil}@^tail`, [list], (all: List) => from(all, indexIn(all, 0) + 1)),
    ...define(`${sigil}@^push!`, [item, list], (one: Item, all: List) => put(all, 0, one, 0)),
    ...define(`${sigil}@^add! ${sigil}@^push_back!`, [list, item], (all: List, one: Item) =>
      put(all, all.items.length, one, 0),
    ),
    ...define(`${sigil}@^addAt!`, [list, "#n", item], (all: List, n: NumberValue, one: Item) =>
      put(all, n.value, one, 0),
    ),
    ...define(`${sigil}@^set!`, [list, "#n", item], (all: List, n: NumberValue, one: Item) =>
      put(all, n.value, one, 1),
    ),
  ];
}

export function codePointOf(name: string): NumberValue {
  const point = name.codePointAt(0) ?? 0;
  if (String.fromCodePoint(point) !== name)
    throw invalid(`'${name}' has several characters, and so no code point`);
  return integer(point);
}

export const LIST_FUNCTIONS: readonly Entry[] = [
  ...functionsFor("$", "$fst"),
  ...functionsFor("#", "#num"),
  ...define("$@^getSigma", ["$fst"], ({ fst }: FsmValue) => ({
    type: "fsmList",
    items: fst.alphabet
      .symbols()
      .sort()
      .map((name) => fsm(symbol(name))),
  })),
  ...define("#@^getSigma", ["$fst"], ({ fst }: FsmValue) => ({
    type: "numberList",
    items: fst.alphabet.symbols().sort().map(codePointOf),
  })),
];
