const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** A growable byte buffer. Machines run to millions of lines, too many to join as strings. */
export class ByteWriter {
  buffer: Uint8Array;
  length = 0;

  constructor(capacity = 1024) {
    this.buffer = new Uint8Array(capacity);
  }

  reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const grown = new Uint8Array(Math.max(2 * this.buffer.length, this.length + extra));
    grown.set(this.view());
    this.buffer = grown;
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    this.reserve(end - start);
    const { buffer } = this;
    let { length } = this;
    this.length += end - start;
    // For a few bytes, making the view that `set` needs costs more than the copy.
    if (end - start > 64) buffer.set(source.subarray(start, end), length);
    else while (start < end) buffer[length++] = source[start++];
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 128 || at > 64) {
        this.length += encoder.encodeInto(
          text.slice(at),
          this.buffer.subarray(this.length),
        ).written;
        return;
      }
      this.buffer[this.length++] = code;
    }
  }

  /** A non-negative 32-bit integer, in decimal. */
  decimal(value: number): void {
    this.reserve(10);
    let digits = 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) digits++;
    for (let at = (this.length += digits); digits-- > 0; value = (value / 10) | 0) {
      this.buffer[--at] = 48 + (value % 10);
    }
  }

  /** Little-endian, like the other fixed-width numbers. */
  uint16(value: number): void {
    this.byte(value);
    this.byte(value >>> 8);
  }

  uint32(value: number): void {
    this.reserve(4);
    for (let shift = 0; shift < 32; shift += 8) this.buffer[this.length++] = value >>> shift;
  }

  int64(value: number): void {
    this.uint32(value);
    this.uint32(Math.floor(value / 2 ** 32));
  }

  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}
