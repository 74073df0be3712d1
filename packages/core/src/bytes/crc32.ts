const POLYNOMIAL = 0xedb88320;

let tables: Int32Array | undefined;

/** Table n holds the effect of a byte with n more bytes after it. That lets one step process eight bytes. */
function makeTables(): Int32Array {
  const made = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? POLYNOMIAL ^ (crc >>> 1) : crc >>> 1;
    made[byte] = crc;
  }
  for (let i = 256; i < made.length; i++) made[i] = made[made[i - 256] & 0xff] ^ (made[i - 256] >>> 8);
  return made;
}

/** The CRC-32 of zip, gzip and PNG. To continue a checksum, pass the result so far as `previous`. */
export function crc32(bytes: Uint8Array, previous: number = 0): number {
  tables ??= makeTables();
  const table = tables;
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    crc =
      table[0x700 + ((crc ^ bytes[at]) & 0xff)] ^
      table[0x600 + (((crc >>> 8) ^ bytes[at + 1]) & 0xff)] ^
      table[0x500 + (((crc >>> 16) ^ bytes[at + 2]) & 0xff)] ^
      table[0x400 + ((crc >>> 24) ^ bytes[at + 3])] ^
      table[0x300 + bytes[at + 4]] ^
      table[0x200 + bytes[at + 5]] ^
      table[0x100 + bytes[at + 6]] ^
      table[bytes[at + 7]];
  }
  for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
