import { DefaultMap } from "mnemonist";
export function sameItems<T>(a: ArrayLike<T>, b: ArrayLike<T>): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** The groups, and the items in each, keep the order in which they come. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T, at: number) => string): T[][] {
  const groups = new DefaultMap<string, T[]>(() => []);
  items.forEach((item, at) => groups.get(keyOf(item, at)).push(item));
  return [...groups.values()];
}
