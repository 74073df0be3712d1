// 07th-mod's text-edits.json: strings to find in a file's bytes, and what to put in their place.

import { asText, type Fields, quote, UnityError, type WarningOptions } from "@unity-asset-kit/core";
import { parseJsonFile } from "./parse-json";

export interface TextEdit {
  /** The English text, and the Japanese if it must follow directly. */
  current: string[];
  replacement: string[];
  /** Which occurrence in the file is meant, from 0. Without it there must be just one. */
  discriminator?: number;
  /** The name or path of the file or bundle member to look in. 07th-mod's own tool has no such key. */
  file?: string;
}

const KNOWN_KEY = /^((Current|New)(English|Japanese)|Discriminator|File|Comment)$/;

export function readTextEdits(bytes: Uint8Array, { onWarning }: WarningOptions = {}): TextEdit[] {
  const list = parseJsonFile(bytes);
  if (!Array.isArray(list)) throw new UnityError("INVALID_VALUE", "text edits must be a JSON list");
  const unknown = new Set(list.flatMap((item) => Object.keys(Object(item))).filter((key) => !KNOWN_KEY.test(key)));
  if (unknown.size > 0) {
    const keys = [...unknown].slice(0, 5).map(quote).join(", ");
    onWarning?.({ code: "INVALID_VALUE", message: `these keys mean nothing in a text edit and were ignored: ${keys}` });
  }
  return list.map((item, index) => readEdit(Object(item), `edit ${index + 1}`));
}

function readEdit(edit: Fields, place: string): TextEdit {
  const text = (key: string): string => {
    if (typeof edit[key] === "string") return edit[key];
    throw new UnityError("INVALID_VALUE", `${place}: "${key}" is missing or is not text`);
  };
  const languages = (edit.CurrentJapanese ?? edit.NewJapanese ?? null) === null ? ["English"] : ["English", "Japanese"];
  const discriminator = edit.Discriminator ?? undefined;
  if (discriminator !== undefined && !/^\d+$/.test(asText(discriminator))) {
    throw new UnityError("INVALID_VALUE", `${place}: "Discriminator" must be a whole number from 0`);
  }
  return {
    current: languages.map((language) => text(`Current${language}`)),
    replacement: languages.map((language) => text(`New${language}`)),
    discriminator: discriminator === undefined ? undefined : Number(discriminator),
    ...(edit.File === undefined ? {} : { file: text("File") }),
  };
}
