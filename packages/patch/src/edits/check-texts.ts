// Warns of damage in the strings that a dump or a text file changed. Tables and text edits have their own check.

import { type UnityObject, unlessFaulty, type Warning } from "@unity-asset-kit/core";
import { TEXT_CLASSES } from "../formats/list-strings";
import { mayBeLegacyText, readStoredText } from "../formats/stored-text";
import { stringSlots } from "../formats/string-row";
import { damageIn, HOW_TO_INSIST } from "../formats/text-damage";

/** The strings of an object by field, if its class holds texts for the player and it can be read. */
export function textsOf(object: UnityObject): Map<string, string> | undefined {
  if (!TEXT_CLASSES.includes(object.type)) return undefined;
  const value = unlessFaulty(() => object.read());
  if (!value) return undefined;
  return new Map(stringSlots(value).map(({ field, holder, step }) => [field, holder[step]]));
}

export function textWarnings(object: UnityObject, before: ReadonlyMap<string, string>): Warning[] {
  return [...(textsOf(object) ?? [])].flatMap(([field, text]) => {
    const fault = faultOf(text, before.get(field) ?? "");
    return fault ? { code: "INVALID_VALUE", message: `${object.key}, field ${field}: ${fault}. ${HOW_TO_INSIST}` } : [];
  });
}

/** The characters that the strings of an object have gained. Strings that hold binary data do not count. */
export function newCharacters(object: UnityObject, before: ReadonlyMap<string, string>): string[] {
  return [...(textsOf(object) ?? [])].flatMap(([field, raw]) => {
    const oldRaw = before.get(field) ?? "";
    if (raw === oldRaw) return [];
    const old = new Set(readStoredText(oldRaw)?.text);
    return [...new Set(readStoredText(raw)?.text)].filter((character) => !old.has(character));
  });
}

function faultOf(raw: string, oldRaw: string): string | undefined {
  if (raw === oldRaw) return undefined;
  const [now, old] = [readStoredText(raw), readStoredText(oldRaw)];
  if (!old) {
    const becameUnicode = mayBeLegacyText(oldRaw) && now && /[^\0-\x7f]/.test(now.text);
    return becameUnicode
      ? `the text was in a legacy code page and is now ${now.encoding.toUpperCase()}, which the game may misread. Save the file in the encoding that it had`
      : undefined;
  }
  if (now?.encoding === old.encoding) return damageIn(now.text, old.text);
  if (!now && (oldRaw === "" || !mayBeLegacyText(raw))) return undefined;
  const [was, is] = [
    old.encoding.toUpperCase(),
    now?.encoding.toUpperCase() ?? "not valid UTF-8, but probably in a legacy code page",
  ];
  return `the text was ${was} and is now ${is}, so the game may show wrong characters. Save the file as ${was}`;
}
