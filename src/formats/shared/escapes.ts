/** Names for the characters that would break a line of text. HFST knows the first three. */
const NAMES: Readonly<Record<string, string>> = {
  " ": "@_SPACE_@",
  "\t": "@_TAB_@",
  ":": "@_COLON_@",
  "\n": "@_NEWLINE_@",
  "\r": "@_RETURN_@",
};
const CHARACTERS = new Map(Object.entries(NAMES).map(([character, name]) => [name, character]));

export const LINE_ENDS = /[\n\r]/g;

/** Replaces each character that the global pattern matches by its name. */
export function escapeCharacters(symbol: string, characters: RegExp): string {
  return symbol.replace(characters, (character) => NAMES[character]);
}

export function unescapeCharacters(text: string): string {
  return text.replace(
    /@_(?:SPACE|TAB|COLON|NEWLINE|RETURN)_@/g,
    (name) => CHARACTERS.get(name) ?? name,
  );
}
