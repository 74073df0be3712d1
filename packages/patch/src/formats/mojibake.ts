// Mojibake is UTF-8 that a program read in a legacy code page. Encoding it in that page gives the UTF-8 back.

import { decodeUtf8 } from "@unity-asset-kit/core";
import { codePage } from "./code-pages";

const SINGLE_BYTE = ["windows-1252", "windows-1250", "windows-1251", "windows-1254", "macintosh"];
const DOUBLE_BYTE = ["shift_jis", "gbk"];

const LATIN = /^[\xa0-\u017f\u01a0-\u01b0\u0218-\u021b\u1ea0-\u1ef9]+$/;
const SYMBOL = /[\u2010-\u2027\u20ac\u2122\u2190-\u27bf\ufeff\u{1f300}-\u{1faff}]/u;
const OTHER_SCRIPT =
  /[\u0386-\u03ce]{2}|[\u0401-\u045f]{2}|[\u05d0-\u05ea]{2}|[\u0621-\u064a]{2}|[\u0900-\u0e7f]{2}|[\u3000-\ud7a3\uff01-\uff5e]{2}/;
/** A correct word ending, as in `IRMÃ…`, `PÄŤ` or `été »`, can look like mojibake by chance. */
const CAPITALS = /^\p{Lu}+[…”“’»«®™–—\xa0]*$/u;
const LAST_LETTER = /^\p{Ll}[…”“’»«®™–—\xa0]+$/u;

/** A piece of `text` that is mojibake and that `original` does not have, with what it stood for. */
export function findMojibake(text: string, original: string): { found: string; meant: string } | undefined {
  for (const { 0: found, index } of text.matchAll(/[\x80-\u25ff\uf8ff\ufb01\ufb02]{2,}/g)) {
    const [before, after] = [text[index - 1] ?? "", text[index + found.length] ?? ""];
    if (LAST_LETTER.test(found) || (CAPITALS.test(found) && !/[a-z]/.test(before + after))) continue;
    for (const encoding of SINGLE_BYTE) {
      const meant = reread(found, encoding);
      if (/\p{Cs}/u.test(meant)) continue;
      const isLatin = LATIN.test(meant) && (/[a-z]/i.test(before + after) || /^[ÃÂ]/.test(found));
      const isLoneSign = encoding === "windows-1252" && found === text && /^[\u3041-\ud7a3]$/.test(meant);
      const isMeant = isLatin || isLoneSign || SYMBOL.test(meant) || OTHER_SCRIPT.test(meant);
      if (isMeant && !original.includes(found)) return { found, meant };
    }
  }
  for (const [found] of text.matchAll(/[\u3000-\u9fff\ue000-\uf8ff\uff61-\uff9f€]{5,}/g)) {
    for (const encoding of DOUBLE_BYTE) {
      // These pages lose bytes on the way, so only the start can be expected to come back.
      const meant = /^[\u3001-\u30ff\u4e00-\u9fff]{3,}/.exec(reread(found.slice(0, 24), encoding))?.[0];
      if (meant && !original.includes(found)) return { found, meant };
    }
  }
  return undefined;
}

/** A character that the page lacks becomes a byte that UTF-8 never has. Latin-1 keeps bytes as control characters. */
function reread(text: string, encoding: string): string {
  const page = codePage(encoding);
  const bytes: number[] = [];
  for (const character of text)
    bytes.push(...(page.get(character) ?? [character < "\xa0" ? character.charCodeAt(0) : 0xff]));
  return decodeUtf8(Uint8Array.from(bytes));
}
