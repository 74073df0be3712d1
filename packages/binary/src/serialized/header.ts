import { ByteReader, type ByteSource, ByteWriter, toSource, UnityError } from "@unity-asset-kit/core";
import { checkFormat, Since } from "./formats";

export interface Header {
  format: number;
  /** Below format 9 this counts the byte order mark, which opens the metadata. */
  metadataSize: number;
  fileSize: number;
  dataOffset: number;
  /** 0 is little-endian. Below format 9 it is not in the header, and 0 here. */
  byteOrder: number;
  reserved: Uint8Array;
}

const SMALLEST_HEADER = 16;
/** Three empty tables and a user string. */
const SMALLEST_METADATA = 13;
const HIGHEST_PLAUSIBLE_FORMAT = 255;
/** The longest header and the start of the engine version. */
const PROBE_SIZE = 52;

export function headerSize(format: number): number {
  return format >= Since.largeFiles ? 48 : format >= Since.metadataFirst ? 20 : SMALLEST_HEADER;
}

/**
 * Tests whether data starts with the header of a SerializedFile. The format has no signature, so this checks that the
 * header's numbers are plausible. The result is also `true` for a truncated file or an unknown format version, for
 * which {@link readSerializedFile} then throws an error that names the cause.
 *
 * @example
 * const { members } = await readArchive(bytes);
 * const withObjects = members.filter((member) => isSerializedFile(member.open()));
 */
export function isSerializedFile(data: Uint8Array | ByteSource): boolean {
  const source = toSource(data);
  return isPlausible(probe(source), source.length);
}

export function readHeader(source: ByteSource): Header {
  const start = probe(source);
  if (!isPlausible(start, source.length)) throw new UnityError("NOT_UNITY", "the file has no SerializedFile header");
  const header = parseHeader(start);
  checkFormat(header.format);
  if (source.length < headerSize(header.format)) {
    throw new UnityError("TRUNCATED", `the file is truncated: it ends within its header, at ${source.length} bytes`);
  }
  if (source.length < header.fileSize) {
    const sizes = `its header gives ${header.fileSize} bytes, but there are ${source.length}`;
    throw new UnityError("TRUNCATED", `the file is truncated: ${sizes}`);
  }
  return header;
}

export function writeHeader({ format, metadataSize, fileSize, dataOffset, byteOrder, reserved }: Header): Uint8Array {
  const writer = new ByteWriter(false, headerSize(format));
  const spare = new Uint8Array(11);
  spare.set(reserved.subarray(0, spare.length));
  if (format >= Since.largeFiles) writer.u32(0).u32(0).u32(format).u32(0);
  else writer.u32(metadataSize).u32(fileSize).u32(format).u32(dataOffset);
  if (format >= Since.metadataFirst) writer.u8(byteOrder).bytes(spare.subarray(0, 3));
  if (format >= Since.largeFiles) writer.u32(metadataSize).size64(fileSize).size64(dataOffset).bytes(spare.subarray(3));
  return writer.toBytes();
}

/** The first bytes of the source, padded with zeros if it is shorter. */
function probe(source: ByteSource): Uint8Array {
  const start = new Uint8Array(PROBE_SIZE);
  start.set(source.read(0, Math.min(PROBE_SIZE, source.length)));
  return start;
}

function parseHeader(start: Uint8Array): Header {
  const reader = new ByteReader(start, false);
  const header: Header = {
    metadataSize: reader.u32(),
    fileSize: reader.u32(),
    format: reader.u32(),
    dataOffset: reader.u32(),
    byteOrder: 0,
    reserved: new Uint8Array(0),
  };
  if (header.format < Since.metadataFirst) return header;
  header.byteOrder = reader.u8();
  header.reserved = reader.bytes(3).slice();
  if (header.format < Since.largeFiles) return header;
  header.metadataSize = reader.u32();
  header.fileSize = Number(reader.u64());
  header.dataOffset = Number(reader.u64());
  header.reserved = Uint8Array.of(...header.reserved, ...reader.bytes(8));
  return header;
}

/** The format has no signature. An exact file size is good evidence. Without that, every other field has to fit. */
function isPlausible(start: Uint8Array, length: number): boolean {
  if (length < SMALLEST_HEADER) return false;
  const { format, metadataSize, fileSize, dataOffset, byteOrder } = parseHeader(start);
  if (format < 1 || format > HIGHEST_PLAUSIBLE_FORMAT || byteOrder > 1) return false;
  const size = headerSize(format);
  const metadataEnd = size + metadataSize;
  if (metadataSize < SMALLEST_METADATA) return false;
  if (fileSize === length) return metadataEnd <= fileSize;
  if (format >= Since.largeFiles) {
    if (start.subarray(0, 8).some(Boolean) || fileSize > Number.MAX_SAFE_INTEGER) return false;
    if (length < size) return format <= Since.sharedSubtrees;
  }
  if (metadataEnd > fileSize) return false;
  if (format < Since.metadataFirst) return format >= 5 && dataOffset === 0 && fileSize < 2 ** 31;
  return metadataEnd <= dataOffset && dataOffset <= fileSize && startsAsVersion(start[size]);
}

function startsAsVersion(byte: number): boolean {
  return byte === 0 || (byte >= 0x30 && byte <= 0x39);
}
