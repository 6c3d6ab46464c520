/** The CRC-32 of gzip and PNG, eight bytes at a step. */

const POLYNOMIAL = 0xedb88320;
let cachedTable: Int32Array | undefined;

/** Entry `256 * k + b` is the remainder of the byte `b` followed by `k` zero bytes. */
function makeTable(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
    table[byte] = crc;
  }
  for (let at = 256; at < table.length; at++)
    table[at] = (table[at - 256] >>> 8) ^ table[table[at - 256] & 255];
  return table;
}

export function crc32(bytes: Uint8Array): number {
  const table = (cachedTable ??= makeTable());
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let at = 0;
  for (const last = bytes.length - 8; at <= last; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc = 0;
    for (let shift = 0; shift < 32; shift += 8)
      crc ^=
        table[1792 - 32 * shift + ((low >>> shift) & 255)] ^
        table[768 - 32 * shift + ((high >>> shift) & 255)];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
