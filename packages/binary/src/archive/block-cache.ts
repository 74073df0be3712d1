import { type ByteSource, Scratch } from "@unity-asset-kit/core";

/** Two, so that reads may go back and forth between an LZMA bundle and the one that it depends on. */
const HUGE_BLOCKS_KEPT = 2;
const PASSING_BLOCKS = 8;

/**
 * Keeps the most recently used decoded blocks, up to `capacity` bytes. An LZMA bundle is one block of any size, and
 * dropping it would mean decoding it again for every object. So the latest huge blocks are kept outside that capacity.
 */
export class BlockCache {
  /** @internal Holds a block's stored bytes while the block is decoded. */
  readonly scratch: Scratch = new Scratch();
  private readonly capacity: number;
  // A Map keeps the order of insertion, so its first entry is the one unused for longest.
  private readonly small = new Map<object, ByteSource>();
  private readonly huge = new Map<object, ByteSource>();
  private readonly passing = new Map<object, Uint8Array>();
  private lastBorrowed: { key: object; buffer: Uint8Array } | undefined;
  private smallBytes = 0;

  constructor(capacity: number = 64 << 20) {
    this.capacity = capacity;
  }

  has(key: object): boolean {
    return this.small.has(key) || this.huge.has(key);
  }

  /** The block kept under `key`, or else the one that `decode` gives. */
  get(key: object, decode: () => ByteSource): ByteSource {
    return touch(this.small, key) ?? touch(this.huge, key) ?? this.add(key, decode());
  }

  /**
   * @internal Caches a "passing" block, which is cheap to decode and may never be needed again. A few buffers are
   * reused for all such blocks, so that reading through a file creates no garbage. The result may be longer than the
   * block, and is valid only until the next call.
   */
  borrow(key: object, decode: () => Uint8Array): Uint8Array {
    // Most reads are in the same block as the one before.
    if (key === this.lastBorrowed?.key) return this.lastBorrowed.buffer;
    const buffer = touch(this.passing, key) ?? this.addPassing(key, decode());
    this.lastBorrowed = { key, buffer };
    return buffer;
  }

  clear(): void {
    this.scratch.clear();
    this.lastBorrowed = undefined;
    this.passing.clear();
    this.small.clear();
    this.huge.clear();
    this.smallBytes = 0;
  }

  private addPassing(key: object, bytes: Uint8Array): Uint8Array {
    let buffer = this.passing.size >= PASSING_BLOCKS ? dropOldest(this.passing) : undefined;
    if (buffer && buffer.length >= bytes.length) buffer.set(bytes);
    else buffer = bytes.slice();
    this.passing.set(key, buffer);
    return buffer;
  }

  private add(key: object, block: ByteSource): ByteSource {
    if (block.length > this.capacity / 2) {
      this.huge.set(key, block);
      if (this.huge.size > HUGE_BLOCKS_KEPT) dropOldest(this.huge);
    } else {
      this.small.set(key, block);
      this.smallBytes += block.length;
      while (this.smallBytes > this.capacity) this.smallBytes -= dropOldest(this.small).length;
    }
    return block;
  }
}

function touch<Block>(blocks: Map<object, Block>, key: object): Block | undefined {
  const block = blocks.get(key);
  if (block) {
    blocks.delete(key);
    blocks.set(key, block);
  }
  return block;
}

function dropOldest<Block>(blocks: Map<object, Block>): Block {
  const [[key, block]] = blocks;
  blocks.delete(key);
  return block;
}
