// The string literals of global-metadata.dat. Section 0 says where each is in section 1, which holds them as UTF-8.
// The game's binary knows a literal only by its index, so the texts may move.

import {
  type ByteSource,
  checkLimit,
  concatBytes,
  decodeUtf8,
  encodeUtf8,
  type Limits,
  lengthOfPieces,
  UnityError,
} from "@unity-asset-kit/core";
import type { Literals } from "../clr/literals";
import { findMetadataHeader, type MetadataHeader, protectedMetadata } from "./metadata-header";

/** From this version a record has no length. A literal ends where the next begins, and a spare record ends the last. */
const WITHOUT_LENGTHS = 35;
/** The later sections move by a multiple of this, and so stay aligned. */
const ALIGNMENT = 8;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function readMetadataLiterals(source: ByteSource, limits: Limits): Literals {
  const header = findMetadataHeader(source);
  const [records, data] = header.sections.slice(0, 2).map(({ offset, size }) => {
    return size === 0 ? new Uint8Array(0) : source.read(header.start + offset, size);
  });
  const stored = splitData(viewOf(records), data, header.version);
  // Records may overlap, so the texts can be far larger than the file.
  checkLimit(limits, "decompressedBytes", lengthOfPieces(stored), "the size of the string literals");
  return {
    texts: stored.map((bytes) => decodeUtf8(bytes)),
    rewrite(texts) {
      const changed = [...stored];
      for (const [index, text] of texts) changed[index] = encodeUtf8(text);
      return withLiterals(source, header, changed);
    },
  };
}

function splitData(records: DataView, data: Uint8Array, version: number): Uint8Array[] {
  const hasLengths = version < WITHOUT_LENGTHS;
  const recordCount = records.byteLength / (hasLengths ? 8 : 4);
  const scrambled = (): UnityError => protectedMetadata("the table of string literals in the metadata is scrambled");
  if (!Number.isInteger(recordCount)) throw scrambled();
  const word = (index: number): number => records.getUint32(index * 4, true);
  return Array.from({ length: hasLengths ? recordCount : Math.max(recordCount - 1, 0) }, (_, index) => {
    const start = word(hasLengths ? index * 2 + 1 : index);
    const end = hasLengths ? start + word(index * 2) : word(index + 1);
    if (end < start || end > data.length) throw scrambled();
    return data.subarray(start, end);
  });
}

function withLiterals(source: ByteSource, header: MetadataHeader, literals: readonly Uint8Array[]): Uint8Array {
  if (header.start > 0) {
    throw new UnityError(
      "UNSUPPORTED",
      "these string literals can be listed but not changed. The metadata is part of a larger file that has no directory, as in WebGL games before Unity 5.6",
    );
  }
  const { version, sections } = header;
  const [records, data] = sections;
  const dataEnd = data.offset + data.size;
  const overlaps = sections.some(
    (other) => other !== data && other.size > 0 && other.offset < dataEnd && other.offset + other.size > data.offset,
  );
  if (overlaps || data.offset < records.offset + records.size || dataEnd > source.length) {
    throw new UnityError("CORRUPT", "the string literals of the metadata overlap another section");
  }
  const used = lengthOfPieces(literals);
  const growth = Math.ceil((used - data.size) / ALIGNMENT) * ALIGNMENT;
  const file = concatBytes([
    source.read(0, data.offset),
    concatBytes(literals),
    new Uint8Array(data.size + growth - used),
    source.read(dataEnd, source.length - dataEnd),
  ]);
  const view = viewOf(file);

  let [at, start] = [records.offset, 0];
  const put = (value: number): void => {
    view.setUint32(at, value, true);
    at += 4;
  };
  for (const { length } of literals) {
    if (version < WITHOUT_LENGTHS) put(length);
    put(start);
    start += length;
  }
  if (version >= WITHOUT_LENGTHS && records.size > 0) put(start);

  at = 8;
  for (const section of sections) {
    const { offset, size, count } = section;
    const isData = section === data;
    put(offset >= dataEnd && !isData && section !== records ? offset + growth : offset);
    put(isData ? size + growth : size);
    if (count !== undefined) put(isData && count === size ? size + growth : count);
  }
  return file;
}
