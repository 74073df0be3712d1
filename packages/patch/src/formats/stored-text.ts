// Unity's strings are bytes, and a game may keep UTF-16, a legacy code page or a C string in one.

import { decodeUtf8, encodeUtf8 } from "@unity-asset-kit/core";
import { decodeAs, encodeAs } from "./code-pages";

/** The text that a string holds, and what is needed to store another text the same way. */
export interface StoredText {
  text: string;
  encoding: string;
  /** The byte-order mark of UTF-16, if there is one. */
  mark: string;
  /** The NUL characters after the text. */
  ending: string;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells data from text
const CONTROL = /[\0-\x06]/;
const NOT_UTF8 = /[\udc80-\udcff]/u;

/** `raw` is a string as `read` gives it. Without `encoding`, only UTF-8 and UTF-16 are recognised. */
export function readStoredText(raw: string, encoding?: string): StoredText | undefined {
  if (!CONTROL.test(raw) && !NOT_UTF8.test(raw) && !encoding)
    return { text: raw, encoding: "utf-8", mark: "", ending: "" };
  const chosen = encoding ?? utf16Of(raw) ?? "utf-8";
  const whole = chosen === "utf-8" ? raw : decodeAs(encodeUtf8(raw), chosen);
  if (whole === undefined) return undefined;
  const mark = chosen !== "utf-8" && whole[0] === "\ufeff" ? "\ufeff" : "";
  const end = endOfText(whole);
  const text = whole.slice(mark.length, end);
  return CONTROL.test(text) || NOT_UTF8.test(text)
    ? undefined
    : { text, encoding: chosen, mark, ending: whole.slice(end) };
}

/** The string, for `write`, that holds `text` in the same way. */
export function storeText(text: string, { encoding, mark, ending }: StoredText): string {
  return encoding === "utf-8" ? text + ending : decodeUtf8(encodeAs(mark + text + ending, encoding));
}

/** Whether a string that `readStoredText` did not recognise may be text in a code page, rather than binary data. */
export function mayBeLegacyText(raw: string): boolean {
  return NOT_UTF8.test(raw) && !CONTROL.test(raw.slice(0, endOfText(raw)));
}

function endOfText(text: string): number {
  let end = text.length;
  while (text[end - 1] === "\0") end--;
  return end;
}

/** Without a byte-order mark, UTF-16 is recognised only if most characters are ASCII, each beside a zero byte. */
function utf16Of(raw: string): string | undefined {
  if (raw.startsWith("\udcff\udcfe")) return "utf-16le";
  if (raw.startsWith("\udcfe\udcff")) return "utf-16be";
  const head = encodeUtf8(raw.slice(0, Math.min(512, endOfText(raw) + 1)));
  return ["utf-16le", "utf-16be"].find((_, low) => {
    let ascii = 0;
    for (let at = 0; at + 1 < head.length; at += 2) {
      if (head[at + 1 - low] === 0 && head[at + low] >= 9 && head[at + low] < 0x7f) ascii++;
    }
    return ascii >= 2 && ascii * 4 > head.length;
  });
}

/** A code page cannot be told from the bytes, so a row carries it in its field: `m_Script@shift_jis`. */
export function splitField(field: string): [path: string, encoding: string | undefined] {
  const [, path = field, encoding] = /^(.*)@([\w-]+)$/s.exec(field) ?? [];
  return [path, encoding];
}
