// Recognises strings in bytes that no layout describes. Unity stores a string at a multiple of 4, as its length,
// its UTF-8 bytes, and zeros up to the next multiple of 4.

import { alignUp, decodeUtf8 } from "@unity-asset-kit/core";

/** A string and the bytes that it takes in its object, with its length and padding. */
export interface StoredString {
  start: number;
  end: number;
  text: string;
}

const NOT_TEXT = /(?![\t\n\r\v])[\p{Cc}\p{Cs}]/u;
/** A "string" of up to 4 bytes is often a count or file id with a number after it, so it must look like a word. */
const SHORT_TEXT =
  /^(?:(?:\p{Lu}+|\p{Lu}?\p{Ll}+|\p{Lo})[.!:]*|\p{Lu}\p{Ll}{1,2}\?|[-+$x]?\d[\d.,:/]*[%a-z]?|[\u0800-\u{10ffff}]|\.\.\.)$/u;
const TYPE_NAME = /^[\w.+`]+, [\w.-]+(, Version=.*)?$/;
/** A type name is only trusted with a namespace or a usual assembly, since "Hello, world" has the same form. */
const CODE_NAME = /\w\.\w|Assembly|[a-z][A-Z]/;
const TRIGGER = /^(Normal|Highlighted|Pressed|Selected|Disabled)$/;

/** The string that starts there, if the bytes have the form of one. */
export function stringAt(bytes: Uint8Array, start: number, littleEndian: boolean): StoredString | undefined {
  if (start % 4 !== 0 || start < 0 || start + 4 > bytes.length) return undefined;
  let length = 0;
  for (let i = 0; i < 4; i++) length = length * 256 + bytes[start + (littleEndian ? 3 - i : i)];
  const textEnd = start + 4 + length;
  const end = alignUp(textEnd, 4);
  if (end > bytes.length) return undefined;
  // Leaving at the first zero keeps a scan of numbers from decoding the same bytes again and again.
  for (let i = start + 4; i < end; i++) if ((bytes[i] === 0) !== i >= textEnd) return undefined;
  return { start, end, text: length === 0 ? "" : decodeUtf8(bytes.subarray(start + 4, textEnd)) };
}

/** What looks like a string in an object's bytes, from the offset `from` on. */
export function guessStrings(bytes: Uint8Array, from: number, littleEndian: boolean): StoredString[] {
  const found: StoredString[] = [];
  for (let at = alignUp(from, 4); at + 8 <= bytes.length; at += 4) {
    const stored = stringAt(bytes, at, littleEndian);
    if (!stored?.text || NOT_TEXT.test(stored.text)) continue;
    if (stored.end - at === 8 && !isShortText(stored.text)) continue;
    found.push(stored);
    at = stored.end - 4;
  }
  return found;
}

/** One letter of 1 or 2 bytes, alone or beside a blank, cannot be told from a pointer into file 1 or 2. */
function isShortText(text: string): boolean {
  const word = text.trim();
  return !/^[ -\u07ff]$/u.test(word) && SHORT_TEXT.test(word);
}

/** Leaves out the names by which the engine looks things up, as far as they can be recognised without field names. */
export function withoutEngineNames(strings: readonly StoredString[]): StoredString[] {
  const engine = new Set<StoredString>();
  strings.forEach((stored, index) => {
    const next = strings[index + 1];
    const nextTouches = next?.start === stored.end;
    // A UnityEvent stores its method's name right after the type's.
    if (TYPE_NAME.test(stored.text) && CODE_NAME.test(stored.text)) {
      engine.add(stored);
      if (nextTouches && /^\w+$/.test(next.text)) engine.add(next);
    }
    // Every button has a run of animation triggers. One such word alone may well be a label.
    if (nextTouches && stored.text === "Normal" && next.text === "Highlighted") {
      for (const trigger of strings.slice(index, index + 5)) {
        if (!TRIGGER.test(trigger.text)) break;
        engine.add(trigger);
      }
    }
  });
  return strings.filter((stored) => !engine.has(stored));
}
