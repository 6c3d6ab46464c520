/** Guesses which files a grammar reads, quickly enough for every keystroke. */

const COMMENT = /(?:^\s*(?:[#!]|\/\/)|;[ \t]*(?:[#!]\s|\/\/)).*/gm;
const READING = new RegExp(
  [
    String.raw`(?:^|;)[ \t]*(?:sou[rce]*|rea?d? +(?!re)[a-z-]+|r[ts]|rpl|loadd?(?: +(?:sta|def)[a-z]*)?)[ \t]+(?:<[ \t]*)?(?:"([^"\n]+)"|(.+?)(?=[ \t]*(?:;|[ \t][#!]|$)))`,
    String.raw`(?:@[a-z]*|\binclude|\$\^read\w*\s*\()\s*"([^"\n]+)"`,
  ].join("|"),
  "gm",
);

export function pathsMentionedIn(text: string): string[] {
  return Array.from(
    text.replace(COMMENT, "").matchAll(READING),
    (match) => match[1] ?? match[2] ?? match[3],
  );
}
