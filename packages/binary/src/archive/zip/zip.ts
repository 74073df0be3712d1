// Zip, and with it APK, OBB, XAPK and AAB.

import { decodePrefix, inflate, inflateStart, OversizedStream } from "@unity-asset-kit/compression";
import {
  ByteReader,
  type ByteSource,
  bufferSource,
  checkLimit,
  checkRange,
  crc32,
  quote,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { Archive, ArchiveContext, ArchiveMember } from "../archive";
import {
  LOCAL_HEADER_SIZE,
  readZipDirectory,
  type ZipDirectory,
  type ZipEntry,
  ZipFlag,
  ZipMethod,
  ZipRecord,
} from "./read-directory";

/** A zip starts with a member, with the end record if it is empty, or with the mark of a split zip of one volume. */
export const ZIP_SIGNATURES = ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08PK\x03\x04"] as const;

export interface ZipMember extends ArchiveMember {
  entry: ZipEntry;
}

export interface Zip extends Archive {
  members: readonly ZipMember[];
  directory: ZipDirectory;
  stored: ByteSource;
}

/** Reads within this many bytes inflate only the start, unchecked by the CRC. That is enough to recognise a file. */
const PREFIX_LIMIT = 1 << 16;

const METHOD_NAMES: ReadonlyMap<number, string> = new Map([
  [ZipMethod.stored, "none"],
  [ZipMethod.deflate, "deflate"],
  [9, "deflate64"],
  [12, "bzip2"],
  [14, "lzma"],
  [93, "zstd"],
  [95, "xz"],
]);

export function openZip(source: ByteSource, context: ArchiveContext): Zip {
  const directory = readZipDirectory(source, context.limits);
  const members = directory.entries
    .map((entry) => ({
      name: entry.name.replaceAll("\\", "/"),
      size: entry.size,
      entry,
      open: () => openEntry(source, entry, context),
    }))
    .filter(({ name }) => !name.endsWith("/"));
  const methods = new Set(members.map(({ entry }) => entry.method));
  return { kind: "zip", compression: [...methods].map(methodName), members, directory, stored: source };
}

function methodName(method: number): string {
  return METHOD_NAMES.get(method) ?? `method ${method}`;
}

function openEntry(source: ByteSource, entry: ZipEntry, context: ArchiveContext): ByteSource {
  if (entry.flags & ZipFlag.encrypted) {
    throw new UnityError("ENCRYPTED", "the zip member has a password. Unpack it with a zip tool first");
  }
  if (entry.method !== ZipMethod.stored && entry.method !== ZipMethod.deflate) {
    const method = methodName(entry.method);
    throw new UnityError("UNSUPPORTED", `the zip member is compressed with ${method}. Unpack it with a zip tool first`);
  }
  const body = sliceSource(source, bodyOffset(source, entry), entry.compressedSize);
  if (entry.method === ZipMethod.deflate) return inflatedSource(body, entry, context);
  if (body.length === entry.size) return storedSource(body, entry, context);
  throw new UnityError("CORRUPT", `the stored zip member has two sizes, ${entry.size} and ${body.length}`);
}

/** The local header has an extra field of its own, which is where `zipalign` pads. */
export function bodyOffset(source: ByteSource, { headerOffset }: ZipEntry): number {
  const header = new ByteReader(source.read(headerOffset, LOCAL_HEADER_SIZE), true);
  if (header.u32() !== ZipRecord.local) {
    throw new UnityError("CORRUPT", `the zip member has no header at offset ${headerOffset}`);
  }
  header.position = LOCAL_HEADER_SIZE - 4;
  return headerOffset + LOCAL_HEADER_SIZE + header.u16() + header.u16();
}

/**
 * Sums up the bytes that are read in order, so the CRC is checked without any extra reading. A mismatch is only a
 * warning, because a tool that patches an APK in place may leave the old CRC, and the rest of the member is still useful.
 */
function storedSource(body: ByteSource, entry: ZipEntry, { onWarning }: ArchiveContext): ByteSource {
  if (!onWarning) return body;
  let summed = 0;
  let crc = 0;
  const sum = (offset: number, bytes: Uint8Array): Uint8Array => {
    if (offset > summed || offset + bytes.length <= summed) return bytes;
    crc = crc32(bytes.subarray(summed - offset), crc);
    summed = offset + bytes.length;
    if (summed === entry.size && crc !== entry.crc) {
      const message = `the zip member ${quote(entry.name)} does not match its checksum, so it may be damaged. It is read as it is. Get a new copy of the zip if you can`;
      onWarning({ code: "CORRUPT", message });
    }
    return bytes;
  };
  return {
    length: body.length,
    read: (offset, length) => sum(offset, body.read(offset, length)),
    readUsing: (offset, length, spare) =>
      sum(offset, body.readUsing?.(offset, length, spare) ?? body.read(offset, length)),
  };
}

function inflatedSource(body: ByteSource, entry: ZipEntry, { cache, limits }: ArchiveContext): ByteSource {
  const inflateWhole = (): ByteSource => {
    checkLimit(limits, "decompressedBytes", entry.size, "the size of the zip member");
    return bufferSource(inflateChecked(body, entry));
  };
  return {
    length: entry.size,
    read(offset: number, length: number): Uint8Array {
      checkRange(entry.size, offset, length);
      const end = offset + length;
      if (length === 0) return new Uint8Array(0);
      if (end <= PREFIX_LIMIT && entry.size > PREFIX_LIMIT && !cache.has(entry)) {
        const prefix = decodePrefix(body, end, inflateStart);
        if (prefix.length >= end) return prefix.slice(offset, end);
      }
      return cache.get(entry, inflateWhole).read(offset, length);
    },
  };
}

function inflateChecked(body: ByteSource, { size, crc }: ZipEntry): Uint8Array {
  const data = inflateUpTo(body.read(0, body.length), size);
  if (data.length === size && crc32(data) === crc) return data;
  throw new UnityError("CORRUPT", "the zip member is corrupt: its content does not match its size and checksum");
}

function inflateUpTo(stream: Uint8Array, size: number): Uint8Array {
  try {
    return inflate(stream, size, size).data;
  } catch (error) {
    if (!(error instanceof OversizedStream)) throw error;
    throw new UnityError("CORRUPT", `the zip member is corrupt: it holds more than its stated ${size} bytes`);
  }
}
