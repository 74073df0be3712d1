// Cuts a bundle's data into blocks, encoding what is new and copying the stored bytes of what is not.

import { CODEC_MASK, Codec, encodeGuidedLz4, encodeLzma } from "@unity-asset-kit/compression";
import {
  alignUp,
  type ByteSource,
  isRange,
  isWholeOriginal,
  lastAtOrBefore,
  type Piece,
  Scratch,
  sliceSource,
} from "@unity-asset-kit/core";
import type { RewriteOptions } from "../archive-edits";
import { alignmentOf } from "../splice-members";
import { BlockFlag, type Bundle, type BundleBlock } from "./bundle";
import { type GuideFinder, guideFinder, startsOf } from "./lz4-guides";

export interface BlockStyle {
  /** The flags of each block, including its codec. */
  flags: number;
  blockSize: number;
}

export const CHUNK_SIZE = 0x20000;
/** Unity makes one block of all uncompressed or LZMA data, but a block's sizes have 32 bits. */
const STREAMED_BLOCK_SIZE = 2 ** 30;
/**
 * The table is written first, and needs the size of every block. To bound memory, LZ4 blocks beyond this many bytes are
 * only measured, and are encoded again when they are read.
 */
const KEPT_BYTES = 32 << 20;

export function styleOfCodec(codec: number): BlockStyle {
  return codec === Codec.none || codec === Codec.lzma
    ? { flags: codec | BlockFlag.streamed, blockSize: STREAMED_BLOCK_SIZE }
    : { flags: codec, blockSize: CHUNK_SIZE };
}

/** Packs `data` into blocks, from its start to its end. */
export class BlockPacker {
  readonly blocks: BundleBlock[] = [];
  /** The stored blocks. Ranges refer to `stored` of the original bundle. */
  readonly pieces: Piece[] = [];
  private readonly data: ByteSource;
  private readonly style: BlockStyle;
  private readonly onProgress: RewriteOptions["onProgress"];
  private readonly scratch = new Scratch();
  private findGuide: GuideFinder | undefined;
  private alignment = 1;
  private done = 0;
  private storedEnd = 0;
  private keptBytes = 0;

  constructor(data: ByteSource, style: BlockStyle, onProgress?: RewriteOptions["onProgress"]) {
    this.data = data;
    this.style = style;
    this.onProgress = onProgress;
  }

  /**
   * Copies each block of `bundle` that lies whole in a range of `content` and is still where a new block would be cut.
   * Other tools find a byte by dividing its offset by the block size, so only the last block may be short.
   */
  reuse(bundle: Bundle, content: readonly Piece[]): void {
    const { blocks } = bundle;
    this.alignment = alignmentOf(blocks.map(({ offset, storedSize }) => ({ offset, size: storedSize })));
    this.findGuide = guideFinder(bundle, content);
    const starts = startsOf(blocks.map(({ size }) => size));
    const isUnedited = isWholeOriginal(content, bundle.data.length);
    let position = 0;
    for (const piece of content) {
      if (isRange(piece)) {
        const end = piece.offset + piece.length;
        for (let index = lastAtOrBefore(starts, piece.offset); starts[index + 1] <= end; index++) {
          if (starts[index] < piece.offset || !bundle.isPlainBlock(index)) continue;
          const start = position + starts[index] - piece.offset;
          if (!isUnedited && !this.isEvenBlock(start, blocks[index].size)) continue;
          this.encodeTo(start);
          this.copy(bundle, index);
        }
      }
      position += piece.length;
    }
  }

  encodeTo(end: number): void {
    const { flags, blockSize } = this.style;
    while (this.done < end) {
      const plain = sliceSource(this.data, this.done, Math.min(blockSize, end - this.done));
      const encoded = this.encode(plain);
      // A block that compression would not shrink is stored.
      if (encoded.length < plain.length) this.add(encoded, plain.length, flags);
      else this.add(plain, plain.length, flags & ~CODEC_MASK);
    }
  }

  private isEvenBlock(start: number, size: number): boolean {
    const { blockSize } = this.style;
    return start % blockSize === 0 && size === Math.min(blockSize, this.data.length - start);
  }

  private encode(plain: ByteSource): Piece {
    const codec = this.style.flags & CODEC_MASK;
    if (codec === Codec.none) return plain;
    if (codec === Codec.lzma) return encodeLzma(plain, (done) => this.onProgress?.(this.done + done, this.data.length));
    const start = this.done;
    const encode = (): Uint8Array =>
      this.scratch.withRange(plain, 0, plain.length, (bytes) =>
        encodeGuidedLz4(bytes, this.findGuide?.(start, plain.length)),
      );
    const encoded = encode();
    this.keptBytes += encoded.length;
    return this.keptBytes <= KEPT_BYTES ? encoded : encodedOnRead(encode, encoded.length);
  }

  private copy({ blocks, dataStart }: Bundle, index: number): void {
    const { offset, storedSize, size, flags } = blocks[index];
    const gapStart = index === 0 ? 0 : blocks[index - 1].offset + blocks[index - 1].storedSize;
    if (this.storedEnd === gapStart && offset > gapStart) {
      this.pieces.push({ offset: dataStart + gapStart, length: offset - gapStart });
      this.storedEnd = offset;
    }
    this.add({ offset: dataStart + offset, length: storedSize }, size, flags & ~BlockFlag.encrypted);
  }

  private add(stored: Piece, size: number, flags: number): void {
    const offset = alignUp(this.storedEnd, this.alignment);
    if (offset > this.storedEnd) this.pieces.push(new Uint8Array(offset - this.storedEnd));
    this.pieces.push(stored);
    this.blocks.push({ offset, storedSize: stored.length, size, flags });
    this.storedEnd = offset + stored.length;
    this.done += size;
    this.onProgress?.(this.done, this.data.length);
  }
}

function encodedOnRead(encode: () => Uint8Array, length: number): ByteSource {
  return {
    length,
    read: (offset, size) => encode().subarray(offset, offset + size),
  };
}
