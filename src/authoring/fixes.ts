/** The edits that a problem's hint describes. */

export interface Fix {
  readonly title: string;
  /** It takes the place of the problem's own text. */
  readonly text: string;
}

/** Each pattern is tried on the message and the hint together, and may make a fix of its match. */
const READINGS: readonly (readonly [
  RegExp,
  (match: string[], blamed: string) => string | false,
])[] = [
  [
    /did you mean (.+?)\?(?= |$)/gm,
    ([, name], blamed) => isLike(name, blamed) && spelledLike(name, blamed),
  ],
  [
    /(?:mean the symbol|its letters|all in a row), (?:write )?(%.|"[^"]+"|\{[^}]+\}|\[[^\]]+\])/gi,
    ([, text], blamed) => isMadeOf(text, blamed) && text,
  ],
  [/write the symbol as (%.)/g, ([, text], blamed) => text === `%${blamed}` && text],
  [/write (@chars"[^"]+")/g, ([, text]) => text],
  [/write (\S+) in its place/g, ([, text]) => text],
  [/write (\S+) after this/g, ([, word], blamed) => `${blamed} ${word}`],
  [/^a ; is missing here/g, (_, blamed) => ` ;${blamed}`],
  [/is a ; missing after it/g, (_, blamed) => `${blamed} ;`],
  [/write # to end the word/g, (_, blamed) => `# ${blamed}`],
  [
    /type a plain space/g,
    (_, blamed) => /[\u00a0\u202f]/.test(blamed) && blamed.replace(/[\u00a0\u202f]/g, " "),
  ],
];

/** `said` is a message with its hint on the next line, and `blamed` is the text that it points at. */
export function fixesFor(said: string, blamed: string): Fix[] {
  const texts = READINGS.flatMap(([pattern, fix]) =>
    Array.from(said.matchAll(pattern), (match) => fix(match, blamed)),
  );
  return Array.from(new Set(texts), (text) =>
    text ? { title: titleOf(text, blamed), text } : [],
  ).flat();
}

function titleOf(text: string, blamed: string): string {
  if (!text.trim() || text === blamed.replace(/\s/g, " ")) return "Type a plain space";
  const isInsertion = / /.test(text) && (text.startsWith(blamed) || text.endsWith(blamed));
  return isInsertion ? `Insert ${text.replace(blamed, "").trim()}` : `Change to ${text}`;
}

/** Some hints name what was meant, though the problem points at a whole command. */
function isLike(name: string, blamed: string): boolean {
  return Math.abs(name.length - blamed.replaceAll("%", "").length) <= 1;
}

function isMadeOf(text: string, blamed: string): boolean {
  const bare = (some: string): string => some.replace(/[\s%"{}[\]|]/g, "");
  return blamed !== "" && bare(text) === bare(blamed);
}

/** A sign that the text escapes is escaped in the name too. */
function spelledLike(name: string, blamed: string): string {
  return Array.from(name, (one) =>
    blamed.includes(`%${one}`) && !name.includes(`%${one}`) ? `%${one}` : one,
  ).join("");
}
