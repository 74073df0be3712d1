// catalog.json: a table of entries in base64, which point by offset into more base64 that holds JSON in UTF-16.

import {
  asNumber,
  asText,
  ByteReader,
  checkRange,
  concatBytes,
  decodeUtf8,
  encodeUtf8,
  fromBase64,
  messageOf,
  toBase64,
  UnityError,
} from "@unity-asset-kit/core";
import { type Catalog, type CatalogEntry, OPTIONS_CLASS } from "./catalog";

const JSON_OBJECT = 7;
/** The byte offset of the data column in a row of the table. The later columns vary with the version. */
const DATA_COLUMN = 16;

interface StoredOptions {
  /** The bytes before the length of the JSON: the kind of object, its assembly's name and its class name. */
  head: Uint8Array;
  json: string;
}

/** Returns `undefined` for JSON that is not an Addressables catalog, since many other files are called catalog.json. */
export function readJsonCatalog(bytes: Uint8Array): Catalog | undefined {
  const text = decodeUtf8(bytes);
  if (!text.replaceAll("\0", "").includes('"m_InternalIds"')) return undefined;
  const { m_InternalIds, m_InternalIdPrefixes, m_EntryDataString, m_ExtraDataString } = parse(text.trim());
  if (!Array.isArray(m_InternalIds) || typeof m_EntryDataString !== "string" || typeof m_ExtraDataString !== "string") {
    throw new UnityError("CORRUPT", "the catalog lacks its table of entries");
  }
  const table = fromBase64(m_EntryDataString);
  const extra = fromBase64(m_ExtraDataString);
  const view = new DataView(table.buffer);
  const count = new ByteReader(table, true).u32();
  const rowSize = (table.length - 4) / count;
  if (count > 0 && (rowSize % 4 !== 0 || rowSize <= DATA_COLUMN)) {
    throw new UnityError("CORRUPT", `the catalog's table of ${count} entries has ${table.length} bytes`);
  }

  const places = new Map<CatalogEntry, StoredOptions & { row: number }>();
  for (let row = 4; count > 0 && row < table.length; row += rowSize) {
    const offset = view.getInt32(row + DATA_COLUMN, true);
    const stored = offset < 0 ? undefined : readOptions(extra, offset);
    if (!stored) continue;
    const { m_Hash, m_Crc, m_BundleSize } = parse(stored.json);
    const id = expandId(asText(m_InternalIds[view.getInt32(row, true)]), m_InternalIdPrefixes);
    places.set(
      { id, hash: asText(m_Hash), crc: asNumber(m_Crc ?? 0), size: asNumber(m_BundleSize ?? 0) },
      { ...stored, row },
    );
  }

  return {
    entries: [...places.keys()],
    withValues(values): Uint8Array {
      const newTable = new DataView(table.slice().buffer);
      const parts: Uint8Array[] = [extra.slice()];
      let end = extra.length;
      for (const [entry, { head, json, row }] of places) {
        const value = values.get(entry);
        if (!value) continue;
        const changed = json
          .replace(/("m_Crc"\s*:\s*)\d+/, (_, name) => name + value.crc)
          .replace(/("m_BundleSize"\s*:\s*)\d+/, (_, name) => name + value.size);
        const record = concatBytes([head, sizedUtf16(changed.padEnd(json.length))]);
        // A record cannot grow in place, because other entries point to the bytes after it. It moves to the end
        // instead.
        if (changed.length <= json.length) parts[0].set(record, view.getInt32(row + DATA_COLUMN, true));
        else {
          newTable.setInt32(row + DATA_COLUMN, end, true);
          parts.push(record);
          end += record.length;
        }
      }
      const withTable = replaceData(text, "m_EntryDataString", new Uint8Array(newTable.buffer));
      return encodeUtf8(replaceData(withTable, "m_ExtraDataString", concatBytes(parts)));
    },
  };
}

export function parse(json: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(json));
  } catch (cause) {
    throw new UnityError("CORRUPT", `the catalog is not JSON in UTF-8 (${messageOf(cause)})`, { cause });
  }
}

export function readOptions(extra: Uint8Array, offset: number): StoredOptions | undefined {
  checkRange(extra.length, offset, 1);
  const reader = new ByteReader(extra.subarray(offset), true);
  if (reader.u8() !== JSON_OBJECT) return undefined;
  const assembly = reader.bytes(reader.u8());
  const className = reader.bytes(reader.u8());
  if (!decodeUtf8(className).endsWith(OPTIONS_CLASS)) return undefined;
  const head = extra.subarray(offset, offset + 3 + assembly.length + className.length);
  return { head, json: new TextDecoder("utf-16le").decode(reader.bytes(reader.u32())) };
}

/** Expands a shortened id. For example, `3#name` stands for the prefix at index 3 followed by `name`. */
export function expandId(id: string, prefixes: unknown): string {
  return Array.isArray(prefixes)
    ? id.replace(/^(\d+)#/, (whole, index) => asText(prefixes[Number(index)] ?? whole))
    : id;
}

function sizedUtf16(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 + 2 * text.length));
  view.setUint32(0, 2 * text.length, true);
  for (let i = 0; i < text.length; i++) view.setUint16(4 + 2 * i, text.charCodeAt(i), true);
  return new Uint8Array(view.buffer);
}

/** Replaces one base64 field, and leaves the rest of the JSON text exactly as it was. */
function replaceData(text: string, field: string, data: Uint8Array): string {
  const match = new RegExp(`"${field}"\\s*:\\s*"`).exec(text);
  if (!match)
    throw new UnityError("CORRUPT", `the catalog cannot be updated, because its key ${field} is spelled with escapes`);
  const start = match.index + match[0].length;
  return text.slice(0, start) + toBase64(data) + text.slice(text.indexOf('"', start));
}
