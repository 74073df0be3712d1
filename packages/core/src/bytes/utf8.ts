// Unity's strings may hold any bytes. A byte that is not valid UTF-8 is read as one of U+DC80..U+DCFF, and is written
// back as the same byte.

import { UnityError } from "../errors";

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const ESCAPED_BYTE = /[\udc80-\udcff]/u;
const ESCAPE_BASE = 0xdc00;
const CHUNK = 8192;

/** Below this length a loop beats the call into the platform's decoder. */
const SHORT = 24;

export function decodeUtf8(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  if (end - start <= SHORT) {
    const units: number[] = new Array(end - start);
    let seen = 0;
    for (let i = start; i < end; i++) {
      units[i - start] = bytes[i];
      seen |= bytes[i];
    }
    if (seen < 0x80) return String.fromCharCode.apply(null, units);
  }
  try {
    return strictDecoder.decode(bytes.subarray(start, end));
  } catch {
    return decodeWithEscapes(bytes, start, end);
  }
}

function decodeWithEscapes(bytes: Uint8Array, start: number, end: number): string {
  const parts: string[] = [];
  let points: number[] = [];
  for (let at = start; at < end; ) {
    const length = sequenceLength(bytes, at, end);
    let point = length === 0 ? ESCAPE_BASE + bytes[at] : length === 1 ? bytes[at] : bytes[at] & (0x7f >> length);
    for (let i = 1; i < length; i++) point = (point << 6) | (bytes[at + i] & 0x3f);
    at += length || 1;
    if (points.push(point) === CHUNK) {
      parts.push(String.fromCodePoint(...points));
      points = [];
    }
  }
  parts.push(String.fromCodePoint(...points));
  try {
    return parts.join("");
  } catch (cause) {
    throw new UnityError("LIMIT", `a string of ${end - start} bytes is too long for this platform`, { cause });
  }
}

/** The length of the well-formed sequence at `at` (Unicode, table 3-7), or 0. */
function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || at + length > end) return 0;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < low || bytes[at + 1] > high) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

export function encodeUtf8(text: string): Uint8Array {
  if (!ESCAPED_BYTE.test(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (const character of text) {
    const unit = character.charCodeAt(0);
    if (unit < 0x80) bytes[length++] = unit;
    else if (unit >= ESCAPE_BASE + 0x80 && unit <= ESCAPE_BASE + 0xff) bytes[length++] = unit - ESCAPE_BASE;
    else length += encoder.encodeInto(character, bytes.subarray(length, length + 4)).written;
  }
  return bytes.slice(0, length);
}

/** Whether `bytes` holds this ASCII signature at `offset`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset: number = 0): boolean {
  for (let i = 0; i < signature.length; i++) if (bytes[offset + i] !== signature.charCodeAt(i)) return false;
  return true;
}
