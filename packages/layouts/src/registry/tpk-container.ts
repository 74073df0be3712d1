// The container of a .tpk file: a header and one compressed blob, which may be a collection of other blobs.

import { Codec, decodeBlock, decodeBrotli } from "@unity-asset-kit/compression";
import { ByteReader, bufferSource, checkLimit, hasSignature, type Limits, UnityError } from "@unity-asset-kit/core";

const SIGNATURE = "TPK*";
const FORMAT = 1;
const BROTLI = 3;
/** A bundle's codec for each of a .tpk's compression numbers. */
const BLOCK_CODECS: readonly number[] = [Codec.none, Codec.lz4, Codec.lzma];
const BlobKind = { typeTrees: 0, collection: 1 } as const;

export function isTpk(head: Uint8Array): boolean {
  return hasSignature(head, SIGNATURE);
}

export function isBrotliTpk(head: Uint8Array): boolean {
  return isTpk(head) && head[SIGNATURE.length + 1] === BROTLI;
}

/** Gives the file's type-tree blob. If the file is a collection, this is the first such blob in it. */
export function unpackTpk(bytes: Uint8Array, limits: Limits): Uint8Array {
  if (!isTpk(bytes))
    throw new UnityError("NOT_UNITY", `the file is not a .tpk, because it does not start with "${SIGNATURE}"`);
  const reader = new ByteReader(bytes, true);
  reader.skip(SIGNATURE.length);
  const [format, compression, kind] = reader.bytes(8);
  if (format !== FORMAT) {
    throw new UnityError("UNSUPPORTED", `the file has .tpk format ${format}, but only format ${FORMAT} can be read`);
  }
  const [storedSize, size] = [reader.u32(), reader.u32()];
  checkLimit(limits, "decompressedBytes", size, "the size of the .tpk's content");
  const blob = findTypeTrees(kind, decompress(compression, reader.bytes(storedSize), size), limits, 1);
  if (blob) return blob;
  throw new UnityError("UNSUPPORTED", `this .tpk holds no type trees (its content is of kind ${kind})`);
}

/** A string is UTF-8, after a length that is stored in 7 bits per byte. */
export function readTpkString(reader: ByteReader): string {
  let length = 0;
  for (let unit = 1; unit < 2 ** 35; unit *= 128) {
    const byte = reader.u8();
    length += (byte & 0x7f) * unit;
    if (byte < 0x80) return reader.string(length);
  }
  throw new UnityError("CORRUPT", `the string length before offset ${reader.position} has no end`);
}

function decompress(compression: number, stored: Uint8Array, size: number): Uint8Array {
  if (compression < BLOCK_CODECS.length)
    return decodeBlock(BLOCK_CODECS[compression], bufferSource(stored), size).read(0, size);
  if (compression !== BROTLI) throw new UnityError("UNSUPPORTED", `.tpk compression ${compression} is not known`);
  try {
    const content = decodeBrotli(stored, size).data;
    if (content.length === size) return content;
  } catch (error) {
    // The size limit here comes from the header, so advice to raise a limit would be wrong.
    if (!(error instanceof UnityError && error.code === "LIMIT")) throw error;
  }
  throw new UnityError("CORRUPT", `the Brotli stream does not hold the ${size} bytes that the header states`);
}

function findTypeTrees(kind: number, blob: Uint8Array, limits: Limits, depth: number): Uint8Array | undefined {
  if (kind === BlobKind.typeTrees) return blob;
  if (kind !== BlobKind.collection) return undefined;
  checkLimit(limits, "archiveDepth", depth, "the nesting of .tpk collections");
  const reader = new ByteReader(blob, true);
  for (let left = reader.count(6, "blobs"); left > 0; left--) {
    readTpkString(reader);
    const found = findTypeTrees(reader.u8(), reader.bytes(reader.u32()), limits, depth + 1);
    if (found) return found;
  }
  return undefined;
}
