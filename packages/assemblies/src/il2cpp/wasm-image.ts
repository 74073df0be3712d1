// The memory that a WebAssembly module starts with, put together from its data segments.

import {
  allocateBytes,
  ByteReader,
  type ByteSource,
  checkLimit,
  type Limits,
  lastAtOrBefore,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { MemoryImage } from "./memory-image";

const Section = { code: 10, data: 11 } as const;
const SegmentKind = { active: 0, passive: 1, activeInMemory: 2 } as const;
const Opcode = { end: 0x0b, constant: 0x41, prefix: 0xfc, memoryInit: 8 } as const;
/** A module has a dozen sections, and a few custom ones. */
const MAX_SECTIONS = 1000;
/** The linker cuts runs of zeros out of the segments, so a structure may reach a little beyond them. */
const MARGIN = 128;
const CHUNK_SIZE = 1 << 20;
/** The largest size of the three constants before a `memory.init`, and of the instruction itself. */
const [OPERANDS_SIZE, INSTRUCTION_SIZE] = [14, 8];

interface Segment {
  /** A passive segment has no address until the code that copies it is found. */
  address: number | undefined;
  /** The offset in the data section. */
  offset: number;
  size: number;
}

type PlacedSegment = Segment & { address: number };

export function isWasm(head: Uint8Array): boolean {
  return head[0] === 0 && head[1] === 0x61 && head[2] === 0x73 && head[3] === 0x6d;
}

export function openWasmImage(source: ByteSource, limits: Limits): MemoryImage {
  const sections = findSections(source);
  const [code, dataSection] = [sections.get(Section.code), sections.get(Section.data)];
  if (!dataSection) throw new UnityError("CORRUPT", "the WebAssembly module has no data section");
  checkLimit(limits, "decompressedBytes", dataSection.length, "the size of the WebAssembly data");
  const data = dataSection.read(0, dataSection.length);
  const segments = readSegments(new ByteReader(data, true), limits);
  if (code && segments.some(({ address }) => address === undefined)) placePassiveSegments(code, segments);
  return imageOf(
    segments.filter((segment): segment is PlacedSegment => segment.address !== undefined),
    data,
    limits,
  );
}

function findSections(source: ByteSource): Map<number, ByteSource> {
  const sections = new Map<number, ByteSource>();
  for (let offset = 8, count = 0; offset < source.length && !sections.has(Section.data); count++) {
    if (count === MAX_SECTIONS)
      throw new UnityError("CORRUPT", `the WebAssembly module has over ${MAX_SECTIONS} sections`);
    const reader = new ByteReader(source.read(offset, Math.min(6, source.length - offset)), true);
    const [id, size] = [reader.u8(), readLeb128(reader)];
    sections.set(id, sliceSource(source, offset + reader.position, size));
    offset += reader.position + size;
  }
  return sections;
}

function readSegments(reader: ByteReader, limits: Limits): Segment[] {
  const count = readLeb128(reader);
  checkLimit(limits, "members", count, "the number of WebAssembly data segments");
  const segments: Segment[] = [];
  while (segments.length < count) {
    const kind = readLeb128(reader);
    if (kind > SegmentKind.activeInMemory)
      throw new UnityError("CORRUPT", `a data segment is of the unknown kind ${kind}`);
    if (kind === SegmentKind.activeInMemory) readLeb128(reader);
    const address = kind === SegmentKind.passive ? undefined : readAddress(reader);
    const size = readLeb128(reader);
    segments.push({ address, offset: reader.skip(size), size });
  }
  return segments;
}

function readAddress(reader: ByteReader): number {
  const address = readConstant(reader);
  if (address !== undefined && reader.u8() === Opcode.end) return address;
  throw new UnityError("UNSUPPORTED", "a data segment's address is not a 32-bit constant");
}

/** A build with threads copies its segments into place itself, by `memory.init` with three constants. */
function placePassiveSegments(code: ByteSource, segments: Segment[]): void {
  for (let start = 0; start < code.length; start += CHUNK_SIZE) {
    const from = Math.max(0, start - OPERANDS_SIZE);
    const chunk = code.read(from, Math.min(code.length, start + CHUNK_SIZE + INSTRUCTION_SIZE) - from);
    const reader = new ByteReader(chunk, true);
    for (let at = chunk.indexOf(Opcode.prefix); at >= 0; at = chunk.indexOf(Opcode.prefix, at + 1)) {
      if (chunk[at + 1] !== Opcode.memoryInit) continue;
      reader.position = at + 2;
      const segment: Segment | undefined = segments[tryLeb128(reader) ?? -1];
      if (segment) segment.address ??= destinationBefore(reader, at, segment.size);
    }
  }
}

/** Instructions cannot be decoded backwards, so this tries each place where the constants could start. */
function destinationBefore(reader: ByteReader, instruction: number, size: number): number | undefined {
  for (let start = instruction - 6; start >= Math.max(0, instruction - OPERANDS_SIZE); start--) {
    reader.position = start;
    const address = readConstant(reader);
    const copiesAll = address !== undefined && readConstant(reader) === 0 && readConstant(reader) === size;
    if (copiesAll && reader.position === instruction) return address;
  }
  return undefined;
}

/** Segments that lie close together share a range, so memory use follows the file's size and not its addresses. */
function imageOf(segments: readonly PlacedSegment[], data: Uint8Array, limits: Limits): MemoryImage {
  const ranges: { address: number; size: number; offset: number }[] = [];
  let total = 0;
  for (const segment of segments.toSorted((a, b) => a.address - b.address)) {
    const address = Math.max(0, segment.address - MARGIN);
    let range = ranges.at(-1);
    if (!range || address > range.address + range.size) {
      range = { address, size: 0, offset: total };
      ranges.push(range);
    }
    range.size = Math.max(range.size, segment.address + segment.size + MARGIN - range.address);
    total = range.offset + range.size;
  }
  checkLimit(limits, "decompressedBytes", total, "the size of the WebAssembly memory");
  const memory = allocateBytes(total);
  const starts = ranges.map(({ address }) => address);
  const read = (address: number, length: number): Uint8Array | undefined => {
    const range = ranges.at(lastAtOrBefore(starts, address));
    if (!range || address < range.address || address + length > range.address + range.size) return undefined;
    const offset = range.offset + address - range.address;
    return memory.subarray(offset, offset + length);
  };
  for (const { address, offset, size } of segments) read(address, size)?.set(data.subarray(offset, offset + size));
  return { pointerSize: 4, dataRanges: ranges, read };
}

/** The operand of `i32.const`. It is signed, but only the five-byte form can be an address with the top bit set. */
function readConstant(reader: ByteReader): number | undefined {
  return reader.remaining > 0 && reader.u8() === Opcode.constant ? tryLeb128(reader) : undefined;
}

function tryLeb128(reader: ByteReader): number | undefined {
  for (let value = 0, shift = 0; shift < 35 && reader.remaining > 0; shift += 7) {
    const byte = reader.u8();
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value >>> 0;
  }
  return undefined;
}

function readLeb128(reader: ByteReader): number {
  const value = tryLeb128(reader);
  if (value === undefined) throw new UnityError("CORRUPT", "a number in the WebAssembly module has no end");
  return value;
}
