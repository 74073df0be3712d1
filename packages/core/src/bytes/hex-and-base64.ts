import { UnityError } from "../errors";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 0x3d;

export function toBase64(bytes: Uint8Array): string {
  const codes = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const left = bytes.length - from;
    const group = (bytes[from] << 16) | (left > 1 ? bytes[from + 1] << 8 : 0) | (left > 2 ? bytes[from + 2] : 0);
    codes[to] = ALPHABET.charCodeAt(group >> 18);
    codes[to + 1] = ALPHABET.charCodeAt((group >> 12) & 63);
    codes[to + 2] = left > 1 ? ALPHABET.charCodeAt((group >> 6) & 63) : PADDING;
    codes[to + 3] = left > 2 ? ALPHABET.charCodeAt(group & 63) : PADDING;
  }
  return new TextDecoder().decode(codes);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  let binary: string;
  try {
    binary = atob(text);
  } catch (cause) {
    throw new UnityError("INVALID_VALUE", `${JSON.stringify(text.slice(0, 40))} is not base64`, { cause });
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

const DIGITS = "0123456789abcdef";

export function toHex(bytes: Uint8Array): string {
  // A string built with `+=` keeps all its pieces, and takes twenty times the memory of a joined one.
  const pairs = new Array<string>(bytes.length);
  for (let i = 0; i < bytes.length; i++) pairs[i] = DIGITS[bytes[i] >> 4] + DIGITS[bytes[i] & 15];
  return pairs.join("");
}

/** Decodes an even number of hex digits. Returns `undefined` for any other text. */
export function fromHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^0-9a-f]/i.test(text)) return undefined;
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(text.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}
