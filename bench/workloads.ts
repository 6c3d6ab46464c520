/** The benchmark grammars: plain xfst scripts that foma and hfst-xfst both read. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "./inputs.js";

const MORPHOLOGY = `Multichar_Symbols +V +N +Sg +Pl +3Sg +Past +Prog +Agent
LEXICON Root
STEMS
LEXICON Verb
+V:0 # ;
+V+3Sg:^s # ;
+V+Past:^ed # ;
+V+Prog:^ing # ;
+V+Agent:^er Noun ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:^s # ;
`;

/** Needs Debian's wamerican word list. `scale` multiplies each grammar's size. */
export function writeWorkloads(folder: string, seed: number, scale: number): void {
  const random = seededRandom(seed);
  const pick = <T>(items: ArrayLike<T>): T => items[Math.floor(random() * items.length)];
  const times = <T>(count: number, make: (index: number) => T): T[] =>
    Array.from({ length: Math.round(count) }, (_, i) => make(i));
  const scaled = (count: number): number => count * scale;
  const union = (items: Iterable<string>): string => `[${[...items].join(" | ")}]`;

  const words = readFileSync("/usr/share/dict/words", "utf8")
    .split("\n")
    .filter((word) => /^[a-z]{2,}$/.test(word));
  const sample = (count: number): string[] => [...new Set(times(count, () => pick(words)))];
  /** Compounds make up for the words that the list does not have. */
  const stems = (count: number): string[] => {
    const found = new Set<string>();
    while (found.size < count)
      found.add(pick(words) + (found.size < 0.7 * words.length ? "" : pick(words)));
    return [...found];
  };
  const VOWELS = "aeiou";
  const CONSONANTS = "bcdfghjklmnpqrstvwxyz";
  const classes = `define V ${union(VOWELS)} ;\ndefine C ${union(CONSONANTS)} ;\n`;
  const letter = (): string => pick(pick(words));
  const side = (): string => pick(["V", "C", letter(), letter(), letter()]);
  const soundChange = (): string => {
    const from = random() < 0.3 ? `${letter()} ${letter()}` : letter();
    const to = random() < 0.1 ? "0" : pick(VOWELS.includes(from[0]) ? VOWELS : CONSONANTS);
    return `${from} -> ${to} || ${pick([`${side()} _ ${letter()}`, `${letter()} _ ${side()}`, `${letter()} _ .#.`, `.#. _ ${letter()}`])}`;
  };
  const han = (count: number): string[] => times(count, (i) => String.fromCodePoint(0x4e00 + i));

  const workloads: Record<string, () => string> = {
    // Many independent rules, each chosen by its number: the cost of one rule.
    "many-rules": () =>
      `${classes}${times(scaled(500), (i) => `define R${i} ${soundChange()} ;`).join("\n")}\nregex ${union(times(scaled(500), (i) => `{${i}:} R${i}`))} ;`,
    // An ordered cascade, as in a sound-change or spelling grammar.
    cascade: () =>
      `${classes}regex ${times(scaled(150), () => `[${soundChange()}]`).join("\n .o. ")} ;`,
    // Parallel rules, each with a context of its own.
    parallel: () => `${classes}regex ${times(scaled(120), soundChange).join("\n ,, ")} ;`,
    // A transliteration table: one parallel rule with many mappings.
    table: () =>
      `regex ${han(scaled(500))
        .map((c) => `${c} -> {${pick(words).slice(0, 3)}}`)
        .join(" ,\n ")} ;`,
    // A dictionary tokenizer: leftmost-longest markup of a word list.
    dictionary: () =>
      `define Words ${union(sample(scaled(400)).map((w) => `{${w}}`))} ;\nregex Words @-> "<" ... ">" ;`,
    // A respelling list: whole words replaced between word breaks.
    respell: () =>
      `define Break [" " | .#.] ;\nregex ${sample(scaled(150))
        .map((w) => `{${w}} -> {${pick(words)}}`)
        .join(" ,\n ")} || Break _ Break ;`,
    // Long contexts on both sides.
    "long-context": () =>
      `${classes}regex a -> b || c V^${Math.round(scaled(200))} _ C^${Math.round(scaled(200))} d ;`,
    // Large symbol classes.
    "wide-alphabet": () => {
      const all = han(scaled(3000));
      const third = (k: number): string => union(all.filter((_, i) => i % 3 === k));
      return `define A ${third(0)} ;\ndefine B ${third(1)} ;\ndefine K ${third(2)} ;\nregex A+ B* @-> "<" ... ">" || [K | .#.] _ [K B | .#.] ;`;
    },
    // Syllables, feet and stress: directed markup rules in a cascade.
    prosody: () => `${classes}define Syllable C* V+ C* ;
regex [Syllable @-> ... "." || _ C V] .o. [Syllable "." Syllable @-> "(" ... ")" || [.#. | "."] _ [.#. | "."]]
 .o. [V @-> "'" ... || "(" C* _] .o. ["'" -> "," || "'" ?* _] .o. [e -> i // i [C | "." | "(" | ")" | "'" | ","]* _]
 .o. [p -> b , t -> d , k -> g || V "." _ V] .o. [n -> m || _ ["." | "(" | ")"]* [p | b]] ;`,
    // A lexc lexicon of verbs and nouns, composed with spelling rules.
    morphology: () => {
      const entries = stems(scaled(40_000)).map((stem) => `${stem} ${pick(["Verb", "Noun"])} ;`);
      writeFileSync(
        join(folder, "morphology.lexc"),
        MORPHOLOGY.replace("STEMS", entries.join("\n")),
      );
      return `${classes}read lexc morphology.lexc
define Lexicon ;
regex Lexicon .o. [{b} (->) {bb} , d (->) {dd} , p (->) {pp} , t (->) {tt} || C V _ "^" V]
 .o. [e -> 0 || _ "^" V] .o. [[..] -> e || [s | z | x | {ch} | {sh}] _ "^" s]
 .o. [y -> {ie} || C _ "^" s ,, y -> i || C _ "^" e] .o. [[..] -> k || V c _ "^" V] .o. ["^" -> 0] ;`;
    },
    // A word list composed with a long cascade.
    lexicon: () => {
      writeFileSync(join(folder, "stems.txt"), `${stems(scaled(40_000)).join("\n")}\n`);
      const rules = times(30, () => `[${soundChange()}]`).join("\n .o. ");
      return `${classes}regex [@txt"stems.txt" ["+Sg":0 | "+Pl":s | "+Past":{ed} | "+Prog":{ing}]]\n .o. ${rules} ;`;
    },
  };

  for (const [name, script] of Object.entries(workloads))
    writeFileSync(join(folder, `${name}.xfst`), `${script()}\n`);
}
