/** Small pieces of what several commands print. */

const MAX_LISTED = 8;

export function firstFew(names: readonly string[]): string {
  const more = names.length - MAX_LISTED;
  return names.slice(0, MAX_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** JSON leaves DEL and the C1 controls bare, which a terminal may obey. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /\p{Cc}/gu,
    (one) => `\\u00${one.charCodeAt(0).toString(16)}`,
  );
}
