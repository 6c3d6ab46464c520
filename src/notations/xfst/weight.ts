/** How a weight is written. */
export const NUMERAL = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/;
const MAX_WEIGHT = 1e30;

/** Nothing if `text` is no number, or too large a one. */
export function weightIn(text: string): number | undefined {
  const weight = NUMERAL.exec(text)?.[0] === text ? Number(text) : NaN;
  return Math.abs(weight) < MAX_WEIGHT ? weight : undefined;
}
