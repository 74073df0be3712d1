// `TextDecoder` reads legacy code pages, but nothing built in writes them. Each encoder here inverts a decoder.

import { UnityError } from "@unity-asset-kit/core";

const DOUBLE_BYTE = /^(shift_jis|euc-jp|euc-kr|gbk|gb18030|big5)$/;
const tables = new Map<string, Map<string, number[]>>();

/** The standard name of an encoding, such as `shift_jis` for `sjis` or `cp932`. */
export function encodingName(label: string): string {
  const number = /^(?:cp|windows)?-?(\d+)$/i.exec(label)?.[1];
  const byNumber: Record<string, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 866: "ibm866" };
  try {
    const { encoding } = new TextDecoder(number ? (byNumber[number] ?? `windows-${number}`) : label);
    // Its escape sequences change what later bytes mean, so no table can encode it.
    if (encoding !== "iso-2022-jp") return encoding;
  } catch {
    // The error below names the choices.
  }
  const choices = "windows-1252, windows-1251, shift_jis, gbk, big5, euc-kr or utf-16le";
  throw new UnityError("INVALID_ARGUMENT", `the encoding "${label}" is not supported. Give one such as ${choices}`);
}

/** Some releases of Node read windows-1252 as Latin-1 unless they are asked to stream. */
const decodeWith = (decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string =>
  decoder.decode(bytes, { stream: true }) + decoder.decode();

/** The text, with any byte-order mark, or `undefined` if the bytes are not in this encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeWith(new TextDecoder(encoding, { fatal: true, ignoreBOM: true }), bytes);
  } catch {
    return undefined;
  }
}

/** The bytes of each character that a code page has. */
export function codePage(encoding: string): ReadonlyMap<string, readonly number[]> {
  const known = tables.get(encoding);
  if (known) return known;
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  const enter = (...bytes: number[]): void => {
    const character = decodeWith(decoder, Uint8Array.from(bytes));
    if ([...character].length === 1 && character !== "\ufffd" && !table.has(character)) table.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) enter(byte);
  for (let lead = 0x81; lead < 0xff && DOUBLE_BYTE.test(encoding); lead++) {
    // These lead bytes hold duplicates of later characters, and Windows writes the later ones.
    if (encoding === "shift_jis" && (lead === 0xed || lead === 0xee)) continue;
    for (let trail = 0x40; trail < 0xff; trail++) enter(lead, trail);
  }
  tables.set(encoding, table);
  return table;
}

export function encodeAs(text: string, encoding: string): Uint8Array {
  if (encoding.startsWith("utf-16")) {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === "utf-16le");
    return new Uint8Array(view.buffer);
  }
  const table = codePage(encoding);
  const bytes: number[] = [];
  for (const character of text) {
    const own = table.get(character);
    if (!own) {
      const advice = "Use another character, or export the text and import it in an encoding that the game reads";
      throw new UnityError(
        "INVALID_VALUE",
        `the game keeps this text in ${encoding}, which has no "${character}". ${advice}`,
      );
    }
    bytes.push(...own);
  }
  return Uint8Array.from(bytes);
}
