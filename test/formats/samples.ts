import { type Format, readFsts, writeFsts, type WriteOptions } from "../../src/formats/index.js";
import { utf8 } from "../../src/formats/shared/byte-writer.js";
import { crc32 } from "../../src/formats/shared/crc32.js";
import { compile, Transducer } from "../../src/index.js";

export interface Sample {
  name: string;
  expression: string;
  words: string[];
}

const sample = (name: string, expression: string, ...words: string[]): Sample => ({
  name,
  expression,
  words: ["", ...words],
});

/** Expressions that foma, HFST and rulec all compile alike. */
export const SAMPLES = [
  sample("a rule", "a -> b || c _", "ca", "aca", "zcaz"),
  sample("an excluded symbol", "\\a", "a", "b", "ñ"),
  sample("an excluded symbol, and a known one", "[? - a]* b", "ab", "bb", "zb"),
  sample("unknown input", "?:x b | a:0", "zb", "bb", "xb", "a"),
  sample("insertion", "0:x a 0:y | a b | b", "a", "ab", "b"),
  sample(
    "punctuation",
    "%::%0 | %0:%? | %?:%: | % :%, | %,:% | %%:%)",
    ":",
    "0",
    "?",
    " ",
    ",",
    "%",
  ),
  sample("quote and backslash", '%":a | b:%" | %\\:c | d:%\\', '"', "b", "\\", "d"),
  sample("Unicode", 'ñ:😀 | 😀:ﬁ | "+Pl":s | "x y":ж', "ñ", "😀", "+Pl"),
  sample(
    "flags",
    '["@P.x.a@" a | "@P.x.b@" b | c] [d "@R.x.a@" | "@D.x@" e | 0:g f]',
    ...["ad", "bd", "cd", "ae", "ce", "bf"],
  ),
  sample("the empty string", "0", "a"),
  sample("the empty language", "a - a", "a"),
];

export const WEIGHTED = sample(
  "weights",
  "[a:b::0.1 | a:c::2 | d]* (e::-1.5) 0::0.25",
  "a",
  "ade",
  "dd",
  "x",
);

/** Every kind of label and symbol in one machine. */
export const EVERYTHING =
  '"@P.x.a@" [cat:dog::0.5 | 😀:"+Pl" | \\q z] "@R.x.a@" | "@R.x.b@" k | y ?:? | 0:w v::-2';

export const READABLE = ["att", "prolog", "foma", "hfst", "hfstol", "rulec"] as const;

export function written(expression: string, format: Format, options: WriteOptions = {}) {
  return writeFsts([{ fst: compile(expression).core }], format, options);
}

export function writtenText(expression: string, format: Format, options: WriteOptions = {}) {
  return new TextDecoder().decode(written(expression, format, options));
}

export function readAll(
  content: string | Uint8Array,
  fileName: string,
  options: Parameters<typeof readFsts>[2] = {},
) {
  const bytes = typeof content === "string" ? utf8(content) : content;
  return readFsts(bytes, fileName, options).map(({ fst }) => new Transducer(fst));
}

export function answersOf(machine: Transducer, words: string[]): string[][] {
  return words.map((word) => machine.down(word).sort());
}

export function warningsOf(action: (options: Pick<WriteOptions, "onWarning">) => unknown): string {
  const messages: string[] = [];
  action({ onWarning: ({ message }) => messages.push(message) });
  return messages.join("\n");
}

/** Gives an edited `.rulec` file the checksum that it now should have. */
export function resealed(bytes: Uint8Array): Uint8Array {
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(12, crc32(bytes.subarray(16)), true);
  return bytes;
}
