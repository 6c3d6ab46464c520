/** Finds the command that some words spell, abbreviated or not. */
import { matchAt } from "../../../text/patterns.js";
import type { Handler } from "./command.js";
import { DEFINITION_COMMANDS } from "./definitions.js";
import { FILE_COMMANDS } from "./files.js";
import { LISTING_COMMANDS } from "./listing.js";
import { PRINTING_COMMANDS } from "./printing.js";
import { SHELL_COMMANDS } from "./shell.js";
import { STACK_COMMANDS } from "./stack.js";
import { SUBSTITUTION_COMMANDS } from "./substitution.js";
import { TESTING_COMMANDS } from "./testing.js";
import { VARIABLE_COMMANDS } from "./variables.js";
import { WEIGHT_COMMANDS } from "./weights.js";

export interface Spelling {
  /** The command's first and fullest spelling. */
  readonly name: string;
  readonly words: readonly string[];
  readonly run: Handler;
}

export interface Match {
  readonly spelling: Spelling;
  readonly end: number;
  readonly isAbbreviated: boolean;
}

const WORD = /[^\S\n]*([a-z][a-z-]*)(?![\w./\u00aa-\u1fff])/y;
/** `regex.#.` and `regex[a]` need no space, but `read att.txt` names a file. */
const FIRST_WORD = /([a-z][a-z-]*)(?![\w\u00aa-\u1fff])/y;
const SHORTEST_ABBREVIATION = 3;

let spellings: Spelling[] | undefined;

export function allSpellings(): readonly Spelling[] {
  const tables = [
    DEFINITION_COMMANDS,
    STACK_COMMANDS,
    SUBSTITUTION_COMMANDS,
    WEIGHT_COMMANDS,
    FILE_COMMANDS,
    LISTING_COMMANDS,
    PRINTING_COMMANDS,
    TESTING_COMMANDS,
    SHELL_COMMANDS,
    VARIABLE_COMMANDS,
  ];
  return (spellings ??= tables.flatMap(Object.entries<Handler>).flatMap(([names, run]) => {
    const list = names.split(/,\s+/);
    return list.map((spelled) => ({ name: list[0], words: spelled.split(" "), run }));
  }));
}

const byFirstWord = new Map<string, Spelling[]>();

function spellingsStarting(word: string): readonly Spelling[] {
  const found =
    byFirstWord.get(word) ?? allSpellings().filter(({ words }) => words[0].startsWith(word));
  if (found.length > 0) byFirstWord.set(word, found);
  return found;
}

/** The best matches at `at`: most words first, then fewest abbreviations. Several are ambiguous. */
export function matchCommand(text: string, at: number): Match[] {
  const typed: { word: string; end: number }[] = [];
  for (
    let match = matchAt(FIRST_WORD, text, at);
    match && typed.length < 3;
    match = matchAt(WORD, text, at)
  ) {
    at += match[0].length;
    typed.push({ word: match[1], end: at });
  }
  let best: Match[] = [];
  let bestScore = 0;
  for (const spelling of spellingsStarting(typed[0]?.word ?? " ")) {
    const { words } = spelling;
    if (words.length > typed.length) continue;
    const fits = (word: string, index: number): boolean =>
      word === typed[index].word ||
      (typed[index].word.length >= SHORTEST_ABBREVIATION && word.startsWith(typed[index].word));
    if (!words.every(fits)) continue;
    const abbreviations = words.filter((word, index) => word !== typed[index].word).length;
    const score = 4 * words.length - abbreviations;
    if (score > bestScore) [best, bestScore] = [[], score];
    if (score === bestScore && !best.some((other) => other.spelling.run === spelling.run)) {
      best.push({ spelling, end: typed[words.length - 1].end, isAbbreviated: abbreviations > 0 });
    }
  }
  return best;
}
