/** The public face of a compiled pmatch script. */
import { BYTES, checkValue, TEXT } from "../base/checks.js";
import { readNetwork, writeNetwork } from "../formats/rulec/pmatch.js";
import type { Network } from "../lookup/pmatch/network.js";
import { taggedText } from "../lookup/pmatch/reading.js";
import { Scanner } from "../lookup/pmatch/scanner.js";

/** A compiled pmatch script. It finds the longest matches in a text, from left to right. */
export class Matcher {
  /** @internal */
  readonly scanner: Scanner;
  readonly #network: Network;

  /** @internal */
  constructor(network: Network) {
    this.#network = network;
    this.scanner = new Scanner(network);
  }

  /** Opens what `toBytes` wrote. */
  static fromBytes(bytes: Uint8Array): Matcher {
    checkValue("the bytes", bytes, BYTES);
    return new Matcher(readNetwork(bytes, "<script>"));
  }

  /** The content of a `.rulec` file. */
  toBytes(): Uint8Array {
    return writeNetwork(this.#network);
  }

  /** The text with each match replaced by its lightest output, tags included, as by `hfst-pmatch`. */
  replace(text: string): string {
    checkValue("the text", text, TEXT);
    let [result, copied] = ["", 0];
    for (const match of this.scanner.matches(text, { takesLongSymbols: true, limit: 1 })) {
      result += text.slice(copied, match.start) + taggedText(match.readings[0]);
      copied = match.end;
    }
    return result + text.slice(copied);
  }
}
