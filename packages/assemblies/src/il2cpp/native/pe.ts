// Maps a Windows binary. Its pointers are right for its preferred base address, so no relocation is needed.

import { type ByteSource, type Limits, readerAt, UnityError } from "@unity-asset-kit/core";
import type { MemoryImage } from "../memory-image";
import { readWord, type Segment, SegmentImage } from "./segment-image";

const DOS_MAGIC = 0x5a4d;
const PE_MAGIC = 0x4550;
const PE32 = 0x10b;
const PE32_PLUS = 0x20b;
const SECTION_SIZE = 40;
const DISCARDABLE = 0x02000000;
const EXECUTABLE = 0x20000000;

export function openPe(source: ByteSource, limits: Limits): MemoryImage | undefined {
  if (readerAt(source, 0, 2).u16() !== DOS_MAGIC) return undefined;
  const start = readerAt(source, 60, 4).u32();
  const header = readerAt(source, start, 24).view;
  if (header.getUint32(0, true) !== PE_MAGIC) throw new UnityError("CORRUPT", "the binary has no PE header");
  const [sectionCount, optionalSize] = [header.getUint16(6, true), header.getUint16(20, true)];
  const optional = readerAt(source, start + 24, optionalSize);
  const magic = optional.u16();
  if (magic !== PE32 && magic !== PE32_PLUS) throw new UnityError("CORRUPT", "the binary is neither PE32 nor PE32+");
  const pointerSize = magic === PE32 ? 4 : 8;
  optional.skip(magic === PE32 ? 26 : 22);
  const base = readWord(optional, pointerSize);

  const table = readerAt(source, start + 24 + optionalSize, sectionCount * SECTION_SIZE);
  const segments = Array.from({ length: sectionCount }, (): Segment => {
    table.skip(8);
    const [virtualSize, address, rawSize, offset] = [table.u32(), table.u32(), table.u32(), table.u32()];
    table.skip(12);
    const isData = (table.u32() & (DISCARDABLE | EXECUTABLE)) === 0;
    const size = virtualSize || rawSize;
    return { address: base + address, size, offset, fileSize: Math.min(size, rawSize), isData };
  });
  return new SegmentImage(source, pointerSize, segments, limits);
}
