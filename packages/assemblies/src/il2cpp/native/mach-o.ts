// Maps a macOS or iOS binary. Pointers are plain addresses, unless the file has chained fixups.

import { ByteReader, type ByteSource, type Limits, readerAt, sliceSource, UnityError } from "@unity-asset-kit/core";
import type { MemoryImage } from "../memory-image";
import { applyChainedFixups } from "./chained-fixups";
import { readWord, type Segment, SegmentImage } from "./segment-image";

const MAGIC_32 = 0xfeedface;
const MAGIC_64 = 0xfeedfacf;
const FAT_32 = 0xcafebabe;
const FAT_64 = 0xcafebabf;
const SEGMENT_COMMANDS = [0x1, 0x19];
const ENCRYPTION_COMMANDS = [0x21, 0x2c];
const CHAINED_FIXUPS = 0x80000034;
const WRITABLE = 2;

export function openMachO(file: ByteSource, limits: Limits): MemoryImage | undefined {
  const source = firstSlice(file);
  const magic = readerAt(source, 0, 4).u32();
  if (magic !== MAGIC_32 && magic !== MAGIC_64) return undefined;
  const pointerSize = magic === MAGIC_32 ? 4 : 8;
  const header = readerAt(source, 16, 8);
  const count = header.u32();
  const commands = readerAt(source, 24 + pointerSize, header.u32());
  const segments: Segment[] = [];
  let fixups: Uint8Array | undefined;
  let encrypted: { offset: number; size: number } | undefined;
  for (let i = 0; i < count; i++) {
    const [kind, length] = [commands.u32(), commands.u32()];
    if (length < 8) throw new UnityError("CORRUPT", "the binary's load commands are damaged");
    const command = new ByteReader(commands.bytes(length - 8), true);
    if (SEGMENT_COMMANDS.includes(kind)) {
      const word = (): number => readWord(command, pointerSize);
      command.skip(16);
      const [address, size, offset, fileSize] = [word(), word(), word(), word()];
      command.skip(4);
      const access = command.u32();
      // __PAGEZERO, which allows no access, only reserves addresses.
      if (access !== 0) segments.push({ address, size, offset, fileSize, isData: (access & WRITABLE) !== 0 });
    } else if (kind === CHAINED_FIXUPS) {
      fixups = source.read(command.u32(), command.u32());
    } else if (ENCRYPTION_COMMANDS.includes(kind)) {
      const range = { offset: command.u32(), size: command.u32() };
      if (command.u32() !== 0) encrypted = range;
    }
  }
  const image = new SegmentImage(source, pointerSize, segments, limits);
  const base = segments.find(({ offset, fileSize }) => offset === 0 && fileSize > 0)?.address ?? 0;
  if (fixups) applyChainedFixups(image, fixups, base);
  return encrypted ? refusingRange(image, base + encrypted.offset, encrypted.size) : image;
}

/** The slices of a fat file are built from the same tables, so any one will do. */
function firstSlice(file: ByteSource): ByteSource {
  const magic = new ByteReader(file.read(0, 4), false).u32();
  if (magic !== FAT_32 && magic !== FAT_64) return file;
  const entry = new ByteReader(file.read(16, 16), false);
  return magic === FAT_32
    ? sliceSource(file, entry.u32(), entry.u32())
    : sliceSource(file, entry.size64(), entry.size64());
}

/** The App Store encrypts code and constants. That matters only if one of the tables lies among them. */
function refusingRange(image: MemoryImage, start: number, size: number): MemoryImage {
  return {
    pointerSize: image.pointerSize,
    dataRanges: image.dataRanges,
    read(address: number, length: number): Uint8Array | undefined {
      if (address >= start + size || address + length <= start) return image.read(address, length);
      throw new UnityError("ENCRYPTED", "the App Store encrypted a part of the binary that is needed");
    },
  };
}
