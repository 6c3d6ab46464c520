/** pmatch's functions for case. As in HFST, they leave a symbol of several characters alone. */
import type { Casing } from "../../text/case.js";
import { isOneCharacter } from "../../text/letters.js";

const [AT_WORD_START, IN_WORD] = [0, 1];

const upper = (symbol: string): string => (isOneCharacter(symbol) ? symbol.toUpperCase() : symbol);
const lower = (symbol: string): string => (isOneCharacter(symbol) ? symbol.toLowerCase() : symbol);

function atWordStarts(change: (symbol: string) => string[]): Casing {
  return (symbol, phase) => [
    [
      symbol === " " ? AT_WORD_START : IN_WORD,
      ...(phase === AT_WORD_START ? change(symbol) : [symbol]),
    ],
  ];
}

export const CASINGS: ReadonlyMap<string, Casing> = new Map<string, Casing>([
  ["UpCase", (symbol) => [[0, upper(symbol)]]],
  ["DownCase", (symbol) => [[0, lower(symbol)]]],
  ["Cap", atWordStarts((symbol) => [upper(symbol)])],
  ["OptCap", atWordStarts((symbol) => [symbol, upper(symbol)])],
]);
