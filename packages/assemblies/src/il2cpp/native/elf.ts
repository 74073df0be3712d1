// Maps a Linux or Android binary at base 0. It uses the program headers, since section headers may be stripped.

import { type ByteReader, type ByteSource, type Limits, readerAt, UnityError } from "@unity-asset-kit/core";
import type { MemoryImage } from "../memory-image";
import { applyElfRelocations } from "./elf-relocations";
import { readWord, type Segment, SegmentImage } from "./segment-image";

const ELF_MAGIC = 0x464c457f;
const LOAD = 1;
const DYNAMIC = 2;
const WRITABLE = 2;

export function openElf(source: ByteSource, limits: Limits): MemoryImage | undefined {
  if (readerAt(source, 0, 4).u32() !== ELF_MAGIC) return undefined;
  const [elfClass, byteOrder] = source.read(4, 2);
  if ((elfClass !== 1 && elfClass !== 2) || byteOrder !== 1) {
    throw new UnityError("UNSUPPORTED", "only little-endian ELF files of 32 or 64 bits can be read");
  }
  const pointerSize = elfClass === 1 ? 4 : 8;
  const header = readerAt(source, 18, 16 + 3 * pointerSize);
  const machine = header.u16();
  header.skip(4 + pointerSize);
  const tableOffset = readWord(header, pointerSize);
  header.skip(pointerSize + 6);
  const [entrySize, count] = [header.u16(), header.u16()];
  if (entrySize !== 8 + 6 * pointerSize) throw new UnityError("CORRUPT", "the binary's program headers are damaged");

  const table = readerAt(source, tableOffset, entrySize * count);
  const headers = Array.from({ length: count }, () => readProgramHeader(table, pointerSize));
  const segments = headers.filter(({ type }) => type === LOAD);
  const image = new SegmentImage(source, pointerSize, segments, limits);
  const dynamic = headers.find(({ type }) => type === DYNAMIC);
  if (dynamic) {
    const tags = readTags(image.tableAt(dynamic.address, dynamic.fileSize, "the dynamic table"), pointerSize);
    applyElfRelocations(image, machine, tags);
  }
  return image;
}

function readProgramHeader(table: ByteReader, pointerSize: 4 | 8): Segment & { type: number } {
  const word = (): number => readWord(table, pointerSize);
  const type = table.u32();
  let flags = pointerSize === 8 ? table.u32() : 0;
  const [offset, address, , fileSize, size] = [word(), word(), word(), word(), word()];
  if (pointerSize === 4) flags = table.u32();
  table.skip(pointerSize);
  return { type, address, size, offset, fileSize, isData: (flags & WRITABLE) !== 0 };
}

function readTags(table: ByteReader, pointerSize: 4 | 8): Map<number, number> {
  const tags = new Map<number, number>();
  while (table.remaining >= 2 * pointerSize) {
    const tag = readWord(table, pointerSize);
    if (tag === 0) break;
    tags.set(tag, readWord(table, pointerSize));
  }
  return tags;
}
