/** Looks words up in a bimachine: two table reads for each symbol, and no search. */
import { unpackRanges } from "../../fst/core/ranges.js";
import { reassemble } from "../../text/taken-apart.js";
import { Tokenizer } from "../../text/tokenizer.js";
import type { BimachineTables } from "./tables.js";

/** `String.fromCharCode` takes only so many arguments. */
const CHUNK = 8192;

export function open([symbols, policy, frontiers, moves, texts, ranges]: BimachineTables): (
  word: string,
) => string[] {
  const tokens = new Tokenizer(new Map(symbols), policy, unpackRanges(ranges));
  const classOfUnit = new Int32Array(0x10000);
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
  let taken = new Int32Array(64);
  let units = new Uint16Array(64);

  return (word) => {
    let [text, count] = [word, 0];
    let classes: Int32Array =
      taken.length < word.length ? (taken = new Int32Array(2 * word.length)) : taken;
    // Most words need no cutting: each code unit is a symbol as it stands.
    for (; count < word.length; count++) {
      const unit = word.charCodeAt(count);
      if ((classes[count] = classOfUnit[unit] ||= tokens.classOfPlain(unit) ?? -1) < 0) break;
    }
    let offsets: Int32Array | undefined;
    if (count < word.length) {
      const bytes = new TextEncoder().encode(word);
      tokens.read(bytes, 0, bytes.length);
      ({ classes, count } = tokens);
      [text, offsets] = tokens.asString();
    }

    let row = frontiers[0];
    for (let at = 0; at < count; at++) {
      const cell = 2 * classes[at] + 1;
      if ((classes[at] = row[cell]) === 0) return [];
      row = frontiers[row[cell + 1]];
    }
    let member = row[0];
    if (member < 0) return [];

    let start = units.length;
    for (let at = count - 1; at >= -1; at--) {
      const move = moves[at < 0 ? 0 : classes[at]];
      const effect = move[2 * member + 1];
      const written = texts[effect >> 1];
      const from = offsets ? offsets[at] : at;
      let to = effect & 1 ? (offsets ? offsets[at + 1] : at + 1) : from;
      if (start < longest + (effect & 1 ? to - from : 0)) {
        const grown = new Uint16Array(2 * units.length + longest + text.length);
        grown.set(units, grown.length - units.length);
        start += grown.length - units.length;
        units = grown;
      }
      for (let place = written.length; place > 0;) units[--start] = written.charCodeAt(--place);
      while (to > from) units[--start] = text.charCodeAt(--to);
      member = move[2 * member];
    }
    let output = "";
    for (; start < units.length; start += CHUNK)
      output += Reflect.apply(
        String.fromCharCode,
        undefined,
        units.subarray(start, start + CHUNK),
      ) as string;
    return [offsets ? reassemble(output, tokens.takenApart) : output];
  };
}
