// The address space of a native binary. Its data is read once and relocated in place. The rest, which is mostly
// machine code, is read only where a pointer leads. Reads are few and large, since a zip member has to be inflated.

import {
  allocateBytes,
  type ByteReader,
  type ByteSource,
  checkLimit,
  copyRange,
  type Limits,
  lastAtOrBefore,
  readerAt,
  UnityError,
} from "@unity-asset-kit/core";
import type { MemoryImage } from "../memory-image";

const BLOCK_SIZE = 1 << 18;

export interface Segment {
  address: number;
  /** The size in memory. The bytes beyond `fileSize` are zeros. */
  size: number;
  offset: number;
  fileSize: number;
  /** Whether the segment holds data, and so is searched for IL2CPP's tables. */
  isData: boolean;
}

interface Block {
  address: number;
  bytes: Uint8Array;
  view: DataView;
}

/** A value above 2^53 is rounded. That is harmless, because no such address is mapped. */
export function readWord(reader: ByteReader, pointerSize: 4 | 8): number {
  return pointerSize === 4 ? reader.u32() : reader.u32() + reader.u32() * 2 ** 32;
}

export class SegmentImage implements MemoryImage {
  readonly pointerSize: 4 | 8;
  readonly dataRanges: readonly { address: number; size: number }[];
  readonly #source: ByteSource;
  readonly #segments: Segment[];
  readonly #starts: number[];
  readonly #blocks = new Map<number, Block>();
  #lastBlock: Block | undefined;

  constructor(source: ByteSource, pointerSize: 4 | 8, segments: readonly Segment[], limits: Limits) {
    this.pointerSize = pointerSize;
    this.#source = source;
    this.#segments = segments.filter(({ size }) => size > 0).sort((a, b) => a.address - b.address);
    this.#starts = this.#segments.map(({ address }) => address);
    checkSegments(this.#segments, source.length);
    this.dataRanges = this.#segments
      .filter(({ isData, fileSize }) => isData && fileSize > 0)
      .map(({ address, fileSize }) => ({ address, size: fileSize }));
    const dataSize = this.dataRanges.reduce((sum, { size }) => sum + size, 0);
    checkLimit(limits, "decompressedBytes", dataSize, "the size of the binary's data");
  }

  read(address: number, length: number): Uint8Array | undefined {
    // A shared library is mapped from 0, but a null pointer leads nowhere.
    if (!(address > 0 && length >= 0 && length <= this.#source.length)) return undefined;
    const segment = this.#segmentAt(address);
    if (!segment || address + length > segment.address + segment.size) return undefined;
    let block = this.#blockAt(address);
    const from = address - (block?.address ?? 0);
    if (block && from + length <= block.bytes.length) return block.bytes.subarray(from, from + length);
    const bytes = allocateBytes(length);
    for (let done = 0; block; block = done < length ? this.#blockAt(address + done) : undefined) {
      const part = block.bytes.subarray(address + done - block.address).subarray(0, length - done);
      bytes.set(part, done);
      done += part.length;
    }
    return bytes;
  }

  /** Reads one of the loader's own tables. Those are needed only once, so they are not cached. */
  tableAt(address: number, length: number, what: string): ByteReader {
    const segment = this.#segmentAt(address);
    if (!segment || address + length > segment.address + segment.fileSize) {
      throw new UnityError("CORRUPT", `${what} lies outside the binary's segments. The file is damaged or packed`);
    }
    return readerAt(this.#source, segment.offset + address - segment.address, length);
  }

  /** Sets a pointer, or adds to it. A slot that the file does not store is skipped: no IL2CPP table is there. */
  relocate(address: number, value: number, addsToSlot: boolean): void {
    const block = this.#blockAt(address);
    if (!block) return;
    const { view } = block;
    const at = address - block.address;
    if (at + this.pointerSize > view.byteLength) return;
    let sum = addsToSlot ? value + view.getUint32(at, true) : value;
    if (addsToSlot && this.pointerSize === 8) sum += view.getInt32(at + 4, true) * 2 ** 32;
    view.setUint32(at, sum, true);
    if (this.pointerSize === 8) view.setUint32(at + 4, Math.floor(sum / 2 ** 32), true);
  }

  #segmentAt(address: number): Segment | undefined {
    const segment: Segment | undefined = this.#segments[lastAtOrBefore(this.#starts, address)];
    return segment && address >= segment.address && address < segment.address + segment.size ? segment : undefined;
  }

  #blockAt(address: number): Block | undefined {
    const last = this.#lastBlock;
    if (last && address >= last.address && address < last.address + last.bytes.length) return last;
    const segment = this.#segmentAt(address);
    if (!segment || address >= segment.address + segment.fileSize) return undefined;
    const blockSize = segment.isData ? segment.fileSize : BLOCK_SIZE;
    const start = Math.floor((address - segment.address) / blockSize) * blockSize;
    let block = this.#blocks.get(segment.address + start);
    if (!block) {
      const bytes = copyRange(this.#source, segment.offset + start, Math.min(blockSize, segment.fileSize - start));
      block = { address: segment.address + start, bytes, view: new DataView(bytes.buffer) };
      this.#blocks.set(block.address, block);
    }
    this.#lastBlock = block;
    return block;
  }
}

function checkSegments(segments: readonly Segment[], fileLength: number): void {
  let [end, stored] = [0, 0];
  for (const { address, size, offset, fileSize } of segments) {
    if (fileSize > 0 && offset + fileSize > fileLength) {
      throw new UnityError("TRUNCATED", `a segment ends at ${offset + fileSize}, but the binary ends at ${fileLength}`);
    }
    stored += fileSize;
    // Segments may share a page of the file, but a small file must not be mapped over and over.
    if (address < end || fileSize > size || !Number.isSafeInteger(address + size) || stored > 2 * fileLength) {
      throw new UnityError(
        "CORRUPT",
        "the binary's segments overlap or have impossible sizes. The file is damaged or packed",
      );
    }
    end = address + size;
  }
}
