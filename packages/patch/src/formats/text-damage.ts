// Detects new texts that a spreadsheet or a wrong encoding has damaged, whatever file format they came in.

import { quote, UnityError } from "@unity-asset-kit/core";
import { findMojibake } from "./mojibake";
import { isSpreadsheetError, spreadsheetValueOf } from "./spreadsheet-damage";

const SAVE_AS_UTF8 = 'Take the text from an undamaged copy, and save the file as UTF-8 (in Excel, "CSV UTF-8")';
const FORMAT_AS_TEXT = "Format the column as text, and type the text again";
export const HOW_TO_INSIST = "If the text is right, give trustTexts (--trust-texts)";

const excerpt = (text: string): string => quote(text.slice(0, 60));

/** What seems to have happened to `text`, and the remedy. An oddity that `original` has too is no damage. */
export function damageIn(text: string, original: string): string | undefined {
  if (text === original) return undefined;
  if (isSpreadsheetError(text, original)) {
    return `${excerpt(text)} is a spreadsheet's error, as when a text that starts with =, + or - is taken for a formula. ${FORMAT_AS_TEXT}`;
  }
  const kind = spreadsheetValueOf(text, original);
  if (kind)
    return `${excerpt(text)} looks like a ${kind} that a spreadsheet made of a text (the game has ${excerpt(original)}). ${FORMAT_AS_TEXT}`;
  const lost = lostLetters(text, original);
  if (lost)
    return `letters became "?" in ${excerpt(lost)}, as they do when a file is saved in a legacy code page. ${SAVE_AS_UTF8}`;
  if (text.includes("\ufffd") && !original.includes("\ufffd")) {
    return `letters became U+FFFD, as they do when a file is opened in the wrong encoding. ${SAVE_AS_UTF8}`;
  }
  const garbled = findMojibake(text, original);
  if (!garbled) return undefined;
  const cause = "UTF-8 was opened in the wrong encoding (mojibake)";
  return `${excerpt(garbled.found)} stands for ${excerpt(garbled.meant)}, because ${cause}. ${SAVE_AS_UTF8}`;
}

export function refuseDamage(text: string, original: string): void {
  const damage = damageIn(text, original);
  if (damage) throw new UnityError("INVALID_VALUE", `${damage}. ${HOW_TO_INSIST}`);
}

/** The part of the text in which question marks seem to stand for letters. */
function lostLetters(text: string, original: string): string | undefined {
  if (!text.includes("?")) return undefined;
  if (isLossyCopy(text, original)) return text;
  // Looks for a `?` inside a word or at its start. URLs and paths are skipped, since they can have real ones.
  for (const word of text.split(/\s+/)) {
    if (!/[A-Za-z]\?+[a-z]|[A-Z]\?+[A-Z]{2}|^["(]?\?\??[A-Za-z]/.test(word) || /[=/\\]/.test(word)) continue;
    if (!original.includes(word)) return word;
  }
  const words = markWords(text);
  if (words.length === 0 || words.length <= markWords(original).length) return undefined;
  // Games write "???" for what is not known yet, and French puts a space before its question marks.
  const others = words.filter((word) => word !== "???");
  const hasLetters = /\p{L}/u.test(text.replace(/<[^<>]*>|\{[^{}]*\}|%\w|\\n/g, ""));
  if (!hasLetters) return /\p{L}/u.test(original) && (others.length > 0 || words.length > 1) ? text : undefined;
  return /(?<![\p{L}?])\?{2,}[,.:!]? \?{2,}/u.exec(text)?.[0] ?? /(?<![\p{L}?!]|\p{L}\s)\?{4,}/u.exec(text)?.[0];
}

/** Runs of question marks that stand where a word would. */
const markWords = (text: string): string[] => text.match(/(?<![\p{L}?？!])[?？]{2,}/gu) ?? [];

/** Whether the only change is that characters outside ASCII became `?`. */
function isLossyCopy(copy: string, text: string): boolean {
  if (copy.length !== text.length || !/\p{L}/u.test(text)) return false;
  for (let i = 0; i < text.length; i++) {
    if (copy[i] !== text[i] && (copy[i] !== "?" || text[i] < "\x80" || text[i] === "？")) return false;
  }
  return true;
}
