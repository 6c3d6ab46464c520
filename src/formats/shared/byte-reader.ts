import { RulecError } from "../../base/errors.js";

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function corrupt(fileName: string, fault: string): RulecError {
  return new RulecError("file", `${fileName} is cut short or corrupt: ${fault}`);
}

/** Whether the bytes at `at` are the character codes of `mark`. */
export function startsWith(bytes: Uint8Array, mark: string, at = 0): boolean {
  for (let place = 0; place < mark.length; place++)
    if (bytes[at + place] !== mark.charCodeAt(place)) return false;
  return true;
}

/** Reads little-endian fields, and fails with the file's name rather than pass the end. */
export class ByteReader {
  readonly view: DataView;
  at = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly fileName: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  corrupt(fault: string): RulecError {
    return corrupt(this.fileName, fault);
  }

  /** Passes `length` bytes and returns where they start. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.remaining)) throw this.corrupt("it ends too early");
    return (this.at += length) - length;
  }

  /** Passes `mark` if it comes next. */
  take(mark: string): boolean {
    if (!startsWith(this.bytes, mark, this.at)) return false;
    this.at += mark.length;
    return true;
  }

  slice(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  /** Exact up to 2^53, which no true count reaches. */
  int64(): number {
    return this.uint32() + this.view.getInt32(this.skip(4), true) * 2 ** 32;
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  text(length: number): string {
    const bytes = this.slice(length);
    try {
      return decoder.decode(bytes);
    } catch {
      throw this.corrupt("a symbol or name is not UTF-8");
    }
  }

  /** The text before the next `terminator`, which is passed too. */
  textUntil(terminator: number): string {
    const text = this.text(this.bytes.indexOf(terminator, this.at) - this.at);
    this.at++;
    return text;
  }
}
