import { decodeText, decodeUtf8, encodeUtf8, textEncodingOf, UnityError } from "@unity-asset-kit/core";

export type Encoding = ReturnType<typeof textEncodingOf>;

const BOM = "\ufeff";
const START = /^\s*(?:%YAML 1\.\d\s+%TAG !u! |--- !u!|fileFormatVersion: \d)/;
const CONFLICT_AT_START = /^<{7} .*\s+/;
const GUID_LINE = /^guid: *["']?([\da-f]{32})["']?[ \t]*\r?$/im;

/** Keeps the byte-order mark and escapes bytes that are not UTF-8, so that `encodeFile` gives the same bytes back. */
export function decodeFile(bytes: Uint8Array): string {
  if (bytes.length >= 2 ** 29 - 24) throw new UnityError("LIMIT", "a text of 512 MiB is too long for this platform");
  if (textEncodingOf(bytes) === "utf-8") return decodeUtf8(bytes);
  return (bytes[0] >= 0xfe ? BOM : "") + decodeText(bytes);
}

export function encodeFile(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return encodeUtf8(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

function headText(bytes: Uint8Array, length: number): string {
  return new TextDecoder(textEncodingOf(bytes)).decode(bytes.subarray(0, length));
}

/**
 * Tells whether a file is Unity YAML or a `.meta` file, which {@link parseYaml} can open. The extension does not tell,
 * because a `.asset` or `.prefab` may be binary.
 *
 * @param head - The file, or its start. Only the first 256 bytes are looked at.
 *
 * @example
 * if (isUnityYaml(bytes)) console.log(parseYaml(bytes).objects.length);
 */
export function isUnityYaml(head: Uint8Array): boolean {
  return START.test(headText(head, 256).replace(CONFLICT_AT_START, ""));
}

/** The GUID in a `.meta` file, in lower case, found without parsing. Unity writes it on the second line. */
export function metaGuid(meta: Uint8Array): string | undefined {
  const match = GUID_LINE.exec(headText(meta, 256)) ?? GUID_LINE.exec(headText(meta, meta.length));
  return match?.[1].toLowerCase();
}
