// catalog.bin: little-endian records that point at each other by offset. An array or a string has its size before it.

import { checkRange, decodeUtf8, hasSignature, toHex, UnityError } from "@unity-asset-kit/core";
import { type Catalog, type CatalogEntry, OPTIONS_CLASS } from "./catalog";

const NEWEST_VERSION = 3;
export const NULL = 0xffffffff;
const StringFlag = { utf16: 0x80000000, linked: 0x40000000 } as const;
const OFFSET_MASK = 0x3fffffff;
const LONGEST_STRING = 4096;
export const Location = { primaryKey: 0, id: 4, provider: 8, dependencies: 12, data: 20, type: 24 } as const;
const Options = { hash: 0, crc: 8, size: 12 } as const;

export function isBinaryCatalog(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "\x42\x89\xe3\x0d");
}

export function readBinaryCatalog(bytes: Uint8Array): Catalog {
  const records = new Records(bytes);
  const places = new Map<CatalogEntry, number>();
  for (const location of records.locations()) {
    const data = records.u32(location + Location.data);
    if (data === NULL) continue;
    const className = records.parts(records.u32(records.u32(data) + 4));
    const classAt = className.findIndex((part) => part.includes(OPTIONS_CLASS));
    if (classAt < 0) continue;
    const id = records.parts(records.u32(location + Location.id));
    // Format 1 stores the parts of a string either first to last or last to first. A class name comes after its
    // namespace, so its position shows the order.
    const isLastFirst = records.version > 1 || (className.length > 1 ? classAt === 0 : id[0].endsWith(".bundle"));
    const options = records.u32(data + 4);
    const entry: CatalogEntry = {
      id: (isLastFirst ? id.reverse() : id).join("/"),
      hash: toHex(records.slice(records.u32(options + Options.hash), 16)),
      crc: records.u32(options + Options.crc),
      size: records.u32(options + Options.size),
    };
    places.set(entry, options);
  }
  return {
    entries: [...places.keys()],
    withValues(values): Uint8Array {
      const copy = new Uint8Array(bytes);
      const view = new DataView(copy.buffer);
      for (const [entry, options] of places) {
        const { crc, size } = values.get(entry) ?? {};
        if (crc === undefined || size === undefined) continue;
        view.setUint32(options + Options.crc, crc, true);
        view.setUint32(options + Options.size, size, true);
      }
      return copy;
    },
  };
}

export class Records {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  readonly version: number;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.version = this.u32(4);
    if (this.version < 1 || this.version > NEWEST_VERSION) {
      throw new UnityError(
        "UNSUPPORTED",
        `the catalog has format ${this.version}, but this release reads only formats 1 to ${NEWEST_VERSION}`,
      );
    }
  }

  u32(offset: number): number {
    checkRange(this.bytes.length, offset, 4);
    return this.view.getUint32(offset, true);
  }

  slice(offset: number, length: number): Uint8Array {
    checkRange(this.bytes.length, offset, length);
    return this.bytes.subarray(offset, offset + length);
  }

  /** The offsets of all locations. Each key has a list of them, and equal lists are shared. */
  locations(): Set<number> {
    const lists = new Set(this.array(this.u32(8)).filter((_, index) => index % 2 === 1));
    const locations = new Set<number>();
    let room = this.bytes.length / 4;
    for (const list of lists) {
      const offsets = this.array(list);
      room -= offsets.length;
      if (room < 0) throw new UnityError("CORRUPT", "the catalog's lists of locations overlap");
      for (const offset of offsets) locations.add(offset);
    }
    return locations;
  }

  /** A long string is a linked list of the parts between its separators. They are given in stored order. */
  parts(id: number): string[] {
    if (id === NULL || !(id & StringFlag.linked)) return [this.plainText(id)];
    const parts: string[] = [];
    let length = 0;
    for (let link = id; link !== NULL; link = this.u32((link & OFFSET_MASK) + 4)) {
      const part = this.plainText(this.u32(link & OFFSET_MASK));
      parts.push(part);
      length += part.length + 1;
      if (length > LONGEST_STRING) throw new UnityError("CORRUPT", "a string in the catalog has no end");
    }
    return parts;
  }

  private plainText(id: number): string {
    if (id === NULL) return "";
    const offset = id & OFFSET_MASK;
    const bytes = this.slice(offset, this.u32(offset - 4));
    if (bytes.length > 2 * LONGEST_STRING) throw new UnityError("CORRUPT", "a string in the catalog has no end");
    return id & StringFlag.utf16 ? new TextDecoder("utf-16le").decode(bytes) : decodeUtf8(bytes);
  }

  array(offset: number): number[] {
    if (offset === NULL) return [];
    const { length } = this.slice(offset, this.u32(offset - 4));
    return Array.from({ length: length >>> 2 }, (_, index) => this.u32(offset + 4 * index));
  }
}
