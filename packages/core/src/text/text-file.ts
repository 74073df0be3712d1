// Decodes text files that people saved. Windows PowerShell writes UTF-16, and Notepad adds a byte-order mark.

import { UnityError } from "../errors";

/**
 * Detects the encoding from the byte-order mark. Without a mark, UTF-16 is recognised by the zero byte in its first
 * character, which is ASCII in every format read here.
 */
export function textEncodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

/** Decodes the first `size` bytes, to recognise a file's format. Invalid bytes are not an error here. */
export function decodeTextHead(bytes: Uint8Array, size: number): string {
  return new TextDecoder(textEncodingOf(bytes)).decode(bytes.subarray(0, size));
}

/**
 * Decodes UTF-8 or UTF-16, and drops the byte-order mark. Legacy code pages cannot be told apart, so they are refused.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = textEncodingOf(bytes);
  if (bytes.length >= 4 && ((bytes[0] === 0 && bytes[1] === 0) || (bytes[2] === 0 && bytes[3] === 0))) {
    throw new UnityError("INVALID_VALUE", "the file is UTF-32, or is not text. Save it as UTF-8");
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, "");
  } catch (cause) {
    if (bytes.length >= 2 ** 29 - 24)
      throw new UnityError("LIMIT", "the text is too long for this platform", { cause });
    const text = new TextDecoder(encoding).decode(bytes);
    const fault =
      encoding === "utf-8"
        ? "is not UTF-8, but probably in a legacy code page such as Windows-1252 or Shift-JIS"
        : "is damaged UTF-16";
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw new UnityError("INVALID_VALUE", `line ${line} ${fault}. Save the file as UTF-8 (in Excel, "CSV UTF-8")`);
  }
}

/** The number of the line that holds `position`, counted from 1. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** The start of a Git LFS pointer, the small text file that stands in for a file that has not been fetched. */
export const LFS_POINTER: string = "version https://git-lfs";
