/** The first of `names` that differs from `typed` only by case, or else by one edit or swap. */
export function similarName(typed: string, names: Iterable<string>): string | undefined {
  const word = typed.toLowerCase();
  let edited: string | undefined;
  for (const name of names) {
    if (name === typed) continue;
    const other = name.toLowerCase();
    if (other === word) return name;
    if (edited === undefined && isLongEnough(word, other) && oneEditApart(word, other))
      edited = name;
  }
  return edited;
}

/** Of three letters, only a swap is likelier a slip than another name. */
function isLongEnough(a: string, b: string): boolean {
  const sorted = (word: string): string => [...word].sort().join("");
  return Math.max(a.length, b.length) > 3 || (a.length === 3 && sorted(a) === sorted(b));
}

function oneEditApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const sameRest = (skipA: number, skipB: number): boolean =>
    a.slice(at + skipA) === b.slice(at + skipB);
  return (
    sameRest(1, 1) ||
    sameRest(1, 0) ||
    sameRest(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && sameRest(2, 2))
  );
}
