// The header of global-metadata.dat: its version, and where each section lies.

import { ByteReader, type ByteSource, sliceSource, UnityError } from "@unity-asset-kit/core";

const MAGIC = [0xaf, 0x1b, 0xb1, 0xfa];
const VERSIONS = [21, 22, 23, 24, 27, 29, 31, 35, 38, 39, 104, 105, 106];
/** A larger number is treated as scrambled bytes, not as a future version. */
const MAX_PLAUSIBLE_VERSION = 999;
const [MIN_SECTIONS, MAX_SECTIONS] = [29, 64];
const CHUNK_SIZE = 1 << 20;
/** How often the magic may occur by chance before the search for it ends. */
const MAX_FALSE_STARTS = 16;

export interface MetadataSection {
  /** The offset counts from the start of the header. */
  offset: number;
  size: number;
  /** The number of records, which is stated from version 38. */
  count?: number;
}

export interface MetadataHeader {
  /** Where the header is in the file. It is 0, unless the metadata is part of something larger. */
  start: number;
  /** The version that the file states. */
  version: number;
  /** The header's size in bytes, which tells the editions of version 24 apart. */
  size: number;
  sections: MetadataSection[];
}

/** Whether a file's first four bytes are those of `global-metadata.dat`. */
export function isIl2CppMetadata(head: Uint8Array): boolean {
  return MAGIC.every((byte, index) => head[index] === byte);
}

/** The metadata need not come first: the data file of a Unity 5.4 WebGL game has it after the bundle. */
export function findMetadataHeader(source: ByteSource): MetadataHeader {
  const refusals: UnityError[] = [];
  for (const start of magicOffsets(source)) {
    try {
      return readHeader(sliceSource(source, start, source.length - start), start);
    } catch (error) {
      if (!(error instanceof UnityError) || start === 0) throw error;
      if (refusals.push(error) === MAX_FALSE_STARTS) break;
    }
  }
  throw refusals[0] ?? protectedMetadata("the file lacks the signature of IL2CPP metadata");
}

export function protectedMetadata(sign: string): UnityError {
  return new UnityError(
    "ENCRYPTED",
    `${sign}, so it is probably encrypted. Give a decrypted copy, or DLLs made from one, as assemblies (--assemblies)`,
  );
}

function* magicOffsets(source: ByteSource): Generator<number> {
  for (let start = 0; start < source.length; start += CHUNK_SIZE) {
    const chunk = source.read(start, Math.min(CHUNK_SIZE + MAGIC.length - 1, source.length - start));
    for (let at = chunk.indexOf(MAGIC[0]); at >= 0; at = chunk.indexOf(MAGIC[0], at + 1)) {
      if (chunk[at + 1] === MAGIC[1] && isIl2CppMetadata(chunk.subarray(at))) yield start + at;
    }
  }
}

function readHeader(source: ByteSource, start: number): MetadataHeader {
  const head = new ByteReader(source.read(MAGIC.length, 8), true);
  // The first section follows the header, so its offset is the header's size.
  const [version, size] = [head.u32(), head.u32()];
  checkVersion(version);
  const hasCounts = version >= 38;
  const count = (size - 8) / (hasCounts ? 12 : 8);
  if (!Number.isInteger(count) || count < MIN_SECTIONS || count > MAX_SECTIONS) {
    throw protectedMetadata("the header of the IL2CPP metadata is scrambled");
  }
  const reader = new ByteReader(source.read(8, size - 8), true);
  const sections = Array.from({ length: count }, (_, index): MetadataSection => {
    const section = { offset: reader.u32(), size: reader.u32(), count: hasCounts ? reader.u32() : undefined };
    if (section.size === 0 || section.offset + section.size <= source.length) return section;
    throw new UnityError(
      "TRUNCATED",
      `section ${index} of the IL2CPP metadata ends beyond the file. The file is cut short, or its header is encrypted`,
    );
  });
  return { start, version, size, sections };
}

function checkVersion(version: number): void {
  if (VERSIONS.includes(version)) return;
  if (version > MAX_PLAUSIBLE_VERSION)
    throw protectedMetadata(`the IL2CPP metadata states the impossible version ${version}`);
  throw new UnityError(
    "UNSUPPORTED",
    `IL2CPP metadata of version ${version} is not supported. The supported versions are ${VERSIONS.join(", ")}. Make DLLs from it with another tool, and give them as assemblies (--assemblies)`,
  );
}
