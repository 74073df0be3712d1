// Finds the metadata streams in a .NET assembly: ECMA-335, II.24 and II.25.

import { ByteReader, type ByteSource, sliceSource, UnityError } from "@unity-asset-kit/core";

const DOS_MAGIC = 0x5a4d;
const PE_MAGIC = 0x4550;
const PE32_PLUS = 0x20b;
const METADATA_MAGIC = 0x424a5342;
const CLI_DIRECTORY = 14;
const SECTION_SIZE = 40;
const LARGEST_ROOT = 4096;

export interface MetadataStreams {
  tables: Uint8Array;
  strings: Uint8Array;
  blobs: Uint8Array;
}

/** Reads no code and no resources, which are most of an assembly. */
export function readMetadataStreams(source: ByteSource): MetadataStreams {
  const metadata = findMetadata(source);
  const root = readerAt(metadata, 0, Math.min(metadata.length, LARGEST_ROOT));
  if (root.u32() !== METADATA_MAGIC) throw new UnityError("CORRUPT", "its metadata is damaged or encrypted");
  root.skip(8);
  root.skip(root.u32() + 2);
  const streams = new Map<string, ByteSource>();
  for (let left = root.u16(); left > 0; left--) {
    const [offset, size, name] = [root.u32(), root.u32(), root.cstring()];
    root.align(4);
    streams.set(name === "#-" ? "#~" : name, sliceSource(metadata, offset, size));
  }
  const stream = (name: string): Uint8Array => {
    const found = streams.get(name);
    if (!found) throw new UnityError("CORRUPT", `its metadata has no ${name} stream`);
    return found.read(0, found.length);
  };
  return { tables: stream("#~"), strings: stream("#Strings"), blobs: stream("#Blob") };
}

function findMetadata(source: ByteSource): ByteSource {
  const notManaged = (): UnityError => new UnityError("CORRUPT", "it is no .NET assembly, or it is encrypted");
  if (source.length < 64 || readerAt(source, 0, 2).u16() !== DOS_MAGIC) throw notManaged();
  const start = readerAt(source, 60, 4).u32();
  const header = readerAt(source, start, 24);
  if (header.u32() !== PE_MAGIC) throw notManaged();
  const sectionCount = header.view.getUint16(6, true);
  const optional = readerAt(source, start + 24, header.view.getUint16(20, true));
  const sections = readerAt(source, start + 24 + optional.remaining, sectionCount * SECTION_SIZE);

  const offsetOf = (address: number): number => {
    for (let i = 0; i < sectionCount; i++) {
      sections.position = i * SECTION_SIZE + 12;
      const [first, size, offset] = [sections.u32(), sections.u32(), sections.u32()];
      if (address >= first && address < first + size) return offset + address - first;
    }
    throw notManaged();
  };

  optional.position = (optional.u16() === PE32_PLUS ? 112 : 96) + CLI_DIRECTORY * 8;
  const directory = readerAt(source, offsetOf(optional.u32()) + 8, 8);
  return sliceSource(source, offsetOf(directory.u32()), directory.u32());
}

function readerAt(source: ByteSource, offset: number, length: number): ByteReader {
  return new ByteReader(source.read(offset, length), true);
}
