/** In xfst, lexc and twolc alike, `%` makes the next character stand for itself. */
export function withoutEscapes(spelled: string): string {
  return spelled.includes("%") ? spelled.replace(/%([^])/g, "$1") : spelled;
}
