// A bundle's blocks as one source, each decoded when it is first read.

import { borrowDecodedLz4, CODEC_MASK, Codec, decodeBlock, MAX_LZMA_RATIO } from "@unity-asset-kit/compression";
import {
  type ByteSource,
  bufferSource,
  checkLimit,
  joinSources,
  locateError,
  messageOf,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { ArchiveContext } from "../archive";
import { BlockFlag, type BundleBlock } from "./bundle";
import { decryptBlock, type UnityCnCipher } from "./unity-cn";

export const INFO_INDEX = -1;
const MAX_PASSING_SIZE = 1 << 20;
const MISSES_TO_KEEP = 4;

/** What the blocks of one bundle share. Their offsets count from `start` in `source`. */
export interface BlockStore {
  source: ByteSource;
  start: number;
  context: ArchiveContext;
  cipher?: UnityCnCipher;
}

class BlockSource implements ByteSource {
  readonly length: number;
  private readonly store: BlockStore;
  private readonly block: BundleBlock;
  private readonly index: number;
  private misses = 0;

  constructor(store: BlockStore, block: BundleBlock, index: number) {
    this.length = block.size;
    this.store = store;
    this.block = block;
    this.index = index;
  }

  read(offset: number, length: number): Uint8Array {
    return this.isPassing() ? this.borrow(offset, length).slice() : this.borrow(offset, length);
  }

  borrow(offset: number, length: number): Uint8Array {
    const { store, block, index } = this;
    const { cache, blockCodec } = store.context;
    // An uncompressed bundle can be one block of gigabytes.
    if ((block.flags & CODEC_MASK) === Codec.none && block.storedSize === block.size && !blockCodec) {
      return store.source.read(store.start + block.offset + offset, length);
    }
    try {
      if (!this.isPassing()) return cache.get(this, () => readBlock(store, block, index)).read(offset, length);
      if (length === block.size) return this.decodePassing();
      const bytes = cache.borrow(this, () => {
        this.misses++;
        return this.decodePassing();
      });
      return bytes.subarray(offset, offset + length);
    } catch (error) {
      throw locateError(error, `block ${index} at offset ${store.start + block.offset}`);
    }
  }

  /**
   * Whether the block bypasses the main cache. LZ4 decodes quickly, so a block is cached only after repeated misses.
   */
  private isPassing(): boolean {
    const codec = this.block.flags & CODEC_MASK;
    if ((codec !== Codec.lz4 && codec !== Codec.lz4hc) || this.store.context.blockCodec) return false;
    return this.length <= MAX_PASSING_SIZE && this.misses < MISSES_TO_KEEP;
  }

  private decodePassing(): Uint8Array {
    const { store, block, index } = this;
    checkLimit(store.context.limits, "decompressedBytes", block.size, "its decompressed size");
    const stored = storedBlock(store, block, index);
    return store.context.cache.scratch.withRange(stored, 0, stored.length, (bytes) =>
      borrowDecodedLz4(bytes, block.size),
    );
  }
}

export function joinBlocks(store: BlockStore, blocks: readonly BundleBlock[]): ByteSource {
  return joinSources(blocks.map((block, index) => new BlockSource(store, block, index)));
}

export function readBlock(store: BlockStore, block: BundleBlock, index: number): ByteSource {
  const { context } = store;
  const { flags, size } = block;
  const codec = flags & CODEC_MASK;
  if (codec !== Codec.none) checkLimit(context.limits, "decompressedBytes", size, "its decompressed size");
  // The table is decoded before its bundle is charged to the budget, so check it here. A size that no codec could reach
  // is left to the decoder, which reports it as damage.
  if (index === INFO_INDEX && size > (context.budget?.room ?? size) && size <= block.storedSize * MAX_LZMA_RATIO) {
    context.budget?.spend(size);
  }
  const custom = askHook(store, block, index);
  return custom ? bufferSource(custom) : decodeBlock(codec, storedBlock(store, block, index), size);
}

/** The block's bytes after decryption, but before decompression. */
function storedBlock({ source, start, cipher }: BlockStore, block: BundleBlock, index: number): ByteSource {
  const stored = sliceSource(source, start + block.offset, block.storedSize);
  const encrypted = cipher && block.flags & BlockFlag.encrypted && (block.flags & CODEC_MASK) !== Codec.none;
  return encrypted ? bufferSource(decryptBlock(cipher, stored.read(0, stored.length), index)) : stored;
}

export function isPlainBlock(store: BlockStore, block: BundleBlock, index: number): boolean {
  const { flags } = block;
  if (store.cipher && flags & BlockFlag.encrypted && (flags & CODEC_MASK) !== Codec.none) return false;
  return !askHook(store, block, index);
}

/** `undefined` if there is no `blockCodec`, or it leaves the block to the built-in codec. */
function askHook({ source, start, context }: BlockStore, block: BundleBlock, index: number): Uint8Array | undefined {
  const { blockCodec } = context;
  if (!blockCodec) return undefined;
  const { flags, size } = block;
  // The hook gets a copy, since deciphering in place is the natural way to write one.
  const data = source.read(start + block.offset, block.storedSize).slice();
  let decoded: unknown;
  try {
    decoded = blockCodec({ codec: flags & CODEC_MASK, flags, index, data, size });
  } catch (cause) {
    throw new UnityError("CORRUPT", `blockCodec failed: ${messageOf(cause)}`, { cause });
  }
  if (decoded === undefined) return undefined;
  // Copied, because a decoder may reuse its output buffer while this block is still cached.
  if (decoded instanceof Uint8Array && decoded.length === block.size) return new Uint8Array(decoded);
  const given = decoded instanceof Uint8Array ? `${decoded.length} bytes` : "a value that is not a Uint8Array";
  throw new UnityError("INVALID_ARGUMENT", `blockCodec must give ${block.size} bytes or undefined, but gave ${given}`);
}
