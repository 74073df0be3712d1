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
