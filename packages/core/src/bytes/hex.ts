const DIGITS = "0123456789abcdef";

export function toHex(bytes: Uint8Array): string {
  // Joined, not appended: a string that grew by pieces keeps them all, at twenty times the memory.
  const pairs = new Array<string>(bytes.length);
  for (let i = 0; i < bytes.length; i++) pairs[i] = DIGITS[bytes[i] >> 4] + DIGITS[bytes[i] & 15];
  return pairs.join("");
}

/** The bytes of an even run of hex digits; `undefined` for any other text. */
export function fromHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^0-9a-f]/i.test(text)) return undefined;
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(text.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}
