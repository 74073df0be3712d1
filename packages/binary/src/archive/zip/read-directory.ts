// The central directory of a zip (PKWARE's APPNOTE, section 4.3). It is found from the end of the file and gives
// every size and offset, so data descriptors and an APK's signing block are never in the way.

import { ByteReader, type ByteSource, checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";

export const ZipRecord = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
} as const;

export const ZipMethod = { stored: 0, deflate: 8 } as const;
export const ZipFlag = { encrypted: 1, utf8: 0x800 } as const;

/** A 32-bit field with this value has its real one in the Zip64 extra field. */
export const ZIP64_MARK = 0xffffffff;
export const ZIP64_EXTRA = 1;
export const LOCAL_HEADER_SIZE = 30;
export const END64_SIZE = 56;
const END_SIZE = 22;
const LOCATOR_SIZE = 20;
const MAX_COMMENT = 0xffff;

export interface ZipEntry {
  /** As the zip spells it. */
  name: string;
  flags: number;
  method: number;
  crc: number;
  compressedSize: number;
  size: number;
  /** The offset of the member's local header. */
  headerOffset: number;
  /** The whole directory record, with the times, attributes, extra fields and comment. */
  record: Uint8Array;
}

export interface ZipDirectory {
  /** All entries, including folders. */
  entries: readonly ZipEntry[];
  offset: number;
  comment: Uint8Array;
}

interface DirectoryPlace {
  count: number;
  size: number;
  offset: number;
  /** Where the end records start. */
  end: number;
}

export function readZipDirectory(source: ByteSource, limits: Limits): ZipDirectory {
  const { place, comment } = findEnd(source);
  checkLimit(limits, "members", place.count, "the member count");
  const reader = new ByteReader(source.read(place.offset, place.size), true);
  const entries: ZipEntry[] = [];
  // Some writers let the 16-bit count wrap around, so the records decide.
  while (reader.remaining >= 4 && reader.view.getUint32(reader.position, true) === ZipRecord.central) {
    entries.push(readEntry(reader));
    checkLimit(limits, "members", entries.length, "the member count");
  }
  if (entries.length < place.count) {
    throw new UnityError("CORRUPT", `the zip counts ${place.count} members, but its directory has ${entries.length}`);
  }
  return { entries, offset: place.offset, comment };
}

function hasRecord(source: ByteSource, offset: number, signature: number): boolean {
  return offset >= 0 && offset + 4 <= source.length && new ByteReader(source.read(offset, 4), true).u32() === signature;
}

/** A comment or a stored zip may hold the signature as well, so a record counts only if its directory is there. */
function findEnd(source: ByteSource): { place: DirectoryPlace; comment: Uint8Array } {
  const start = Math.max(0, source.length - END_SIZE - MAX_COMMENT);
  const tail = new ByteReader(source.read(start, source.length - start), true);
  for (let at = tail.data.length - END_SIZE; at >= 0; at--) {
    if (tail.view.getUint32(at, true) !== ZipRecord.end) continue;
    tail.position = at + 4;
    const place = readEnd64(source, start + at) ?? readEnd(tail, start + at);
    const commentSize = tail.view.getUint16(at + END_SIZE - 2, true);
    const comment = tail.data.slice(at + END_SIZE, at + END_SIZE + commentSize);
    if (hasDirectory(source, place)) return { place, comment };
  }
  throw new UnityError(
    "TRUNCATED",
    "the zip has no directory at its end. It is cut short, damaged, or one of several volumes",
  );
}

function hasDirectory(source: ByteSource, { offset, size, end }: DirectoryPlace): boolean {
  if (size === 0) return offset === end;
  return offset + size <= end && hasRecord(source, offset, ZipRecord.central);
}

function readEnd(reader: ByteReader, end: number): DirectoryPlace {
  reader.skip(6); // volume numbers, and the count in this volume
  return { count: reader.u16(), size: reader.u32(), offset: reader.u32(), end };
}

function readEnd64(source: ByteSource, endOffset: number): DirectoryPlace | undefined {
  const locator = endOffset - LOCATOR_SIZE;
  if (!hasRecord(source, locator, ZipRecord.locator64)) return undefined;
  const end = new ByteReader(source.read(locator + 8, 8), true).size64();
  if (!hasRecord(source, end, ZipRecord.end64)) return undefined;
  const reader = new ByteReader(source.read(end, END64_SIZE), true);
  reader.skip(32); // signature, record size, versions, volume numbers, and the count in this volume
  return { count: reader.size64(), size: reader.size64(), offset: reader.size64(), end };
}

function readEntry(reader: ByteReader): ZipEntry {
  const start = reader.skip(8); // signature, versions
  const flags = reader.u16();
  const method = reader.u16();
  reader.skip(4); // time, date
  const crc = reader.u32();
  const compressedSize = reader.u32();
  const size = reader.u32();
  const nameSize = reader.u16();
  const extraSize = reader.u16();
  const commentSize = reader.u16();
  reader.skip(8); // disk, attributes
  const headerOffset = reader.u32();
  const name = reader.string(nameSize);
  const extra = reader.bytes(extraSize);
  reader.skip(commentSize);
  const record = reader.data.subarray(start, reader.position);
  const entry = { name, flags, method, crc, compressedSize, size, headerOffset, record };
  if (Math.max(size, compressedSize, headerOffset) === ZIP64_MARK) widen(entry, extra);
  return entry;
}

function widen(entry: ZipEntry, extra: Uint8Array): void {
  const fields = new ByteReader(extra, true);
  while (fields.remaining >= 4) {
    const id = fields.u16();
    const values = new ByteReader(fields.bytes(fields.u16()), true);
    if (id !== ZIP64_EXTRA) continue;
    for (const field of ["size", "compressedSize", "headerOffset"] as const) {
      if (entry[field] === ZIP64_MARK) entry[field] = values.size64();
    }
    return;
  }
}
