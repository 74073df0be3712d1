// Writes the records of a zip (PKWARE's APPNOTE, sections 4.3 and 4.5).

import { alignUp, ByteReader, ByteWriter, concatBytes, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import {
  END64_SIZE,
  LOCAL_HEADER_SIZE,
  ZIP64_EXTRA,
  ZIP64_MARK,
  type ZipEntry,
  ZipFlag,
  ZipRecord,
} from "./read-directory";

const VERSION = 20;
const ZIP64_VERSION = 45;
/** 1 January 1980, the first date that a zip can hold: equal input gives equal bytes. */
const DATE = 0x21;
const MAX_16 = 0xffff;
/** Android's field for padding: the alignment in 16 bits, then zeros. `zipalign` pads with bare zeros, which read as id 0. */
const ALIGNMENT_EXTRA = 0xd935;
const ALIGNMENT_EXTRA_SIZE = 6;

/** The offsets of fields in a directory record. */
const At = { neededVersion: 6, time: 12, nameSize: 28, extraSize: 30, commentSize: 32, offset: 42, name: 46 } as const;

/** The start of a new entry. Its record holds only the name, versions and date, and the rest is filled in later. */
export function blankEntry(name: string): Pick<ZipEntry, "name" | "flags" | "record"> {
  const bytes = encodeUtf8(name);
  const writer = new ByteWriter(true).u32(ZipRecord.central).u16(VERSION).u16(VERSION).u32(0).u16(0).u16(DATE);
  writer.reserve(At.nameSize - writer.length);
  writer.u16(sizeOf(bytes)).reserve(At.name - writer.length);
  return { name, flags: ZipFlag.utf8, record: writer.bytes(bytes).toBytes() };
}

function sizeOf({ length }: Uint8Array): number {
  if (length <= MAX_16) return length;
  throw new UnityError("LIMIT", `a zip member's name or extra field holds at most ${MAX_16} bytes, not ${length}`);
}

function partsOf(record: Uint8Array): { name: Uint8Array; extra: Uint8Array; comment: Uint8Array } {
  const reader = new ByteReader(record, true);
  reader.position = At.nameSize;
  const sizes = [reader.u16(), reader.u16(), reader.u16()];
  reader.position = At.name;
  const [name, extra, comment] = sizes.map((size) => reader.bytes(size));
  return { name, extra, comment };
}

/** Splits extra data into fields, each including its id and size. Bytes that make no whole field are padding. */
function extraFields(extra: Uint8Array): { id: number; bytes: Uint8Array }[] {
  const reader = new ByteReader(extra, true);
  const fields: { id: number; bytes: Uint8Array }[] = [];
  while (reader.remaining >= 4) {
    const size = 4 + reader.view.getUint16(reader.position + 2, true);
    if (size > reader.remaining) break;
    fields.push({ id: reader.view.getUint16(reader.position, true), bytes: reader.bytes(size) });
  }
  return fields;
}

function withoutFields(extra: Uint8Array, ids: readonly number[]): Uint8Array {
  return concatBytes(extraFields(extra).flatMap(({ id, bytes }) => (ids.includes(id) ? [] : [bytes])));
}

function withZip64(extra: Uint8Array, values: readonly number[]): Uint8Array {
  const writer = new ByteWriter(true);
  if (values.length > 0) writer.u16(ZIP64_EXTRA).u16(8 * values.length);
  for (const value of values) writer.size64(value);
  return writer.bytes(withoutFields(extra, [ZIP64_EXTRA])).toBytes();
}

function wideSizes({ size, compressedSize }: ZipEntry): number[] {
  return Math.max(size, compressedSize) >= ZIP64_MARK ? [size, compressedSize] : [];
}

/** The run of fields that the local header and the directory record have in common. */
function sharedFields(entry: ZipEntry, name: Uint8Array, extra: Uint8Array, zip64: boolean): Uint8Array {
  const { record } = entry;
  const wide = wideSizes(entry).length > 0;
  const writer = new ByteWriter(true, 26);
  writer.u8(Math.max(record[At.neededVersion], zip64 ? ZIP64_VERSION : 0)).u8(record[At.neededVersion + 1]);
  writer
    .u16(entry.flags)
    .u16(entry.method)
    .bytes(record.subarray(At.time, At.time + 4))
    .u32(entry.crc);
  writer.u32(wide ? ZIP64_MARK : entry.compressedSize).u32(wide ? ZIP64_MARK : entry.size);
  return writer.u16(name.length).u16(sizeOf(extra)).toBytes();
}

/** `oldExtra` is the extra field of the local header that this one replaces. */
export function localHeader(entry: ZipEntry, oldExtra: Uint8Array = new Uint8Array(0)): Uint8Array {
  const { name } = partsOf(entry.record);
  const wide = wideSizes(entry);
  const extra = withZip64(oldExtra, wide);
  const fields = sharedFields(entry, name, extra, wide.length > 0);
  return new ByteWriter(true).u32(ZipRecord.local).bytes(fields).bytes(name).bytes(extra).toBytes();
}

export function extraOfLocalHeader(header: Uint8Array): Uint8Array {
  const reader = new ByteReader(header, true);
  reader.position = LOCAL_HEADER_SIZE - 4;
  return header.subarray(LOCAL_HEADER_SIZE + reader.u16());
}

export function statedAlignment(header: Uint8Array): number | undefined {
  const field = extraFields(extraOfLocalHeader(header)).find(({ id }) => id === ALIGNMENT_EXTRA)?.bytes;
  return (field && field.length >= ALIGNMENT_EXTRA_SIZE && field[4] | (field[5] << 8)) || undefined;
}

/** Pads a local header that stands at `offset`, so that the member's bytes start at a multiple of `alignment`. */
export function alignLocalHeader(header: Uint8Array, offset: number, alignment: number): Uint8Array {
  if ((offset + header.length) % alignment === 0) return header;
  const extra = extraOfLocalHeader(header);
  const extraStart = header.length - extra.length;
  const writer = new ByteWriter(true).bytes(header.subarray(0, extraStart));
  writer.bytes(withoutFields(extra, [0, ALIGNMENT_EXTRA]));
  const end = offset + writer.length + ALIGNMENT_EXTRA_SIZE;
  const zeros = alignUp(end, alignment) - end;
  writer
    .u16(ALIGNMENT_EXTRA)
    .u16(2 + zeros)
    .u16(alignment)
    .reserve(zeros);
  writer.view.setUint16(LOCAL_HEADER_SIZE - 2, sizeOf(writer.toBytes().subarray(extraStart)), true);
  return writer.toBytes();
}

function directoryRecord(entry: ZipEntry): Uint8Array {
  const { record, headerOffset } = entry;
  const { name, extra: oldExtra, comment } = partsOf(record);
  const wide = [...wideSizes(entry), ...(headerOffset >= ZIP64_MARK ? [headerOffset] : [])];
  const extra = withZip64(oldExtra, wide);
  const writer = new ByteWriter(true).bytes(record.subarray(0, At.neededVersion));
  writer.bytes(sharedFields(entry, name, extra, wide.length > 0)).bytes(record.subarray(At.commentSize, At.offset));
  return writer.u32(Math.min(headerOffset, ZIP64_MARK)).bytes(name).bytes(extra).bytes(comment).toBytes();
}

/** Writes the directory for position `offset`, and the end records. Zip64 records are added if a number needs them. */
export function writeZipDirectory(entries: readonly ZipEntry[], offset: number, comment: Uint8Array): Uint8Array {
  const writer = new ByteWriter(true);
  for (const entry of entries) writer.bytes(directoryRecord(entry));
  const size = writer.length;
  if (entries.length >= MAX_16 || offset + size >= ZIP64_MARK) {
    writer
      .u32(ZipRecord.end64)
      .size64(END64_SIZE - 12)
      .u16(ZIP64_VERSION)
      .u16(ZIP64_VERSION)
      .u32(0)
      .u32(0);
    writer.size64(entries.length).size64(entries.length).size64(size).size64(offset);
    writer
      .u32(ZipRecord.locator64)
      .u32(0)
      .size64(offset + size)
      .u32(1);
  }
  const count = Math.min(entries.length, MAX_16);
  writer.u32(ZipRecord.end).u32(0).u16(count).u16(count).u32(size).u32(Math.min(offset, ZIP64_MARK));
  return writer.u16(comment.length).bytes(comment).toBytes();
}
