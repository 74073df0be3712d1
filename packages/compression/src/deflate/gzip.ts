// RFC 1952. The framing is read here because zlib refuses bytes after the stream and fflate checks no checksum.

import { ByteReader, ByteWriter, concatBytes, crc32, hasSignature, UnityError } from "@unity-asset-kit/core";
import { deflate, inflate, inflateStart } from "#deflate";
import { OversizedStream } from "../stream-codec";

/** The magic number, and the only compression method. */
export const GZIP_SIGNATURE = "\x1f\x8b\x08";

const Flag = { headerCrc: 2, extra: 4, name: 8, comment: 16 } as const;
const UNKNOWN_SYSTEM = 255;

/**
 * Streams that follow each other are joined, as `gunzip` does. Other bytes after a stream are ignored.
 * `start` is the end of the first header, and `end` that of the last stream.
 */
export function readGzip(input: Uint8Array, maxSize: number): { data: Uint8Array; start: number; end: number } {
  const reader = new ByteReader(input, true);
  const parts: Uint8Array[] = [];
  let room = maxSize;
  let start = 0;
  do {
    skipHeader(reader);
    start ||= reader.position;
    const likelySize = parts.length === 0 ? reader.view.getUint32(input.length - 4, true) : 0;
    const part = readBody(reader, maxSize, likelySize);
    parts.push(part);
    room -= part.length;
    if (room < 0) throw new OversizedStream("gzip", maxSize);
  } while (hasSignature(reader.data, GZIP_SIGNATURE, reader.position));
  return { data: parts.length === 1 ? parts[0] : concatBytes(parts), start, end: reader.position };
}

/** Decodes as much as it can from the first bytes of a stream. Gives nothing if they end inside the header. */
export function gzipStart(input: Uint8Array): Uint8Array {
  const reader = new ByteReader(input, true);
  try {
    skipHeader(reader);
  } catch (error) {
    if (error instanceof UnityError) return new Uint8Array(0);
    throw error;
  }
  return inflateStart(input.subarray(reader.position));
}

function skipHeader(reader: ByteReader): void {
  const flags = reader.bytes(10)[3];
  if (flags & Flag.extra) reader.skip(reader.u16());
  if (flags & Flag.name) reader.cstring();
  if (flags & Flag.comment) reader.cstring();
  if (flags & Flag.headerCrc) reader.skip(2);
}

function readBody(reader: ByteReader, maxSize: number, likelySize: number): Uint8Array {
  const { data, consumed } = inflate(reader.data.subarray(reader.position), maxSize, likelySize);
  reader.skip(consumed);
  if (reader.u32() === crc32(data) && reader.u32() === data.length % 2 ** 32) return data;
  throw new UnityError("CORRUPT", "the gzip stream is corrupt: its content does not match its checksum");
}

/** Unity's web loader recognises a compressed build by its `comment`. */
export function gzip(data: Uint8Array, comment?: string): Uint8Array {
  const writer = new ByteWriter(true);
  for (const character of GZIP_SIGNATURE) writer.u8(character.charCodeAt(0));
  writer.u8(comment === undefined ? 0 : Flag.comment);
  writer.u32(0).u8(0).u8(UNKNOWN_SYSTEM);
  if (comment !== undefined) writer.cstring(comment);
  return concatBytes([writer.toBytes(), ...gzipBody(data)]);
}

/** The parts that follow the header: the compressed data, and its checksum and size. */
export function gzipBody(data: Uint8Array): Uint8Array[] {
  return [deflate(data), new ByteWriter(true).u32(crc32(data)).u32(data.length).toBytes()];
}
